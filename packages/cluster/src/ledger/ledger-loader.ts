import { setTimeout as sleep } from "node:timers/promises";
import { reasonOf } from "@raceway/config";
import { type LedgerRows, PLANT, pagesForStart, pagesUnder, type TableRows } from "@raceway/store";
import type { Address, Head, Owner } from "./head.ts";
import { inParallel } from "./in-parallel.ts";
import { damaged } from "./ledger-error.ts";
import type { LedgerKeys, Shelf } from "./ledger-keys.ts";
import { decodeValue, type Index } from "./values.ts";

/** A leader that has only just been elected may not have applied the last writes. */
const REREAD_AFTER_MS = [50, 200, 750];
/** In one transaction. */
const PAGES_AT_ONCE = 16;

class MissingValue extends Error {}

export interface LoadedLedger {
  head: Head;
  /** By owner. */
  indexes: Map<number, Index>;
  /** By owner, and not yet among the rows. */
  open: Map<number, TableRows[]>;
  /** By owner, the pages that were left out. */
  absent: Map<number, string[]>;
}

/** Reads a ledger's pages into empty tables, as they stood at one commit. */
export class LedgerLoader {
  readonly #keys: LedgerKeys;
  readonly #rows: LedgerRows;
  readonly #latest: () => Promise<Head>;
  /** The owners that have pages in the tables. `index` is there once they have all. */
  readonly #loaded = new Map<number, { address: string; index?: Index }>();

  /** A value is also missing once a later commit has replaced it. Then this goes on with the head that `latest` gives. */
  constructor(keys: LedgerKeys, rows: LedgerRows, latest: () => Promise<Head>) {
    this.#latest = latest;
    this.#keys = keys;
    this.#rows = rows;
  }

  load(first: Head): Promise<LoadedLedger> {
    return this.#rereading((head = first) => this.#loadAt(head));
  }

  /** For the holder, under whom the head stays. An axis with at most `spare` other pages gets those too. */
  async loadForStart(head: Head, spare: number): Promise<LoadedLedger> {
    const ledger: LoadedLedger = { head, indexes: new Map(), open: new Map(), absent: new Map() };
    await inParallel(head.owners, async (owner) => {
      const open = owner.open ? await this.#readHeld<TableRows[]>(owner, "open", owner.open) : [];
      ledger.open.set(owner.key, open);
      if (!owner.index) return;
      const index = await this.#readHeld<Index>(owner, "closed", owner.index);
      ledger.indexes.set(owner.key, index);
      const pages = Object.keys(index.pages);
      const first = new Set([...pagesForStart(pages, index.notes), ...open.flatMap(pagesUnder)]);
      const others = pages.filter((page) => !first.has(page));
      const isWhole = owner.key === PLANT || others.length <= spare;
      if (!isWhole) ledger.absent.set(owner.key, others);
      const parts: TableRows[] = [];
      const wanted = Object.entries(index.pages).filter(([page]) => isWhole || first.has(page));
      await inParallel(wanted, async ([, address]) => {
        if (parts.push(...(await this.readPage(owner, address))) >= PAGES_AT_ONCE) this.#put(owner, parts.splice(0));
      });
      this.#put(owner, parts);
    });
    return ledger;
  }

  /** For the holder. */
  readPage(owner: Owner, address: Address): Promise<TableRows[]> {
    return this.#readHeld(owner, "closed", address);
  }

  #readHeld<Kind extends Index | TableRows[]>(owner: Owner, shelf: Shelf, address: Address): Promise<Kind> {
    return this.#rereading(() => this.#read<Kind>(owner, shelf, address));
  }

  async #rereading<Result>(attempt: (later?: Head) => Promise<Result>): Promise<Result> {
    const misses = new Map<string, number>();
    for (let head: Head | undefined; ; head = await this.#latest()) {
      try {
        return await attempt(head);
      } catch (error) {
        if (!(error instanceof MissingValue)) throw error;
        const before = misses.get(error.message) ?? 0;
        misses.set(error.message, before + 1);
        if (before === REREAD_AFTER_MS.length) throw damaged(this.#keys.partition, error.message);
        await sleep(REREAD_AFTER_MS[before]);
      }
    }
  }

  async #loadAt(head: Head): Promise<LoadedLedger> {
    const wanted = new Map(head.owners.map(({ key, index }) => [key, String(index)]));
    for (const [key, { address, index }] of this.#loaded) {
      if (index && wanted.get(key) === address) continue;
      this.#rows.atomically(() => this.#rows.erase(key));
      this.#loaded.delete(key);
    }
    for (const owner of head.owners) if (!this.#loaded.has(owner.key)) await this.#loadPages(owner);
    const open = new Map<number, TableRows[]>();
    await inParallel(head.owners, async (owner) => {
      if (owner.open) open.set(owner.key, await this.#read(owner, "open", owner.open));
    });
    const indexes = new Map<number, Index>();
    for (const [key, { index }] of this.#loaded) if (index) indexes.set(key, index);
    return { head, indexes, open, absent: new Map() };
  }

  async #loadPages(owner: Owner): Promise<void> {
    if (!owner.index) return;
    const address = String(owner.index);
    const index = await this.#read<Index>(owner, "closed", owner.index);
    this.#loaded.set(owner.key, { address });
    await inParallel(Object.values(index.pages), async (page) =>
      this.#put(owner, await this.#read(owner, "closed", page)),
    );
    this.#loaded.set(owner.key, { address, index });
  }

  #put({ key }: Owner, parts: TableRows[]): void {
    this.#rows.atomically(() => {
      for (const part of parts) this.#rows.put(key, part);
    });
  }

  async #read<Kind extends Index | TableRows[]>({ id }: Owner, shelf: Shelf, address: Address): Promise<Kind> {
    const what = `${this.#keys.describe(shelf, address)}${id === undefined ? "" : `, which belongs to axis ${id},`}`;
    const value = await this.#keys.get(shelf, address);
    if (!value) throw new MissingValue(`${what} is missing`);
    try {
      return decodeValue<Kind>(value);
    } catch (error) {
      throw damaged(this.#keys.partition, `${what} is damaged (${reasonOf(error)})`);
    }
  }
}

export function putOpenRows(rows: LedgerRows, open: LoadedLedger["open"]): void {
  rows.atomically(() => {
    for (const [key, parts] of open) for (const part of parts) rows.put(key, part);
  });
}
