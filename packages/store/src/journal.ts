import {
  closeSync,
  fdatasyncSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeSync,
} from "node:fs";
import { join } from "node:path";
import { decodeRecords, encodeRecord, type JournalEntry } from "./journal-record.ts";

/**
 * What has been acknowledged but is not yet in the ledger. An append reaches the operating system before it returns,
 * so it outlives the process. `sync` makes it outlive the power.
 */
export class Journal {
  readonly #folder: string;
  #number: number;
  #open: { file: number; bytes: number; synced: boolean } | undefined;

  /** The ledger holds the segments up to `committed`. */
  constructor(folder: string, committed: number) {
    this.#folder = folder;
    mkdirSync(folder, { recursive: true });
    this.trim(committed);
    this.#number = Math.max(committed, ...this.#segments()) + 1;
  }

  /** Of the segment being written. */
  get bytes(): number {
    return this.#open?.bytes ?? 0;
  }

  /** What an earlier run left. A torn last record was never acknowledged, or was lost with the power. */
  *unfinished(onDamage: (message: string) => void): Iterable<JournalEntry> {
    for (const number of this.#segments().filter((earlier) => earlier < this.#number)) {
      const path = this.#pathOf(number);
      yield* decodeRecords(readFileSync(path), (bytes, atEnd) =>
        onDamage(
          atEnd
            ? `${path} ends in a torn record (${bytes} bytes), which was passed over.`
            : `${path} has ${bytes} damaged bytes. The samples in them are lost; the rest were read.`,
        ),
      );
    }
  }

  append(entry: JournalEntry): void {
    const record = encodeRecord(entry);
    this.#open ??= this.#create();
    const open = this.#open;
    // Writing at a position lets the next record cover one that a full disk cut short.
    for (let written = 0; written < record.length; ) {
      written += writeSync(open.file, record, written, record.length - written, open.bytes + written);
    }
    open.bytes += record.length;
    open.synced = false;
  }

  sync(): void {
    if (!this.#open || this.#open.synced) return;
    fdatasyncSync(this.#open.file);
    this.#open.synced = true;
  }

  /** Ends the segment being written, and gives the number of the last that holds anything. */
  seal(): number {
    if (this.#open) {
      this.sync();
      closeSync(this.#open.file);
      this.#open = undefined;
      this.#number++;
    }
    return this.#number - 1;
  }

  trim(committed: number): void {
    for (const number of this.#segments()) if (number <= committed) rmSync(this.#pathOf(number));
  }

  #create(): { file: number; bytes: number; synced: boolean } {
    const file = openSync(this.#pathOf(this.#number), "w");
    // The new name must outlive the power too. Windows cannot sync a folder, and does not need to.
    if (process.platform !== "win32") {
      const folder = openSync(this.#folder, "r");
      fsyncSync(folder);
      closeSync(folder);
    }
    return { file, bytes: 0, synced: true };
  }

  #segments(): number[] {
    return readdirSync(this.#folder)
      .filter((name) => /^\d+\.log$/.test(name))
      .map((name) => Number.parseInt(name, 10))
      .sort((a, b) => a - b);
  }

  #pathOf(number: number): string {
    return join(this.#folder, `${String(number).padStart(10, "0")}.log`);
  }
}
