import { close, fdatasync, fdatasyncSync, openSync, rmSync, statSync } from "node:fs";

const CAN_SYNC_FOLDERS = process.platform !== "win32";
const LARGE_BYTES = 2 ** 20;

/** Has files written to the disk by other threads, since that takes as long as counting thousands of messages. */
export class FileFlusher {
  /** How many flushes each file has under way. */
  readonly #underWay = new Map<number, number>();
  readonly #toClose = new Set<number>();
  #overdue: number[] = [];
  #fault: Error | undefined;

  flush(file: number): void {
    this.#underWay.set(file, (this.#underWay.get(file) ?? 0) + 1);
    fdatasync(file, (error) => {
      this.#fault ??= error ?? undefined;
      const left = this.#underWay.get(file)! - 1;
      this.#underWay.set(file, left);
      if (left > 0) return;
      this.#underWay.delete(file);
      this.#overdue = this.#overdue.filter((other) => other !== file);
      if (this.#toClose.delete(file)) close(file, () => undefined);
    });
  }

  flushAndClose(file: number): void {
    this.#toClose.add(file);
    this.flush(file);
  }

  /** Makes the names in it outlive the power. Windows cannot, and does not need to. */
  flushFolder(path: string): void {
    if (CAN_SYNC_FOLDERS) this.flushAndClose(openSync(path, "r"));
  }

  /** Waits for what was under way at the last call already, so that a slow disk cannot fall ever further behind. */
  keepUp(): void {
    const overdue = this.#overdue;
    this.#overdue = [...this.#underWay.keys()];
    this.#waitFor(overdue);
  }

  finish(): void {
    this.#waitFor([...this.#underWay.keys()]);
  }

  /** Also throws what a flush has met. */
  #waitFor(files: number[]): void {
    for (const file of files) fdatasyncSync(file);
    const fault = this.#fault;
    this.#fault = undefined;
    if (fault) throw fault;
  }
}

/** Gives its size. A large one's room is freed only when it is closed, which another thread does. */
export function removeFile(path: string): number {
  const { size } = statSync(path);
  const file = size > LARGE_BYTES ? openSync(path, "r") : undefined;
  try {
    rmSync(path);
  } finally {
    if (file !== undefined) close(file, () => undefined);
  }
  return size;
}
