import type { Sqlite } from "../sqlite.ts";
import { PAGED_TABLES, PLANT, pageOf } from "./pages.ts";

export interface RowChange {
  owner: number;
  table: string;
  rowid: number;
  /** An axis's own row is on none. */
  page: string | undefined;
  isErased: boolean;
  /** More changes of it are likely to follow soon. */
  isRestless: boolean;
}

/** Notes every row that is written or erased, by whatever statement. What a transaction undoes is not noted. */
export class ChangeLog {
  readonly #database: Sqlite;

  constructor(database: Sqlite) {
    this.#database = database;
    // Without recursive triggers, a row that REPLACE removes would go unseen.
    database.exec(`PRAGMA recursive_triggers = ON;
      CREATE TEMP TABLE change_log (owner INTEGER, name TEXT, id INTEGER, shared TEXT, place, erased INTEGER);
      CREATE TEMP TABLE change_log_pause (is_on)`);
    const sql = "SELECT name FROM main.sqlite_schema WHERE type = 'table' AND name <> 'store'";
    for (const { name } of database.all<{ name: string }>(sql)) this.#watch(name);
  }

  get isEmpty(): boolean {
    return this.#database.all("SELECT 1 FROM change_log LIMIT 1").length === 0;
  }

  /** For rows that the lasting ledger has already. */
  unnoted(insert: () => void): void {
    this.#database.run("INSERT INTO change_log_pause VALUES (1)");
    try {
      insert();
    } finally {
      this.#database.run("DELETE FROM change_log_pause");
    }
  }

  /** The oldest first. */
  take(): RowChange[] {
    type Noted = { owner: number; name: string; id: number; shared: string; place: number; erased: number };
    const noted = this.#database.all<Noted>("SELECT * FROM change_log ORDER BY rowid");
    this.#database.run("DELETE FROM change_log");
    return noted.map(({ owner, name, id, shared, place, erased }) => ({
      owner,
      table: name,
      rowid: id,
      page: name === "axes" ? undefined : pageOf(name, JSON.parse(shared), place),
      isErased: erased === 1,
      isRestless: PAGED_TABLES[name]?.isRestless === true,
    }));
  }

  #watch(table: string): void {
    const paging = table === "axes" ? { owner: "key", group: [], place: "key" } : PAGED_TABLES[table];
    if (!paging) throw new Error(`The table ${table} has no pages, so a cluster would not keep it.`);
    const { owner, group, place } = paging;
    const cells = (row: string): string => `${owner ? `${row}.${owner}` : PLANT}, '${table}', ${row}.rowid,
      json_array(${group.map((column) => `${row}.${column}`).join(", ")}), ${row}.${place}`;
    const written = `INSERT INTO change_log VALUES (${cells("new")}, 0);`;
    const erased = `INSERT INTO change_log SELECT ${cells("old")}, 1`;
    this.#database.exec(`
      CREATE TEMP TRIGGER ${table}_inserted AFTER INSERT ON main.${table}
        WHEN NOT EXISTS (SELECT 1 FROM change_log_pause) BEGIN ${written} END;
      CREATE TEMP TRIGGER ${table}_deleted AFTER DELETE ON main.${table} BEGIN ${erased}; END;
      CREATE TEMP TRIGGER ${table}_updated AFTER UPDATE ON main.${table} BEGIN
        ${erased} WHERE (${cells("old")}) IS NOT (${cells("new")}); ${written}
      END`);
  }
}
