import { type ChildProcess, type SpawnOptions, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { constants, tmpdir } from "node:os";
import { join } from "node:path";

const open = new Set<Scope>();

/** The processes, folders and connections of one measurement. They end with it, however it ends. */
export class Scope {
  readonly #children: ChildProcess[] = [];
  readonly #folders: string[] = [];
  readonly #closers: (() => unknown)[] = [];

  folder(): string {
    const folder = mkdtempSync(join(tmpdir(), "raceway-bench-"));
    this.#folders.push(folder);
    return folder;
  }

  spawn(command: string, args: string[], options: SpawnOptions): ChildProcess {
    const child = spawn(command, args, options);
    this.#children.push(child);
    return child;
  }

  defer(close: () => unknown): void {
    this.#closers.push(close);
  }

  async close(): Promise<void> {
    await Promise.all(this.#children.map((child) => child.kill("SIGKILL") && once(child, "exit")));
    await Promise.allSettled(this.#closers.splice(0).map(async (close) => close()));
    this.abandon();
  }

  /** Without waiting, for a process that is exiting. */
  abandon(): void {
    for (const child of this.#children.splice(0)) child.kill("SIGKILL");
    for (const folder of this.#folders.splice(0)) rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

export async function scoped<Result>(work: (scope: Scope) => Promise<Result>): Promise<Result> {
  const scope = new Scope();
  open.add(scope);
  try {
    return await work(scope);
  } finally {
    await scope.close();
    open.delete(scope);
  }
}

export function cleanUpOnExit(): void {
  process.on("exit", () => {
    for (const scope of open) scope.abandon();
  });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.on(signal, () => process.exit(128 + constants.signals[signal]));
  }
}
