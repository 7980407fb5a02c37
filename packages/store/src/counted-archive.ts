import type { CountedHour, ImportRecord, StoredImports, TwinChanges } from "@raceway/twin";
import { pageAt } from "./scratch/pages.ts";
import type { Sqlite, Statements } from "./sqlite.ts";

/** Marks take 7 kB an hour. Older repeats are still known by their time alone. */
const HOURS_OF_MARKS = 7 * 24;

/** The time that one axis has counted, and the imports that brought some of it. */
export class CountedArchive implements StoredImports {
  readonly #database: Sqlite;
  readonly #key: number;
  /** Marks before this hour have been dropped, which need not be done at every commit. */
  #marksFromHour: number | undefined;

  constructor(database: Sqlite, key: number) {
    this.#database = database;
    this.#key = key;
  }

  countedHour(hour: number): CountedHour | undefined {
    const sql = `SELECT spans, marks, imported FROM counted_hours LEFT JOIN hour_marks USING (axis, hour)
      WHERE axis = ? AND hour = ?`;
    const [row] = this.#pagesOf(hour).all<{ spans: string; marks: ArrayBuffer | null; imported: string | null }>(
      sql,
      this.#key,
      hour,
    );
    if (!row) return undefined;
    const marks = row.marks ? new Uint16Array(new Uint8Array(row.marks).slice().buffer) : undefined;
    return {
      hour,
      spansUs: JSON.parse(row.spans),
      marks,
      imported: row.imported ? JSON.parse(row.imported) : undefined,
    };
  }

  imports(): ImportRecord[] {
    const rows = this.#database
      .having({ table: "imports", owner: this.#key })
      .all<{ record: string }>("SELECT record FROM imports WHERE axis = ?", this.#key);
    return rows.map(({ record }) => JSON.parse(record));
  }

  write(changes: TwinChanges): void {
    const [database, key] = [this.#database, this.#key];
    for (const record of changes.imports) {
      database
        .having(pageAt("imports", key, record.id))
        .run("INSERT OR REPLACE INTO imports VALUES (?, ?, ?)", key, record.id, JSON.stringify(record));
    }
    for (const { hour, spansUs, marks, imported } of changes.countedHours) {
      const pages = this.#pagesOf(hour);
      if (marks) {
        const blob = Buffer.from(marks.buffer, marks.byteOffset, marks.byteLength);
        pages.run(
          "INSERT INTO hour_marks VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET marks = excluded.marks",
          key,
          hour,
          blob,
        );
      } else pages.run("DELETE FROM hour_marks WHERE axis = ? AND hour = ?", key, hour);
      pages.run(
        "INSERT INTO counted_hours VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE SET spans = excluded.spans, imported = excluded.imported",
        key,
        hour,
        JSON.stringify(spansUs),
        imported?.length ? JSON.stringify(imported) : null,
      );
    }
    if (changes.countedHours.length > 0) {
      const oldest = Math.max(...changes.countedHours.map(({ hour }) => hour)) - HOURS_OF_MARKS;
      const mayHaveOlder = oldest !== this.#marksFromHour || changes.countedHours.length > 1;
      const older = database.having({ table: "hour_marks", owner: key, to: oldest });
      if (mayHaveOlder) older.run("DELETE FROM hour_marks WHERE axis = ? AND hour < ?", key, oldest);
      this.#marksFromHour = oldest;
    }
  }

  #pagesOf(hour: number): Statements {
    return this.#database.having(pageAt("counted_hours", this.#key, hour), pageAt("hour_marks", this.#key, hour));
  }
}
