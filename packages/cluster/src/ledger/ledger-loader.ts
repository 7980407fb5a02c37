import { setTimeout as sleep } from "node:timers/promises";
import { type LedgerRows, reasonOf, type TableRows } from "@raceway/store";
import type { Address, Head, Owner } from "./head.ts";
import { inParallel } from "./in-parallel.ts";
import { damaged } from "./ledger-error.ts";
import type { LedgerKeys, Shelf } from "./ledger-keys.ts";
import { decodeValue, type Index } from "./values.ts";

/** A leader that has only just been elected may not have applied the last writes. */
const REREAD_AFTER_MS = [50, 200, 750];

class MissingValue extends Error {}

export interface LoadedLedger {
  head: Head;
  /** By owner. */
  indexes: Map<number, Index>;
  /** By owner, and not yet among the rows. */
  open: Map<number, TableRows[]>;
}

/** Reads a ledger's pages into empty tables, as they stood at one commit. */
export class LedgerLoader {
  readonly #keys: LedgerKeys;
  readonly #rows: LedgerRows;
  /** The owners that have pages in the tables. `index` is there once they have all. */
  readonly #loaded = new Map<number, { address: string; index?: Index }>();

  constructor(keys: LedgerKeys, rows: LedgerRows) {
    this.#keys = keys;
    this.#rows = rows;
  }

  /** A value is also missing once a later commit has replaced it. Then this goes on with the head that `latest` gives. */
  async load(first: Head, latest: () => Promise<Head>): Promise<LoadedLedger> {
    const misses = new Map<string, number>();
    for (let head = first; ; head = await latest()) {
      try {
        return await this.#loadAt(head);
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
    return { head, indexes, open };
  }

  async #loadPages(owner: Owner): Promise<void> {
    if (!owner.index) return;
    const address = String(owner.index);
    const index = await this.#read<Index>(owner, "closed", owner.index);
    this.#loaded.set(owner.key, { address });
    await inParallel(Object.values(index.pages), async (page) => {
      const parts = await this.#read<TableRows[]>(owner, "closed", page);
      this.#rows.atomically(() => {
        for (const part of parts) this.#rows.put(owner.key, part);
      });
    });
    this.#loaded.set(owner.key, { address, index });
  }

  async #read<Kind extends Index | TableRows[]>({ id }: Owner, shelf: Shelf, address: Address): Promise<Kind> {
    const what = `${this.#keys.describe(shelf, address)}${id === undefined ? "" : `, which belongs to axis ${id},`}`;
    const value = await this.#keys.get(shelf, address);
    if (!value) throw new MissingValue(`${what} is missing`);
    try {
      return await decodeValue<Kind>(value);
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
