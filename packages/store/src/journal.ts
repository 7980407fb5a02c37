import { fstatSync, mkdirSync, openSync, readdirSync, readFileSync, statSync, writeSync } from "node:fs";
import { join } from "node:path";
import { FileFlusher, removeFile } from "./file-flusher.ts";
import { EntryWriter, type JournalEntry } from "./journal-entries.ts";
import { decodeRecords, encodeRecord } from "./journal-record.ts";

export type { JournalEntry };

/** A replay reads a segment into memory whole. */
const SEGMENT_BYTES = 8 * 2 ** 20;

/**
 * What has been acknowledged but is not yet in the ledger. An append reaches the operating system before it returns,
 * so it outlives the process. `sync` makes it outlive the power.
 */
export class Journal {
  readonly #folder: string;
  readonly #flusher = new FileFlusher();
  readonly #writer = new EntryWriter();
  #number: number;
  #bytes = 0;
  #open: { file: number; bytes: number; synced: boolean } | undefined;

  /** The ledger holds the segments up to `committed`, and for some axes up to `lastUsed`. */
  constructor(folder: string, committed: number, lastUsed = committed) {
    this.#folder = folder;
    mkdirSync(folder, { recursive: true });
    for (const number of this.#segments()) this.#bytes += statSync(this.#pathOf(number)).size;
    this.trim(committed);
    this.#number = Math.max(committed, lastUsed, this.#segments().at(-1) ?? 0) + 1;
  }

  /** Of all segments. */
  get bytes(): number {
    return this.#bytes + (this.#open?.bytes ?? 0);
  }

  /** What an earlier run left. A torn last record was never acknowledged, or was lost with the power. */
  *unfinished(onDamage: (message: string) => void): Iterable<{ segment: number; entries: Iterable<JournalEntry> }> {
    for (const number of this.#segments().filter((earlier) => earlier < this.#number)) {
      const path = this.#pathOf(number);
      const entries = decodeRecords(readFileSync(path), (bytes, atEnd) =>
        onDamage(
          atEnd
            ? `${path} ends in a torn record (${bytes} bytes), which was passed over.`
            : `${path} has ${bytes} damaged bytes. The samples in them are lost; the rest were read.`,
        ),
      );
      yield { segment: number, entries };
    }
  }

  /** In one write. If this throws, a replay gives none of them. */
  append(entries: JournalEntry[]): void {
    if (entries.length === 0) return;
    const record = encodeRecord(entries, this.#writer);
    this.#open ??= this.#create();
    const open = this.#open;
    // Writing at a position lets the next record cover one that a full disk cut short.
    for (let written = 0; written < record.length; ) {
      written += writeSync(open.file, record, written, record.length - written, open.bytes + written);
    }
    open.bytes += record.length;
    open.synced = false;
  }

  /** Begins it. What the call before began has been done by the time this returns. */
  sync(): void {
    if (this.#open && this.#open.bytes >= SEGMENT_BYTES) this.seal();
    if (this.#open?.synced === false) {
      this.#flusher.flush(this.#open.file);
      this.#open.synced = true;
    }
    this.#flusher.keepUp();
  }

  /** Has another file synced in the same way, and within the same bound. */
  syncAlong(path: string): void {
    this.#flusher.flushAndClose(openSync(path, "r+"));
  }

  /** Ends the segment being written, and gives the number of the last that holds anything. */
  seal(): number {
    if (this.#open) {
      this.#bytes += fstatSync(this.#open.file).size;
      this.#flusher.flushAndClose(this.#open.file);
      this.#open = undefined;
      this.#number++;
    }
    return this.#number - 1;
  }

  trim(committed: number): void {
    for (const number of this.#segments()) if (number <= committed) this.#bytes -= removeFile(this.#pathOf(number));
  }

  close(): void {
    this.seal();
    this.#flusher.finish();
  }

  #create(): { file: number; bytes: number; synced: boolean } {
    const file = openSync(this.#pathOf(this.#number), "w");
    this.#flusher.flushFolder(this.#folder);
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
