import { Sqlite, type Statements, type Value } from "../sqlite.ts";
import { AbsentPages } from "./absent-pages.ts";
import { type AbsentPage, PAGED_TABLES, type PageNeed } from "./pages.ts";

const TABLE_NAMES = new RegExp(`\\b(?:${Object.keys(PAGED_TABLES).join("|")})\\b`, "gi");

/**
 * A database that lacks some of its pages. No statement runs before all pages of each table that it names are here,
 * unless `having` has said which of them it touches. So a statement that says nothing is slow, and never wrong.
 */
export class PartialSqlite extends Sqlite {
  readonly pages = new AbsentPages();

  override exec(sql: string): void {
    this.#prepareFor(sql, []);
    super.exec(sql);
  }

  override run(sql: string, ...values: Value[]): number {
    this.#prepareFor(sql, []);
    return super.run(sql, ...values);
  }

  override all<Row>(sql: string, ...values: Value[]): Row[] {
    this.#prepareFor(sql, []);
    return super.all(sql, ...values);
  }

  override having(...needs: PageNeed[]): Statements {
    if (this.pages.isWhole) return this;
    return {
      run: (sql, ...values) => {
        this.#prepareFor(sql, needs);
        return super.run(sql, ...values);
      },
      all: (sql, ...values) => {
        this.#prepareFor(sql, needs);
        return super.all(sql, ...values);
      },
    };
  }

  override absent(need: PageNeed): AbsentPage[] {
    return this.pages.matching(need);
  }

  override transaction<Result>(work: () => Result): Result {
    const { supplied } = this.pages;
    try {
      return super.transaction(work);
    } catch (error) {
      // The rollback has taken out the pages that came meanwhile, too.
      if (this.pages.supplied !== supplied) this.pages.fail(error);
      throw error;
    }
  }

  /** For putting the pages in. */
  runUnchecked(sql: string, ...values: Value[]): number {
    return super.run(sql, ...values);
  }

  #prepareFor(sql: string, needs: PageNeed[]): void {
    if (this.pages.isWhole) return;
    const named = new Set(sql.match(TABLE_NAMES)?.map((table) => table.toLowerCase()));
    if (named.size === 0) return;
    for (const { table } of needs) named.delete(table);
    this.pages.require([...needs, ...[...named].map((table) => ({ table }))]);
  }
}
