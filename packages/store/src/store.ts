import { join } from "node:path";
import type { AxisSpec } from "@raceway/config";
import { type AxisTwin, decodeState, type TwinState } from "@raceway/twin";
import { AlarmHistory } from "./alarm-history.ts";
import { AxisArchive } from "./axis-archive.ts";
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
import { Journal, type JournalEntry } from "./journal.ts";
import { LedgerSurvey } from "./ledger-check.ts";
import type { Sqlite } from "./sqlite.ts";
import { FolderInUse, reasonOf } from "./store-error.ts";

export interface StoredAxis {
  /** As it was configured at the last commit. The journal was taken under it. */
  axis: AxisSpec;
  state: TwinState;
  archive: AxisArchive;
}

interface ArchivedTwin {
  twin: AxisTwin;
  archive: AxisArchive;
}

/** Tables beside the axes', which are committed with them: an alarm and its notification are both kept, or neither. */
export interface Annex {
  hasChanges(): boolean;
  /** Inside the transaction. */
  write(): void;
  saved(): void;
}

/** A data folder: the ledger, the journal, and the lock that keeps them to one process. */
export class Store {
  /** Random and lasting. MQTT client ids are made from it. */
  readonly id: string;
  readonly journal: Journal;
  readonly alarms: AlarmHistory;
  /** Since it was opened. */
  readonly commits = { count: 0, seconds: 0 };
  /** Otherwise, the start has left the history to `surveyStep`. */
  readonly isCheckedWhole: boolean;
  readonly #folder: string;
  readonly #checkpointer: Checkpointer;
  readonly #survey: LedgerSurvey;
  readonly #lock: Sqlite;
  readonly #database: Sqlite;
  readonly #annexes: Annex[] = [];
  #lastKey: number;

  private constructor(folder: string, lock: Sqlite, { database, isCheckedWhole }: OpenLedger) {
    this.#folder = folder;
    this.#lock = lock;
    this.#database = database;
    const [row] = database.all<{ id: string; segment: number; lastSegment: number; lastKey: number }>(
      `SELECT id, journal_segment AS segment, (SELECT coalesce(max(journal_segment), 0) FROM axes) AS lastSegment,
        (SELECT coalesce(max(key), 0) FROM axes) AS lastKey FROM store`,
    );
    if (!row) throw unusable(join(folder, LEDGER_FILE), "Its identity is missing.");
    this.id = row.id;
    this.alarms = new AlarmHistory(database);
    this.#lastKey = row.lastKey;
    this.isCheckedWhole = isCheckedWhole;
    this.#checkpointer = new Checkpointer(database, join(folder, LEDGER_FILE));
    this.#survey = new LedgerSurvey(join(folder, LEDGER_FILE), row.lastKey);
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

  axisIds(): string[] {
    return this.#database.all<{ id: string }>("SELECT id FROM axes").map(({ id }) => id);
  }

  axis(id: string): StoredAxis | undefined {
    try {
      const sql = "SELECT key, spec, state FROM axes WHERE id = ?";
      const [row] = this.#database.all<{ key: number; spec: string; state: string }>(sql, id);
      if (!row) return undefined;
      const archive = new AxisArchive(this.#database, row.key);
      return { axis: JSON.parse(row.spec), state: decodeState(row.state), archive };
    } catch (error) {
      throw unusable(join(this.#folder, LEDGER_FILE), `The record of axis ${id} is damaged: ${reasonOf(error)}`);
    }
  }

  /** What an earlier run left in the journal, except what each axis had been committed with. */
  *uncommitted(onDamage: (message: string) => void): Iterable<JournalEntry> {
    const rows = this.#database.all<{ id: string; segment: number }>("SELECT id, journal_segment AS segment FROM axes");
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
      throw unusable(join(this.#folder, LEDGER_FILE), reasonOf(error));
    }
  }

  annex<Kind extends Annex>(open: (database: Sqlite) => Kind): Kind {
    const annex = open(this.#database);
    this.#annexes.push(annex);
    return annex;
  }

  /** On the folder's disk. Undefined where the file system does not tell. */
  freeBytes(): number | undefined {
    return freeBytesIn(this.#folder);
  }

  hasAnnexChanges(): boolean {
    return this.#annexes.some((annex) => annex.hasChanges());
  }

  newArchive(): AxisArchive {
    return new AxisArchive(this.#database, ++this.#lastKey);
  }

  /**
   * Moves what the journal holds into the ledger, in one transaction. `axes` must include every twin that has had an
   * input since the last commit. If this throws, nothing is lost, and it can be tried again.
   */
  commit(axes: ArchivedTwin[]): void {
    const segment = this.journal.seal();
    this.#write(axes, segment, () => this.#noteReleased(segment));
    this.#trim(segment);
  }

  /**
   * The same for some axes only, so the journal stays. Unless it `waitsForDisk`, it outlives the process at once, and
   * the power when another thread has synced it. Until then, the journal can bring it back.
   */
  commitPart(axes: ArchivedTwin[], { waitsForDisk = true } = {}): void {
    const segment = this.journal.seal();
    if (waitsForDisk) {
      this.#write(axes, segment);
      this.#checkpointer.now();
      return;
    }
    this.#database.exec("PRAGMA synchronous = NORMAL");
    try {
      this.#write(axes, segment);
    } finally {
      this.#database.exec("PRAGMA synchronous = FULL");
    }
    // A checkpoint would sync it too, but not while a backup is reading.
    this.journal.syncAlong(`${join(this.#folder, LEDGER_FILE)}-wal`);
    this.#checkpointer.inBackground();
  }

  /** Gives up the journal to a segment that every axis has been committed past. That waits for the disk, for all parts. */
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
    this.#database.run("UPDATE store SET journal_segment = ?", segment);
  }

  #write(axes: ArchivedTwin[], segment: number, alongside?: () => void): void {
    const beganMs = performance.now();
    this.#database.transaction(() => {
      let hasWaveforms = false;
      for (const { twin, archive } of axes) {
        const changes = twin.changes();
        archive.write(twin.axis, changes, segment);
        hasWaveforms ||= changes.waveforms.length > 0;
      }
      if (hasWaveforms) this.alarms.trimWaveforms();
      for (const annex of this.#annexes) annex.write();
      alongside?.();
    });
    for (const { twin } of axes) twin.saved();
    for (const annex of this.#annexes) annex.saved();
    this.commits.count++;
    this.commits.seconds += (performance.now() - beganMs) / 1000;
  }

  close(): void {
    try {
      this.journal.close();
      // The driver keeps the file open until its statements are collected, so SQLite would not do this by itself.
      // It does not wait for a backup that is reading.
      this.#database.exec("PRAGMA busy_timeout = 0; PRAGMA wal_checkpoint(TRUNCATE)");
    } finally {
      this.#database.close();
      void this.#survey.close();
      void this.#checkpointer.close();
      unlock(this.#lock);
    }
  }
}
