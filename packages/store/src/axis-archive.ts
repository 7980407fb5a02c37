import { type AxisSpec, reasonOf } from "@raceway/config";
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
import { type PageNeed, pageAt } from "./scratch/pages.ts";
import { ServiceArchive } from "./service-archive.ts";
import type { Sqlite, Statements } from "./sqlite.ts";
import { StoreError } from "./store-error.ts";

type DaySpan = [origin: BucketKey["origin"], startUs: number, firstUs: number | null, lastUs: number | null];
type DayTally = [origin: BucketKey["origin"], startUs: number, tally: Bucket["tally"]];

const BUCKET_KEY = "axis = ? AND installation = ? AND resolution = ? AND start_us = ? AND origin = ?";

/** As the store's fault, which stops the monitor. Any other would only cost the message that was being counted. */
function parseTally(text: string): Bucket["tally"] {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new StoreError(`A sum in the ledger is damaged (${reasonOf(error)}). Use raceway restore --replace.`);
  }
}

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
    const [row] = this.#pageOf(key).all<{ tally: string; histograms: ArrayBuffer }>(sql, ...this.#valuesOf(key));
    if (!row) return undefined;
    const { installation, origin, resolution, startUs } = key;
    const histograms = decodeHistograms(row.histograms);
    return { installation, origin, resolution, startUs, tally: parseTally(row.tally), histograms };
  }

  tallies(range: BucketRange): BucketTally[] {
    const { installation, resolution, fromUs = Number.MIN_SAFE_INTEGER, toUs = Number.MAX_SAFE_INTEGER } = range;
    const isIndexed = resolution === "day" && installation > 0;
    if (isIndexed && range.onlyTimes) return this.#daySpans(installation, fromUs, toUs);
    const sql = `SELECT origin, start_us AS startUs, tally FROM buckets
      WHERE axis = ? AND installation = ? AND resolution = '${resolution}' AND start_us >= ? AND start_us < ?
      ${isIndexed ? "AND installation > 0" : ""}`;
    type Row = Pick<BucketKey, "origin" | "startUs"> & { tally: string };
    const pages = { table: "buckets", owner: this.#key, group: [installation, resolution], from: fromUs, to: toUs };
    const tallies = this.#database
      .having({ ...pages, only: (note) => note.tallies === undefined })
      .all<Row>(sql, this.#key, installation, fromUs, toUs)
      .map(({ origin, startUs, tally }) => ({ installation, resolution, origin, startUs, tally: parseTally(tally) }));
    for (const [origin, startUs, tally] of this.#noted<DayTally>(pages, "tallies")) {
      tallies.push({ installation, resolution, origin, startUs, tally });
    }
    return tallies;
  }

  /** The days of the pages that a working copy still lacks, since their notes say enough. */
  #noted<Day extends DaySpan | DayTally>(
    days: PageNeed & { from: number; to: number },
    kind: "spans" | "tallies",
  ): Day[] {
    return this.#database
      .absent(days)
      .flatMap(({ note }) => JSON.parse(note![kind]!) as Day[])
      .filter(([, startUs]) => startUs >= days.from && startUs < days.to);
  }

  /** From the index alone, whose expression this must repeat. As one text, since the driver hands over values slowly. */
  #daySpans(installation: number, fromUs: number, toUs: number): BucketTally[] {
    const sql = `SELECT group_concat('["' || origin || '",' || start_us
        || ',' || (quote(json_extract(tally, '$.minima.timeUs')) || ',' || quote(json_extract(tally, '$.maxima.timeUs'))) || ']'
      ) AS spans FROM buckets INDEXED BY day_spans
      WHERE axis = ? AND installation = ? AND installation > 0 AND resolution = 'day' AND start_us >= ? AND start_us < ?`;
    const days = { table: "buckets", owner: this.#key, group: [installation, "day"], from: fromUs, to: toUs };
    const [row] = this.#database
      .having({ ...days, only: (note) => note.spans === undefined })
      .all<{ spans: string | null }>(sql, this.#key, installation, fromUs, toUs);
    const spans: DaySpan[] = JSON.parse(`[${row?.spans?.replaceAll("NULL", "null") ?? ""}]`);
    spans.push(...this.#noted<DaySpan>(days, "spans"));
    const timeOf = (timeUs: number | null): Record<string, number> => (timeUs === null ? {} : { timeUs });
    return spans.map(([origin, startUs, firstUs, lastUs]) => ({
      installation,
      resolution: "day",
      origin,
      startUs,
      tally: { sums: {}, minima: timeOf(firstUs), maxima: timeOf(lastUs) },
    }));
  }

  countedHour(hour: number): CountedHour | undefined {
    return this.counted.countedHour(hour);
  }

  /** To be called inside the store's transaction. */
  write(axis: AxisSpec, changes: TwinChanges, journalSegment: number): void {
    const database = this.#database;
    const key = this.#key;
    database.run(
      `INSERT INTO axes VALUES (?, ?, ?, ?, ?)
        ON CONFLICT (key) DO UPDATE SET id = excluded.id, spec = excluded.spec, state = excluded.state,
          journal_segment = excluded.journal_segment`,
      key,
      axis.id,
      JSON.stringify(axis),
      encodeState(changes.state),
      journalSegment,
    );
    for (const bucket of changes.removedBuckets) {
      this.#pageOf(bucket).run(`DELETE FROM buckets WHERE ${BUCKET_KEY}`, ...this.#valuesOf(bucket));
    }
    for (const bucket of changes.buckets) {
      const contents = [JSON.stringify(bucket.tally), encodeHistograms(bucket.histograms)];
      this.#pageOf(bucket).run(
        `INSERT INTO buckets VALUES (?, ?, ?, ?, ?, ?, ?)
          ON CONFLICT DO UPDATE SET tally = excluded.tally, histograms = excluded.histograms`,
        ...this.#valuesOf(bucket),
        ...contents,
      );
    }
    this.counted.write(changes);
    this.alarms.write(changes);
    this.service.write(changes);
  }

  #pageOf({ installation, resolution, startUs }: BucketKey): Statements {
    return this.#database.having(pageAt("buckets", this.#key, startUs, [installation, resolution]));
  }

  #valuesOf({ installation, resolution, startUs, origin }: BucketKey): (string | number)[] {
    return [this.#key, installation, resolution, startUs, origin];
  }
}
