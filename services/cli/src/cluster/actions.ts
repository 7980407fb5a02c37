import { InputError, loadConfig } from "@raceway/config";
import type { Move } from "./move.ts";
import { moveIn } from "./move-in.ts";
import { moveOut } from "./move-out.ts";

function moveOf(config: string, folder: string): Move {
  const { axes, cluster } = loadConfig(config);
  if (!cluster)
    throw new InputError(`${config} has no cluster block. Give the configuration that the workers are given.`);
  return {
    spec: cluster,
    axes,
    folder,
    nowUs: Date.now() * 1000,
    tell: (line) => void process.stdout.write(`${line}\n`),
  };
}

export function runMoveIn(config: string, folder: string): Promise<void> {
  return moveIn(moveOf(config, folder));
}

export function runMoveOut(config: string, folder: string): Promise<void> {
  return moveOut(moveOf(config, folder));
}
