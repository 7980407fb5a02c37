import type { AxisSpec } from "@raceway/config";
import type { AxisTwin, TwinState } from "@raceway/twin";
import type { AlarmHistory } from "./alarm-history.ts";
import type { AxisArchive } from "./axis-archive.ts";
import type { JournalEntry } from "./journal-entries.ts";
import type { Sqlite } from "./sqlite.ts";

export interface StoredAxis {
  /** As it was configured at the last commit. The journal was taken under it. */
  axis: AxisSpec;
  state: TwinState;
  archive: AxisArchive;
}

export interface ArchivedTwin {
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

/** Where inputs are safe until the ledger holds them. One that is kept by whoever delivers them is always empty here. */
export interface FleetJournal {
  /** What it takes up on this machine, and a commit would free. */
  readonly bytes: number;
  append(entries: JournalEntry[]): void;
  sync(): void;
  /** Gives a mark for all that has been appended, to be passed to `release`. */
  seal(): number;
}

/** Some of the history: without `axis`, that of all. */
export interface HistoryTopic {
  axis?: string;
  onlyAlarms?: boolean;
}

/** What a fleet is kept in: a data folder, or the working copy of a ledger that is kept elsewhere. */
export interface FleetStore {
  /** Random and lasting. MQTT client ids are made from it. */
  readonly id: string;
  readonly journal: FleetJournal;
  readonly alarms: AlarmHistory;
  /** Since it was opened. */
  readonly commits: { count: number; seconds: number };
  /** The disk is still busy with the last `commitPart`. */
  readonly isCheckpointing: boolean;

  axisIds(): string[];
  axis(id: string): StoredAxis | undefined;
  newArchive(): AxisArchive;
  /** Resolves once it can be read without delay. A read before that gives the same, but holds up the thread. */
  atHand(topic: HistoryTopic): Promise<void>;
  annex<Kind extends Annex>(open: (database: Sqlite) => Kind): Kind;
  hasAnnexChanges(): boolean;
  /** On the ledger's disk. Undefined where the file system does not tell. */
  freeBytes(): number | undefined;

  /** What an earlier run left in the journal, except what each axis had been committed with. */
  uncommitted(onDamage: (message: string) => void): Iterable<JournalEntry>;
  /**
   * Moves what the journal holds into the ledger, in one transaction. `axes` must include every twin that has had an
   * input since the last commit. If this throws, nothing is lost, and it can be tried again.
   */
  commit(axes: ArchivedTwin[]): void;
  /** The same for some axes only, so the journal stays. */
  commitPart(axes: ArchivedTwin[], patience?: { waitsForDisk?: boolean }): void;
  /** Gives up the journal to a mark that every axis has been committed past. */
  release(segment: number): void;
}
