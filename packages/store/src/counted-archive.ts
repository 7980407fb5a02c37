import type { CountedHour, TwinChanges } from "@raceway/twin";
import type { Sqlite } from "./sqlite.ts";

/** Marks take 7 kB an hour. Older repeats are still known by their time alone. */
const HOURS_OF_MARKS = 7 * 24;

export const COUNTED_TABLES = `
  CREATE TABLE counted_hours (
    axis INTEGER NOT NULL, hour INTEGER NOT NULL, spans TEXT NOT NULL, marks BLOB, PRIMARY KEY (axis, hour)
  );
  CREATE INDEX marked_hours ON counted_hours (axis, hour) WHERE marks IS NOT NULL;`;

/** The time that one axis has counted. */
export class CountedArchive {
  readonly #database: Sqlite;
  readonly #key: number;

  constructor(database: Sqlite, key: number) {
    this.#database = database;
    this.#key = key;
  }

  countedHour(hour: number): CountedHour | undefined {
    const sql = "SELECT spans, marks FROM counted_hours WHERE axis = ? AND hour = ?";
    const [row] = this.#database.all<{ spans: string; marks: ArrayBuffer | null }>(sql, this.#key, hour);
    if (!row) return undefined;
    const marks = row.marks ? new Uint16Array(new Uint8Array(row.marks).slice().buffer) : undefined;
    return { hour, spansUs: JSON.parse(row.spans), marks };
  }

  write(changes: TwinChanges): void {
    const [database, key] = [this.#database, this.#key];
    for (const { hour, spansUs, marks } of changes.countedHours) {
      const blob = marks ? Buffer.from(marks.buffer, marks.byteOffset, marks.byteLength) : null;
      database.run(
        "INSERT OR REPLACE INTO counted_hours VALUES (?, ?, ?, ?)",
        key,
        hour,
        JSON.stringify(spansUs),
        blob,
      );
    }
    if (changes.countedHours.length > 0) {
      const oldest = Math.max(...changes.countedHours.map(({ hour }) => hour)) - HOURS_OF_MARKS;
      database.run(
        "UPDATE counted_hours SET marks = NULL WHERE axis = ? AND hour < ? AND marks IS NOT NULL",
        key,
        oldest,
      );
    }
  }
}
