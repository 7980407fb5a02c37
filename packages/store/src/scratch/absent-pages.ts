import { reasonOf } from "@raceway/config";
import { StoreError } from "../store-error.ts";
import type { TableRows } from "./ledger-rows.ts";
import { type AbsentPage, type PageNeed, type PageNote, placeOf } from "./pages.ts";

/** Where the lasting ledger is kept. */
export interface PageSource {
  /** Each page's rows, in their order. It blocks, for a bounded time. */
  fetchNow(pages: AbsentPage[]): TableRows[][];
  /** Resolves once they have been supplied. */
  hurry(pages: AbsentPage[]): Promise<void>;
}

type Insert = (owner: number, parts: TableRows[]) => void;

/** The pages that a working copy has yet to get. A page is here with all its rows, or with none. */
export class AbsentPages {
  /** How many were fetched while a statement waited. */
  fetchedOnTheSpot = 0;
  /** Counts the pages that have come. */
  supplied = 0;
  /** By table, and then by owner. */
  readonly #pages = new Map<string, Map<number, Set<AbsentPage>>>();
  #count = 0;
  #way: { source: PageSource; insert: Insert } | undefined;
  #fault: StoreError | undefined;

  get count(): number {
    return this.#count;
  }

  connect(source: PageSource, insert: Insert): void {
    this.#way = { source, insert };
  }

  add(owner: number, name: string, note: PageNote | undefined): void {
    const { table, group, from, to } = placeOf(name);
    const owners = this.#pages.get(table) ?? new Map<number, Set<AbsentPage>>();
    const page = { owner, name, note, table, group: group.join("/"), from, to };
    owners.set(owner, (owners.get(owner) ?? new Set<AbsentPage>()).add(page));
    this.#pages.set(table, owners);
    this.#count++;
  }

  has(page: AbsentPage): boolean {
    return this.#pages.get(page.table)?.get(page.owner)?.has(page) === true;
  }

  matching({ table, owner, group, from = -Infinity, to = Infinity, only }: PageNeed): AbsentPage[] {
    const owners = this.#pages.get(table);
    const shared = group?.join("/");
    const found: AbsentPage[] = [];
    for (const pages of owner === undefined ? (owners?.values() ?? []) : [owners?.get(owner) ?? []]) {
      for (const page of pages) {
        const isWithin = page.to > from && page.from < to && (shared === undefined || shared === page.group);
        if (isWithin && (!only || only(page.note ?? {}))) found.push(page);
      }
    }
    return found;
  }

  /** Throws a `StoreError` unless they are all here when it returns. */
  require(needs: PageNeed[]): void {
    this.requireSound();
    const pages = needs.flatMap((need) => this.matching(need));
    if (pages.length === 0) return;
    try {
      const fetched = this.#way!.source.fetchNow(pages);
      for (const [at, page] of pages.entries()) this.supply(page, fetched[at]!);
    } catch (error) {
      throw this.fail(error);
    }
    this.fetchedOnTheSpot += pages.length;
  }

  async hurry(needs: PageNeed[]): Promise<void> {
    const pages = needs.flatMap((need) => this.matching(need));
    if (pages.length > 0) await this.#way!.source.hurry(pages);
  }

  /** A page that has come meanwhile may have been changed since, and stays as it is. */
  supply(page: AbsentPage, parts: TableRows[]): void {
    this.requireSound();
    if (!this.has(page)) return;
    try {
      this.#way!.insert(page.owner, parts);
    } catch (error) {
      throw this.fail(error);
    }
    this.#pages.get(page.table)!.get(page.owner)!.delete(page);
    this.#count--;
    this.supplied++;
  }

  /** Whoever was reading may be left half changed, so no history is read or given out from here on. */
  fail(error: unknown): StoreError {
    this.#fault ??= error instanceof StoreError ? error : new StoreError(reasonOf(error), { cause: error });
    return this.#fault;
  }

  get isWhole(): boolean {
    return this.#count === 0 && !this.#fault;
  }

  requireSound(): void {
    if (this.#fault) throw this.#fault;
  }
}
