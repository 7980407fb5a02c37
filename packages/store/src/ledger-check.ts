import { existsSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { reasonOf } from "@raceway/config";
import { BackgroundSqlite } from "./background-sqlite.ts";
import type { Sqlite } from "./sqlite.ts";
import { StoreError } from "./store-error.ts";

/** SQLite checks this much in about half a second. */
const CHECKED_WHOLE_BYTES = 256e6;
/** Left by a survey that met damage, so that the next start checks everything before it counts on. */
export const SUSPECT_FILE = "ledger-suspect";
/** They do not grow with the years, and a start reads them whole. */
const SMALL_TABLES = ["store", "axes", "source_alarm_books", "outbox"];
/** Each table of an axis's past, with its last column: reading the end of that passes every page of a row. */
const HISTORY_TABLES = {
  buckets: "histograms",
  counted_hours: "spans || coalesce(imported, '')",
  hour_marks: "marks",
  imports: "record",
  alarms: "record",
  waveforms: "samples",
  service: "record",
};

export function requireSound(database: Sqlite, check = "quick_check(1)"): void {
  const verdict = Object.values(database.all<object>(`PRAGMA ${check}`)[0]!)[0] as string;
  if (verdict !== "ok") throw new StoreError(`SQLite finds it damaged: ${verdict.replaceAll("\n", " ")}`);
}

/** Throws on damage. False if the ledger is too large to wait for, and its history is left to a survey. */
export function checkAtStart(database: Sqlite, path: string, wholeUpToBytes = CHECKED_WHOLE_BYTES): boolean {
  const suspect = join(dirname(path), SUSPECT_FILE);
  if (statSync(path).size > wholeUpToBytes && !existsSync(suspect)) {
    for (const table of SMALL_TABLES) requireSound(database, `quick_check(${table})`);
    return false;
  }
  requireSound(database);
  rmSync(suspect, { force: true });
  return true;
}

/**
 * Reads a large ledger's history through, beside the count. It takes one axis at a time, since a reader that stayed
 * for minutes would keep SQLite from emptying its log.
 */
export class LedgerSurvey {
  readonly #path: string;
  readonly #database: BackgroundSqlite;
  readonly #lastKey: number;
  /** 0 holds the alarms of sources. */
  #key = 0;

  constructor(path: string, lastKey: number) {
    this.#path = path;
    this.#database = new BackgroundSqlite(path);
    this.#lastKey = lastKey;
  }

  /** False when all has been read. Rejects on damage. */
  async step(): Promise<boolean> {
    const key = this.#key;
    const reads = Object.entries(HISTORY_TABLES).map(
      ([table, column]) => `(SELECT count(substr(${column}, -1)) FROM ${table} WHERE axis = ${key})`,
    );
    try {
      await this.#database.exec(`SELECT ${reads.join(", ")}`);
    } catch (error) {
      // Having too many files open, say, passes. The next step tries again.
      if (!/malformed|not a database|I\/O error/.test(reasonOf(error))) return true;
      this.#leaveMark();
      throw error;
    }
    return ++this.#key <= this.#lastKey;
  }

  close(): Promise<void> {
    return this.#database.close();
  }

  #leaveMark(): void {
    try {
      writeFileSync(join(dirname(this.#path), SUSPECT_FILE), "");
    } catch {
      // The next survey meets the same damage.
    }
  }
}
