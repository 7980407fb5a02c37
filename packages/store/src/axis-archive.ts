import type { AxisSpec } from "@raceway/config";
import {
  type Archive,
  type Bucket,
  type BucketKey,
  type BucketRange,
  type BucketTally,
  type CountedHour,
  encodeState,
  type TwinChanges,
} from "@raceway/twin";
import { AlarmArchive } from "./alarm-archive.ts";
import { CountedArchive } from "./counted-archive.ts";
import { decodeHistograms, encodeHistograms } from "./histogram-blob.ts";
import { ServiceArchive } from "./service-archive.ts";
import type { Sqlite } from "./sqlite.ts";

const BUCKET_KEY = "axis = ? AND installation = ? AND resolution = ? AND start_us = ? AND origin = ?";

/** One axis's rows in the ledger. */
export class AxisArchive implements Archive {
  readonly counted: CountedArchive;
  readonly alarms: AlarmArchive;
  readonly service: ServiceArchive;
  readonly #database: Sqlite;
  readonly #key: number;

  constructor(database: Sqlite, key: number) {
    this.#database = database;
    this.#key = key;
    this.counted = new CountedArchive(database, key);
    this.alarms = new AlarmArchive(database, key);
    this.service = new ServiceArchive(database, key);
  }

  bucket(key: BucketKey): Bucket | undefined {
    const sql = `SELECT tally, histograms FROM buckets WHERE ${BUCKET_KEY}`;
    const [row] = this.#database.all<{ tally: string; histograms: ArrayBuffer }>(sql, ...this.#valuesOf(key));
    return row && { ...key, tally: JSON.parse(row.tally), histograms: decodeHistograms(row.histograms) };
  }

  tallies(range: BucketRange): BucketTally[] {
    const { installation, resolution, fromUs = Number.MIN_SAFE_INTEGER, toUs = Number.MAX_SAFE_INTEGER } = range;
    const sql = `SELECT origin, start_us AS startUs, tally FROM buckets
      WHERE axis = ? AND installation = ? AND resolution = ? AND start_us >= ? AND start_us < ?`;
    return this.#database
      .all<Pick<BucketKey, "origin" | "startUs"> & { tally: string }>(
        sql,
        this.#key,
        installation,
        resolution,
        fromUs,
        toUs,
      )
      .map(({ origin, startUs, tally }) => ({ installation, resolution, origin, startUs, tally: JSON.parse(tally) }));
  }

  countedHour(hour: number): CountedHour | undefined {
    return this.counted.countedHour(hour);
  }

  /** To be called inside the store's transaction. */
  write(axis: AxisSpec, changes: TwinChanges): void {
    const database = this.#database;
    const key = this.#key;
    database.run(
      `INSERT INTO axes (key, id, spec, state) VALUES (?, ?, ?, ?)
        ON CONFLICT (key) DO UPDATE SET id = excluded.id, spec = excluded.spec, state = excluded.state`,
      key,
      axis.id,
      JSON.stringify(axis),
      encodeState(changes.state),
    );
    for (const bucket of changes.removedBuckets) {
      database.run(`DELETE FROM buckets WHERE ${BUCKET_KEY}`, ...this.#valuesOf(bucket));
    }
    for (const bucket of changes.buckets) {
      const contents = [JSON.stringify(bucket.tally), encodeHistograms(bucket.histograms)];
      database.run(
        "INSERT OR REPLACE INTO buckets VALUES (?, ?, ?, ?, ?, ?, ?)",
        ...this.#valuesOf(bucket),
        ...contents,
      );
    }
    this.counted.write(changes);
    this.alarms.write(changes);
    this.service.write(changes);
  }

  #valuesOf({ installation, resolution, startUs, origin }: BucketKey): (string | number)[] {
    return [this.#key, installation, resolution, startUs, origin];
  }
}
