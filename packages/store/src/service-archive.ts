import { DAY_US, type ServiceRecord, type ServiceSelection, type StoredService, type TwinChanges } from "@raceway/twin";
import { pageAt } from "./scratch/pages.ts";
import type { Sqlite } from "./sqlite.ts";

const PUMP_ENTRIES_IN_FULL = 1000;
const ERASED_AT_ONCE = 500;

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
    const need = id === undefined ? { table: "service", owner: this.#key } : pageAt("service", this.#key, id);
    return this.#database
      .having(need)
      .all<{ record: string }>(sql, ...values, limit)
      .map(({ record }) => JSON.parse(record));
  }

  /**
   * Of a pump's entries before the latest ones, only each part's last of a day stays, and those that someone voided.
   * True if there may be more to erase.
   */
  thinPumpEntries(inFull = PUMP_ENTRIES_IN_FULL): boolean {
    const ofPump = "axis = ?1 AND by_machine = 1 AND is_voided = 0";
    const erased = this.#database.having({ table: "service", owner: this.#key }).all(
      `DELETE FROM service WHERE axis = ?1 AND id IN (
        SELECT id FROM (
          SELECT id, at_us, row_number() OVER (
            PARTITION BY component, at_us / ${DAY_US} ORDER BY at_us DESC, id DESC) AS place
          FROM service WHERE ${ofPump} AND at_us < (
            SELECT at_us FROM service WHERE ${ofPump} ORDER BY at_us DESC LIMIT 1 OFFSET ?2))
        WHERE place > 1 ORDER BY at_us LIMIT ${ERASED_AT_ONCE}) RETURNING id`,
      this.#key,
      inFull - 1,
    );
    return erased.length === ERASED_AT_ONCE;
  }

  write(changes: TwinChanges): void {
    for (const record of changes.service) {
      this.#database
        .having(pageAt("service", this.#key, record.id))
        .run(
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
