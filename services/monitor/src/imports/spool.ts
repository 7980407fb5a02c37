import { chmodSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { InputError, reasonOf } from "@raceway/config";
import { Refusal } from "../refusal.ts";
import { StartNeeded } from "./reading.ts";
import type { TaskResult } from "./task.ts";

/** The command touches its task while it waits. One that is left alone for this long has lost its command. */
const ABANDONED_MS = 60_000;
/** The command and the monitor may be two users. The data folder decides who gets this far. */
export const SPOOL_MODE = 0o644;

export interface Fault {
  kind: "start" | "input" | "other";
  message: string;
}

export type Answer = { readBytes: number; totalBytes: number } | { result: TaskResult } | { fault: Fault };

/**
 * The command leaves `ID.errand` here, after copies of its files. The monitor keeps `ID.answer` up to date. This needs
 * no port, password or certificate. Uploads wait here too.
 */
export function spoolOf(dataFolder: string): string {
  return join(dataFolder, "imports");
}

/** The other side sees all of it or nothing. */
export function post(path: string, content: object): void {
  writeFileSync(`${path}.part`, JSON.stringify(content));
  chmodSync(`${path}.part`, SPOOL_MODE);
  renameSync(`${path}.part`, path);
}

export function collect(path: string): unknown {
  try {
    return JSON.parse(readFileSync(path, "utf8"));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw error;
  }
}

/** By the file system's clock, which is the only one that the two processes share. */
export function isUntouched(path: string, forMs = ABANDONED_MS): boolean {
  return Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0) > forMs;
}

export function faultOf(error: unknown): Fault {
  const isInput = error instanceof InputError || (error instanceof Refusal && error.statusCode === 404);
  return { kind: error instanceof StartNeeded ? "start" : isInput ? "input" : "other", message: reasonOf(error) };
}
