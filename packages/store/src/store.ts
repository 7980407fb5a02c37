import { join } from "node:path";
import { reasonOf } from "@raceway/config";
import { Checkpointer } from "./checkpointer.ts";
import {
  freeBytesIn,
  JOURNAL_FOLDER,
  LEDGER_FILE,
  lockFolder,
  type OpenLedger,
  openLedger,
  unlock,
  unusable,
} from "./data-folder.ts";
import type { ArchivedTwin, FleetStore } from "./fleet-store.ts";
import { Journal, type JournalEntry } from "./journal.ts";
import { LedgerSurvey } from "./ledger-check.ts";
import { LedgerTables } from "./ledger-tables.ts";
import type { Sqlite } from "./sqlite.ts";
import { FolderInUse, type StoreError } from "./store-error.ts";

/** A data folder: the ledger, the journal, and the lock that keeps them to one process. */
export class Store extends LedgerTables implements FleetStore {
  readonly id: string;
  readonly journal: Journal;
  /** Otherwise, the start has left the history to `surveyStep`. */
  readonly isCheckedWhole: boolean;
  readonly #folder: string;
  readonly #checkpointer: Checkpointer;
  readonly #survey: LedgerSurvey;
  readonly #lock: Sqlite;

  private constructor(folder: string, lock: Sqlite, { database, isCheckedWhole }: OpenLedger) {
    super(database);
    this.#folder = folder;
    this.#lock = lock;
    const [row] = database.all<{ id: string; segment: number; lastSegment: number }>(
      `SELECT id, journal_segment AS segment, (SELECT coalesce(max(journal_segment), 0) FROM axes) AS lastSegment FROM store`,
    );
    if (!row) throw this.unusable("Its identity is missing.");
    this.id = row.id;
    this.isCheckedWhole = isCheckedWhole;
    this.#checkpointer = new Checkpointer(database, join(folder, LEDGER_FILE));
    this.#survey = new LedgerSurvey(join(folder, LEDGER_FILE), this.lastStoredKey());
    this.journal = new Journal(join(folder, JOURNAL_FOLDER), row.segment, row.lastSegment);
  }

  static open(folder: string, { checkedWholeBytes }: { checkedWholeBytes?: number } = {}): Store {
    const lock = lockFolder(folder);
    try {
      return new Store(folder, lock, openLedger(folder, checkedWholeBytes));
    } catch (error) {
      unlock(lock);
      throw error;
    }
  }

  /** Undefined while another process has the folder. */
  static openIfFree(folder: string): Store | undefined {
    try {
      return Store.open(folder);
    } catch (error) {
      if (error instanceof FolderInUse) return undefined;
      throw error;
    }
  }

  protected unusable(reason: string): StoreError {
    return unusable(join(this.#folder, LEDGER_FILE), reason);
  }

  *uncommitted(onDamage: (message: string) => void): Iterable<JournalEntry> {
    const rows = this.database.all<{ id: string; segment: number }>("SELECT id, journal_segment AS segment FROM axes");
    const committed = new Map(rows.map(({ id, segment }) => [id, segment]));
    for (const { segment, entries } of this.journal.unfinished(onDamage)) {
      for (const entry of entries) if (segment > (committed.get(entry.axis) ?? 0)) yield entry;
    }
  }

  /** Reads one more axis's history through, on another thread. False after the last. Rejects on damage. */
  async surveyStep(): Promise<boolean> {
    try {
      return await this.#survey.step();
    } catch (error) {
      throw this.unusable(reasonOf(error));
    }
  }

  freeBytes(): number | undefined {
    return freeBytesIn(this.#folder);
  }

  commit(axes: ArchivedTwin[]): void {
    const segment = this.journal.seal();
    this.write(axes, segment, () => this.#noteReleased(segment));
    this.#trim(segment);
  }

  /**
   * Unless it `waitsForDisk`, it outlives the process at once, and the power when another thread has synced it. Until
   * then, the journal can bring it back.
   */
  commitPart(axes: ArchivedTwin[], { waitsForDisk = true } = {}): void {
    const segment = this.journal.seal();
    if (waitsForDisk) {
      this.write(axes, segment);
      this.#checkpointer.now();
      return;
    }
    this.database.exec("PRAGMA synchronous = NORMAL");
    try {
      this.write(axes, segment);
    } finally {
      this.database.exec("PRAGMA synchronous = FULL");
    }
    // A checkpoint would sync it too, but not while a backup is reading.
    this.journal.syncAlong(`${join(this.#folder, LEDGER_FILE)}-wal`);
    this.#checkpointer.inBackground();
  }

  /** Waits for the disk, for all parts. */
  release(segment: number): void {
    this.#noteReleased(segment);
    this.#trim(segment);
  }

  get isCheckpointing(): boolean {
    return this.#checkpointer.isBusy;
  }

  /** SQLite passes over a log that is lost or damaged without a word, so no count is left in the log alone. */
  #trim(segment: number): void {
    this.#checkpointer.now();
    this.journal.trim(segment);
  }

  #noteReleased(segment: number): void {
    this.database.run("UPDATE store SET journal_segment = ?", segment);
  }

  close(): void {
    try {
      this.journal.close();
      // The driver keeps the file open until its statements are collected, so SQLite would not do this by itself.
      // It does not wait for a backup that is reading.
      this.database.exec("PRAGMA busy_timeout = 0; PRAGMA wal_checkpoint(TRUNCATE)");
    } finally {
      this.database.close();
      void this.#survey.close();
      void this.#checkpointer.close();
      unlock(this.#lock);
    }
  }
}
