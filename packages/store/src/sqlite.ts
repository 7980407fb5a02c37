import { reasonOf } from "@raceway/config";
import Driver from "libsql";
import type { AbsentPage, PageNeed } from "./scratch/pages.ts";
import { StoreError } from "./store-error.ts";

export type Value = string | number | Uint8Array | null;
export type Statements = Pick<Sqlite, "run" | "all">;

/** The one place that knows the SQLite driver, so that `node:sqlite` can take its place. */
export class Sqlite {
  readonly #path: string;
  readonly #driver: Driver.Database;
  readonly #statements = new Map<string, Driver.Statement>();

  constructor(path: string) {
    this.#path = path;
    this.#driver = this.#guarded(() => new Driver(path));
  }

  exec(sql: string): void {
    this.#guarded(() => this.#driver.exec(sql));
  }

  // Values always go in an array: a lone Buffer aborts the process.
  run(sql: string, ...values: Value[]): number {
    return this.#guarded(() => Number(this.#prepared(sql).run(values).lastInsertRowid));
  }

  all<Row>(sql: string, ...values: Value[]): Row[] {
    return this.#guarded(() => this.#prepared(sql).all(values) as Row[]);
  }

  /** For statements that touch no other rows of those tables. A working copy then fetches only these, if it lacks them. */
  having(..._needs: PageNeed[]): Statements {
    return this;
  }

  /** What a working copy lacks so far. */
  absent(_need: PageNeed): AbsentPage[] {
    return [];
  }

  transaction<Result>(work: () => Result): Result {
    this.exec("BEGIN IMMEDIATE");
    try {
      const result = work();
      this.exec("COMMIT");
      return result;
    } catch (error) {
      // SQLite has already rolled back after some faults, such as a full disk.
      if (this.#driver.inTransaction) this.exec("ROLLBACK");
      throw error;
    }
  }

  close(): void {
    this.#statements.clear();
    this.#driver.close();
  }

  #prepared(sql: string): Driver.Statement {
    const statement = this.#statements.get(sql) ?? this.#driver.prepare(sql);
    this.#statements.set(sql, statement);
    return statement;
  }

  #guarded<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      throw new StoreError(`${this.#path}: ${reasonOf(error)}`, { cause: error });
    }
  }
}
