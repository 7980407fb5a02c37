import type { AlarmRecord, TwinChanges } from "@raceway/twin";
import type { Sqlite } from "./sqlite.ts";

export const ALARM_TABLES = `
  CREATE TABLE alarms (
    axis INTEGER NOT NULL, number INTEGER NOT NULL, ended_us INTEGER, record TEXT NOT NULL,
    PRIMARY KEY (axis, number)
  );
  CREATE INDEX ended_alarms ON alarms (ended_us);`;

/** One axis's alarms. */
export class AlarmArchive {
  readonly #database: Sqlite;
  readonly #key: number;

  constructor(database: Sqlite, key: number) {
    this.#database = database;
    this.#key = key;
  }

  alarm(number: number): AlarmRecord | undefined {
    const sql = "SELECT record FROM alarms WHERE axis = ? AND number = ?";
    const [row] = this.#database.all<{ record: string }>(sql, this.#key, number);
    return row && JSON.parse(row.record);
  }

  write(changes: TwinChanges): void {
    for (const alarm of changes.alarms) {
      const { present, acknowledgedUs, clearedUs = 0 } = alarm;
      const endedUs = present || acknowledgedUs === undefined ? null : Math.max(acknowledgedUs, clearedUs);
      this.#database.run(
        "INSERT OR REPLACE INTO alarms VALUES (?, ?, ?, ?)",
        this.#key,
        alarm.number,
        endedUs,
        JSON.stringify(alarm),
      );
    }
  }
}
