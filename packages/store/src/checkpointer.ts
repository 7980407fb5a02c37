import { BackgroundSqlite } from "./background-sqlite.ts";
import type { Sqlite } from "./sqlite.ts";

const CHECKPOINT = "PRAGMA wal_checkpoint(PASSIVE)";

/**
 * Moves SQLite's log into the ledger's file, one checkpoint at a time. In this SQLite, a checkpoint that begins on a
 * log which another has just finished can race with a writer that starts the log afresh, and lose what that wrote.
 */
export class Checkpointer {
  /** Another thread is at it. */
  isBusy = false;
  readonly #writer: Sqlite;
  readonly #background: BackgroundSqlite;
  #isOwed = false;

  constructor(writer: Sqlite, path: string) {
    this.#writer = writer;
    this.#background = new BackgroundSqlite(path);
    writer.exec("PRAGMA wal_autocheckpoint = 0");
  }

  /** Or as soon as the other thread is done. */
  now(): void {
    this.#isOwed = this.isBusy;
    try {
      if (!this.isBusy) this.#writer.exec(CHECKPOINT);
    } catch {
      // On a full disk the log keeps it, and the journal's room is what lets the next try succeed.
    }
  }

  /** Only straight after a write, so that the log is not a finished one. */
  inBackground(): void {
    if (this.isBusy) return;
    this.isBusy = true;
    void this.#background
      .exec(CHECKPOINT)
      // The log still holds it all, and the next commit that waits for the disk meets the fault too.
      .catch(() => undefined)
      .finally(() => {
        this.isBusy = false;
        if (this.#isOwed) this.now();
      });
  }

  close(): Promise<void> {
    this.#isOwed = false;
    return this.#background.close();
  }
}
