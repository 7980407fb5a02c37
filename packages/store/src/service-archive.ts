import type { ServiceRecord, TwinChanges } from "@raceway/twin";
import type { Sqlite } from "./sqlite.ts";

const SERVICE_ENTRIES_LISTED = 2000;

export const SERVICE_TABLES = `
  CREATE TABLE service (id INTEGER PRIMARY KEY AUTOINCREMENT, axis INTEGER NOT NULL, record TEXT NOT NULL);
  CREATE INDEX service_by_axis ON service (axis);`;

/** One axis's service log. */
export class ServiceArchive {
  readonly #database: Sqlite;
  readonly #key: number;

  constructor(database: Sqlite, key: number) {
    this.#database = database;
    this.#key = key;
  }

  /** The latest entries, in the order of their entry. A pump may have made a great many. */
  entries(): (ServiceRecord & { id: number })[] {
    return this.#database
      .all<{ id: number; record: string }>(
        "SELECT id, record FROM service WHERE axis = ? ORDER BY id DESC LIMIT ?",
        this.#key,
        SERVICE_ENTRIES_LISTED,
      )
      .reverse()
      .map(({ id, record }) => ({ ...JSON.parse(record), id }));
  }

  write(changes: TwinChanges): void {
    for (const entry of changes.service) {
      this.#database.run("INSERT INTO service (axis, record) VALUES (?, ?)", this.#key, JSON.stringify(entry));
    }
  }
}
