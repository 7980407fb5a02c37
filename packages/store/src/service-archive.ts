import type { ServiceRecord, ServiceSelection, StoredService, TwinChanges } from "@raceway/twin";
import type { Sqlite } from "./sqlite.ts";

export const SERVICE_TABLES = `
  CREATE TABLE service (
    axis INTEGER NOT NULL, id INTEGER NOT NULL, at_us INTEGER NOT NULL, component TEXT NOT NULL,
    by_machine INTEGER NOT NULL, is_voided INTEGER NOT NULL, key TEXT, record TEXT NOT NULL, PRIMARY KEY (axis, id)
  );
  CREATE INDEX service_by_time ON service (axis, at_us, id);
  CREATE INDEX service_by_author ON service (axis, by_machine, at_us, id);
  CREATE INDEX service_by_key ON service (axis, key) WHERE key IS NOT NULL;`;

/** One axis's service log. */
export class ServiceArchive implements StoredService {
  readonly #database: Sqlite;
  readonly #key: number;

  constructor(database: Sqlite, key: number) {
    this.#database = database;
    this.#key = key;
  }

  select({ id, key, component, byMachine, isVoided, before, limit = -1 }: ServiceSelection): ServiceRecord[] {
    const columns = { axis: this.#key, id, key, component, by_machine: byMachine, is_voided: isVoided };
    const given = Object.entries(columns).filter(([, value]) => value !== undefined);
    const conditions = given.map(([column]) => `${column} = ?`);
    const values = given.map(([, value]) => (typeof value === "string" ? value : Number(value)));
    if (before) {
      conditions.push("(at_us, id) < (?, ?)");
      values.push(before.atUs, before.id);
    }
    // With an order, SQLite would walk the whole log by time to find one key.
    const order = key === undefined ? "ORDER BY at_us DESC, id DESC" : "";
    const sql = `SELECT record FROM service WHERE ${conditions.join(" AND ")} ${order} LIMIT ?`;
    return this.#database.all<{ record: string }>(sql, ...values, limit).map(({ record }) => JSON.parse(record));
  }

  write(changes: TwinChanges): void {
    for (const record of changes.service) {
      this.#database.run(
        "INSERT OR REPLACE INTO service VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
        this.#key,
        record.id,
        record.atUs,
        record.component,
        Number(record.byMachine === true),
        Number(record.voided !== undefined),
        record.key ?? null,
        JSON.stringify(record),
      );
    }
  }
}
