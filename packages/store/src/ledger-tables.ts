import { reasonOf } from "@raceway/config";
import { decodeState } from "@raceway/twin";
import { AlarmHistory } from "./alarm-history.ts";
import { AxisArchive } from "./axis-archive.ts";
import type { Annex, ArchivedTwin, HistoryTopic, StoredAxis } from "./fleet-store.ts";
import { LedgerRows } from "./scratch/ledger-rows.ts";
import type { Sqlite } from "./sqlite.ts";
import type { StoreError } from "./store-error.ts";

/** A ledger's tables, however their file is kept. */
export abstract class LedgerTables {
  readonly alarms: AlarmHistory;
  readonly rows: LedgerRows;
  readonly commits = { count: 0, seconds: 0 };
  protected readonly database: Sqlite;
  readonly #annexes: Annex[] = [];
  #lastKey = 0;

  protected constructor(database: Sqlite) {
    this.database = database;
    this.alarms = new AlarmHistory(database);
    this.rows = new LedgerRows(database);
  }

  /** The error for a ledger that cannot be read, with what to do about it. */
  protected abstract unusable(reason: string): StoreError;

  axisIds(): string[] {
    return this.database.all<{ id: string }>("SELECT id FROM axes").map(({ id }) => id);
  }

  axis(id: string): StoredAxis | undefined {
    try {
      const sql = "SELECT key, spec, state FROM axes WHERE id = ?";
      const [row] = this.database.all<{ key: number; spec: string; state: string }>(sql, id);
      if (!row) return undefined;
      const archive = new AxisArchive(this.database, row.key);
      return { axis: JSON.parse(row.spec), state: decodeState(row.state), archive };
    } catch (error) {
      throw this.unusable(`The record of axis ${id} is damaged: ${reasonOf(error)}`);
    }
  }

  async atHand(_topic: HistoryTopic): Promise<void> {}

  annex<Kind extends Annex>(open: (database: Sqlite) => Kind): Kind {
    const annex = open(this.database);
    this.#annexes.push(annex);
    return annex;
  }

  hasAnnexChanges(): boolean {
    return this.#annexes.some((annex) => annex.hasChanges());
  }

  newArchive(): AxisArchive {
    this.#lastKey = Math.max(this.#lastKey, this.lastStoredKey()) + 1;
    return new AxisArchive(this.database, this.#lastKey);
  }

  protected lastStoredKey(): number {
    return this.database.all<{ key: number }>("SELECT coalesce(max(key), 0) AS key FROM axes")[0]!.key;
  }

  protected write(axes: ArchivedTwin[], segment: number, alongside?: () => void): void {
    const beganMs = performance.now();
    this.database.transaction(() => {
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
}
