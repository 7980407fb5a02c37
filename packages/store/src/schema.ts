import { randomBytes } from "node:crypto";
import { ALARM_TABLES } from "./alarm-archive.ts";
import { COUNTED_TABLES } from "./counted-archive.ts";
import { OUTBOX_TABLES } from "./outbox.ts";
import { SERVICE_TABLES } from "./service-archive.ts";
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
      ${COUNTED_TABLES}
      ${ALARM_TABLES}
      ${SERVICE_TABLES}
      ${OUTBOX_TABLES}
    `);
    database.run("INSERT INTO store VALUES (?, 0)", randomBytes(6).toString("hex"));
  },
];

export const STORE_FORMAT = MIGRATIONS.length;

/** 0 for an empty file. Throws for one that is not ours, or is damaged. */
export function formatOf(database: Sqlite): number {
  const pragma = <Value>(name: string): Value => Object.values(database.all<object>(`PRAGMA ${name}`)[0]!)[0];
  const format = pragma<number>("user_version");
  if (format > 0 && pragma("application_id") !== APPLICATION_ID) {
    throw new StoreError("It is another program's database.");
  }
  const verdict = pragma<string>("quick_check(1)");
  if (verdict !== "ok") throw new StoreError(`SQLite finds it damaged: ${verdict.replaceAll("\n", " ")}`);
  return format;
}

export function migrate(database: Sqlite, format: number): void {
  for (let from = format; from < STORE_FORMAT; from++) {
    database.transaction(() => {
      MIGRATIONS[from]!(database);
      database.exec(`PRAGMA user_version = ${from + 1}`);
    });
  }
}
