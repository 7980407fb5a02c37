import { appendFileSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/**
 * What a source has learnt and needs again after a restart, as files with one JSON record a line. Without a folder,
 * nothing is remembered.
 */
export class Memory {
  readonly #folder: string | undefined;

  constructor(folder?: string) {
    this.#folder = folder;
  }

  /** A line that a crash cut short was never acknowledged, and is left out. */
  read<Entry>(name: string, isEntry: (value: unknown) => value is Entry): Entry[] {
    if (!this.#folder) return [];
    const parsed = (line: string): unknown => {
      try {
        return JSON.parse(line);
      } catch {
        return undefined;
      }
    };
    try {
      return readFileSync(join(this.#folder, `${name}.jsonl`), "utf8")
        .split("\n")
        .map(parsed)
        .filter(isEntry);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "ENOENT") return [];
      throw error;
    }
  }

  write(name: string, entries: unknown[]): void {
    const path = this.#prepare(name);
    if (!path) return;
    writeFileSync(`${path}.new`, entries.map((entry) => JSON.stringify(entry)).join("\n"), { flush: true });
    renameSync(`${path}.new`, path);
  }

  append(name: string, entry: unknown): void {
    const path = this.#prepare(name);
    if (path) appendFileSync(path, `\n${JSON.stringify(entry)}`);
  }

  #prepare(name: string): string | undefined {
    if (!this.#folder) return undefined;
    mkdirSync(this.#folder, { recursive: true });
    return join(this.#folder, `${name}.jsonl`);
  }
}

export function isTexts(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((each) => typeof each === "string");
}
