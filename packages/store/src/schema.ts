import { randomBytes } from "node:crypto";
import type { Sqlite } from "./sqlite.ts";
import { StoreError } from "./store-error.ts";

/** "Race". */
const APPLICATION_ID = 0x52616365;

/** Migration n brings a store from format n to n + 1. A released one is never edited: add another. */
const MIGRATIONS: ((database: Sqlite) => void)[] = [
  (database) => {
    database.exec(`
      PRAGMA application_id = ${APPLICATION_ID};
      CREATE TABLE store (id TEXT NOT NULL, journal_segment INTEGER NOT NULL);
      CREATE TABLE axes (key INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE, spec TEXT NOT NULL, state TEXT NOT NULL);
      CREATE TABLE buckets (
        axis INTEGER NOT NULL, installation INTEGER NOT NULL, resolution TEXT NOT NULL, start_us INTEGER NOT NULL,
        origin TEXT NOT NULL, tally TEXT NOT NULL, histograms BLOB NOT NULL,
        PRIMARY KEY (axis, installation, resolution, start_us, origin)
      );
      -- Marks have rows of their own: SQLite frees the page of a row that is deleted, but not of one that shrinks.
      CREATE TABLE counted_hours (
        axis INTEGER NOT NULL, hour INTEGER NOT NULL, spans TEXT NOT NULL, imported TEXT,
        PRIMARY KEY (axis, hour)
      );
      CREATE TABLE imports (axis INTEGER NOT NULL, id INTEGER NOT NULL, record TEXT NOT NULL, PRIMARY KEY (axis, id));
      CREATE TABLE hour_marks (axis INTEGER NOT NULL, hour INTEGER NOT NULL, marks BLOB NOT NULL, PRIMARY KEY (axis, hour));
      -- An axis's alarm has the source '', and a source's has the axis 0.
      CREATE TABLE alarms (
        axis INTEGER NOT NULL, source TEXT NOT NULL, number INTEGER NOT NULL, ended INTEGER NOT NULL,
        raised_us INTEGER NOT NULL, kind TEXT NOT NULL, peak TEXT NOT NULL, text TEXT NOT NULL, record TEXT NOT NULL,
        PRIMARY KEY (axis, source, number)
      );
      CREATE INDEX alarms_by_time ON alarms (ended, raised_us, axis, source, number);
      CREATE TABLE source_alarm_books (source TEXT PRIMARY KEY, state TEXT NOT NULL);
      CREATE TABLE waveforms (
        id INTEGER PRIMARY KEY, axis INTEGER NOT NULL, number INTEGER NOT NULL, onset_us INTEGER NOT NULL,
        thinned INTEGER NOT NULL, unit TEXT, samples BLOB NOT NULL, UNIQUE (axis, number)
      );
      CREATE TABLE service (
        axis INTEGER NOT NULL, id INTEGER NOT NULL, at_us INTEGER NOT NULL, component TEXT NOT NULL,
        by_machine INTEGER NOT NULL, is_voided INTEGER NOT NULL, key TEXT, record TEXT NOT NULL, PRIMARY KEY (axis, id)
      );
      CREATE INDEX service_by_time ON service (axis, at_us, id);
      CREATE INDEX service_by_author ON service (axis, by_machine, at_us, id);
      CREATE INDEX service_by_key ON service (axis, key) WHERE key IS NOT NULL;
      CREATE TABLE outbox (
        kind TEXT NOT NULL, channel TEXT NOT NULL, id TEXT NOT NULL, record TEXT NOT NULL, UNIQUE (kind, channel, id)
      );
    `);
    database.run("INSERT INTO store VALUES (?, 0)", randomBytes(6).toString("hex"));
  },
  (database) => {
    database.exec(`
      -- Axes are committed a few at a time, so each says up to where it holds the journal.
      ALTER TABLE axes ADD COLUMN journal_segment INTEGER NOT NULL DEFAULT 0;
      -- The search for gaps goes through 400 days of a part, and needs only the first and last sample of each.
      CREATE INDEX day_spans ON buckets (
        axis, installation, start_us, origin,
        quote(json_extract(tally, '$.minima.timeUs')) || ',' || quote(json_extract(tally, '$.maxima.timeUs'))
      ) WHERE resolution = 'day' AND installation > 0;
      -- A start reads 30 days of each part. In the table, histograms put each of them on a page of its own.
      CREATE INDEX day_tallies ON buckets (axis, installation, resolution, start_us, origin, tally)
        WHERE resolution = 'day' AND installation > 0;
    `);
  },
];

export const STORE_FORMAT = MIGRATIONS.length;

/** 0 for an empty file. Throws for one that is not ours. */
export function formatOf(database: Sqlite): number {
  const pragma = <Value>(name: string): Value => Object.values(database.all<object>(`PRAGMA ${name}`)[0]!)[0];
  const format = pragma<number>("user_version");
  if (format > 0 && pragma("application_id") !== APPLICATION_ID) {
    throw new StoreError("It is another program's database.");
  }
  return format;
}

export function migrate(database: Sqlite, format: number, toFormat = STORE_FORMAT): void {
  for (let from = format; from < toFormat; from++) {
    database.transaction(() => {
      MIGRATIONS[from]!(database);
      database.exec(`PRAGMA user_version = ${from + 1}`);
    });
  }
}
