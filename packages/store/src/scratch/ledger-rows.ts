import type { Sqlite, Statements } from "../sqlite.ts";
import { PAGED_TABLES, PLANT, pageOf, placeOf } from "./pages.ts";

export type Cell = string | number | Uint8Array | null;

/** Some rows of one owner, without the column that names it, so that they can be given to another. */
export interface TableRows {
  table: string;
  columns: string[];
  rows: Cell[][];
}

interface Column {
  name: string;
  type: string;
}

/** The driver's cost is mostly for each statement, not each row. */
const ROWS_AT_ONCE = [32, 16, 4, 1];

function ownerColumnOf(table: string): string | undefined {
  return table === "axes" ? "key" : PAGED_TABLES[table]?.owner;
}

function quoted(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

export function insertRows(
  verb: string,
  owner: number,
  { table, columns, rows }: TableRows,
  run: Statements["run"],
): void {
  const ownerColumn = ownerColumnOf(table);
  const names = ownerColumn ? [ownerColumn, ...columns] : columns;
  const row = `(${names.map(() => "?").join(", ")})`;
  const insert = `${verb} INTO ${quoted(table)} (${names.map(quoted).join(", ")}) VALUES `;
  for (let at = 0; at < rows.length; ) {
    const count = ROWS_AT_ONCE.find((size) => size <= rows.length - at)!;
    const values: Cell[] = [];
    for (const end = at + count; at < end; at++) {
      if (ownerColumn) values.push(owner);
      values.push(...rows[at]!);
    }
    run(insert + Array(count).fill(row).join(", "), ...values);
  }
}

/** Copies a ledger's rows out and in, exactly, knowing nothing of what they mean. */
export class LedgerRows {
  readonly #database: Sqlite;
  readonly #columns = new Map<string, Column[]>();

  constructor(database: Sqlite) {
    this.#database = database;
  }

  axes(): { key: number; id: string }[] {
    return this.#database.all("SELECT key, id FROM axes ORDER BY key");
  }

  pagesOf(owner: number): string[] {
    const pages = new Set<string>();
    for (const [table, { owner: column, group, place }] of Object.entries(PAGED_TABLES)) {
      const sql = `SELECT ${[`${place} AS place`, ...group].join(", ")} FROM ${table}
        WHERE ${column ?? PLANT} = ? ORDER BY ${[...group, place].join(", ")}`;
      for (const row of this.#database.having({ table, owner }).all<Record<string, string | number>>(sql, owner)) {
        const shared = group.map((name) => row[name]!);
        pages.add(pageOf(table, shared, row.place as number));
      }
    }
    return [...pages];
  }

  page(owner: number, page: string): TableRows {
    const { table, group: shared, from, to } = placeOf(page);
    const { owner: column, group, place } = PAGED_TABLES[table]!;
    const equal = [column ?? PLANT, ...group].map((name) => `${name} = ?`).join(" AND ");
    const where = `${equal} AND ${place} >= ? AND ${place} < ? ORDER BY ${[...group, place, "rowid"].join(", ")}`;
    const source = this.#database.having({ table, owner, group: shared, from, to });
    return this.#select(source, table, where, owner, ...shared, from, to);
  }

  axisRow(key: number): TableRows {
    return this.#select(this.#database, "axes", "key = ?", key);
  }

  withRowids(table: string, rowids: number[]): TableRows {
    // These rows get their rowids when they are put in, so none of them is on a page that is absent.
    const source = PAGED_TABLES[table]?.isRestless
      ? this.#database.having({ table, only: () => false })
      : this.#database;
    return this.#select(source, table, "rowid IN (SELECT value FROM json_each(?))", JSON.stringify(rowids));
  }

  atomically(work: () => void): void {
    this.#database.transaction(work);
  }

  /** Each takes the place of the row with its key, if there is one. */
  put(owner: number, part: TableRows): void {
    insertRows("INSERT OR REPLACE", owner, part, (sql, ...values) => this.#database.run(sql, ...values));
  }

  erase(owner: number): void {
    for (const table of ["axes", ...Object.keys(PAGED_TABLES)]) {
      if (this.#columnsOf(table).length === 0) continue;
      this.#database
        .having({ table, owner })
        .run(`DELETE FROM ${table} WHERE ${ownerColumnOf(table) ?? PLANT} = ?`, owner);
    }
  }

  /** After a migration. */
  forgetColumns(): void {
    this.#columns.clear();
  }

  #select(source: Statements, table: string, where: string, ...values: Cell[]): TableRows {
    const columns = this.#columnsOf(table);
    // The driver would end a text at its first NUL.
    const list = columns.map(({ name, type }) => `${type === "TEXT" ? `CAST(${name} AS BLOB)` : name} AS ${name}`);
    const sql = `SELECT ${list.join(", ")} FROM ${table} WHERE ${where}`;
    const rows = source.all<Record<string, ArrayBuffer | number | null>>(sql, ...values).map((row) =>
      columns.map(({ name, type }): Cell => {
        const value = row[name] ?? null;
        if (value === null || typeof value !== "object") return value;
        return type === "TEXT" ? Buffer.from(value).toString() : Buffer.from(value);
      }),
    );
    return { table, columns: columns.map(({ name }) => name), rows };
  }

  #columnsOf(table: string): Column[] {
    let columns = this.#columns.get(table);
    if (!columns) {
      // A journal's segments mean nothing outside its own folder.
      const leftOut = [ownerColumnOf(table), "journal_segment"];
      const all = this.#database.all<Column>("SELECT name, type FROM pragma_table_info(?)", table);
      columns = all.filter(({ name }) => !leftOut.includes(name));
      if (PAGED_TABLES[table]?.keepsRowid) columns.unshift({ name: "rowid", type: "INTEGER" });
      this.#columns.set(table, columns);
    }
    return columns;
  }
}
