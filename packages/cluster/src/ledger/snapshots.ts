import { PLANT, type RowChange, type ScratchStore, type TableRows } from "@raceway/store";

/** A row that stays the same through this many commits of its axis is closed. */
const STILL_COMMITS = 30;
/** Counting keeps under twenty open. More come from an import or a backlog, and are not worth writing over and over. */
const MOST_OPEN_ROWS = 48;

/** What a commit writes for one owner. */
export interface OwnerSnapshot {
  key: number;
  /** Undefined for the plant, and for an axis that has been erased. */
  axis: { id: string; open: TableRows[] } | undefined;
  /** Those that have changed. One without rows is gone. */
  pages: Iterable<[string, TableRows]>;
  /** It has no other pages. */
  isWhole?: true;
}

interface OpenRow {
  table: string;
  rowid: number;
  page: string;
  stillFor: number;
}

/**
 * Turns a working copy's changes into what must be written. Every row is then either on its page as it stands, or in
 * its axis's open value; and a row that was erased is in neither.
 */
export class Snapshots {
  readonly #store: ScratchStore;
  /** By owner, and then by table and rowid. */
  readonly #open = new Map<number, Map<string, OpenRow>>();

  /** The store's only changes so far are the open rows that were put over its pages. */
  constructor(store: ScratchStore) {
    this.#store = store;
    // These stay open, since their pages may be behind. The rows that they replaced need no writing.
    for (const { owner, table, rowid, page, isErased } of store.takeChanges()) {
      if (page && !isErased) this.#openOf(owner).set(`${table} ${rowid}`, { table, rowid, page, stillFor: 0 });
    }
  }

  take(): OwnerSnapshot[] {
    const byOwner = new Map<number, RowChange[]>();
    for (const change of this.#store.takeChanges()) {
      const changes = byOwner.get(change.owner) ?? [];
      changes.push(change);
      byOwner.set(change.owner, changes);
    }
    return [...byOwner].map(([key, changes]) => ({
      key,
      pages: [...this.#pagesOf(key, this.#closeRows(key, changes))],
      axis: this.#axisOf(key),
    }));
  }

  /** Everything, read only as it is written. The store must stay as it is meanwhile. */
  whole(): OwnerSnapshot[] {
    const { rows } = this.#store;
    this.#open.clear();
    return [PLANT, ...rows.axes().map(({ key }) => key)].map((key) => ({
      key,
      axis: this.#axisOf(key),
      pages: this.#pagesOf(key, rows.pagesOf(key)),
      isWhole: true,
    }));
  }

  /** Gives the pages that must be written. */
  #closeRows(key: number, changes: RowChange[]): Set<string> {
    const open = this.#openOf(key);
    const pages = new Set<string>();
    for (const row of open.values()) row.stillFor++;
    for (const { table, rowid, page, isErased, isRestless } of changes) {
      if (page === undefined) continue;
      if (isErased) open.delete(`${table} ${rowid}`);
      if (isErased || !isRestless) pages.add(page);
      else open.set(`${table} ${rowid}`, { table, rowid, page, stillFor: 0 });
    }
    for (const { page, stillFor } of open.values()) {
      if (stillFor >= STILL_COMMITS || open.size > MOST_OPEN_ROWS) pages.add(page);
    }
    // A page is written as it stands, so all its rows are closed with it. Those that change again open again.
    for (const [name, { page }] of open) if (pages.has(page)) open.delete(name);
    return pages;
  }

  *#pagesOf(key: number, pages: Iterable<string>): Iterable<[string, TableRows]> {
    for (const page of pages) yield [page, this.#store.rows.page(key, page)];
  }

  #axisOf(key: number): OwnerSnapshot["axis"] {
    const { rows } = this.#store;
    const own = rows.axisRow(key);
    const id = own.rows[0]?.[own.columns.indexOf("id")];
    if (typeof id !== "string") return undefined;
    const rowids = new Map<string, number[]>();
    for (const { table, rowid } of this.#openOf(key).values()) rowids.set(table, [...(rowids.get(table) ?? []), rowid]);
    return { id, open: [own, ...[...rowids].map(([table, ids]) => rows.withRowids(table, ids))] };
  }

  #openOf(key: number): Map<string, OpenRow> {
    const open = this.#open.get(key) ?? new Map<string, OpenRow>();
    this.#open.set(key, open);
    return open;
  }
}
