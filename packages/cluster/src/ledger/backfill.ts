import { reasonOf } from "@raceway/config";
import {
  type AbsentPage,
  PAGED_TABLES,
  type PageSource,
  type ScratchStore,
  StoreError,
  type TableRows,
} from "@raceway/store";
import type { BackfillRota } from "./backfill-rota.ts";
import type { Address } from "./head.ts";
import { inParallel } from "./in-parallel.ts";
import { LedgerFenced, nameOf } from "./ledger-error.ts";
import type { LedgerKeys } from "./ledger-keys.ts";
import type { LedgerLoader, LoadedLedger } from "./ledger-loader.ts";
import { decodeValue } from "./values.ts";

const PAGES_A_STEP = 8;
/** A pump's signal reads the service log, and one search reads the alarms of all axes. */
const FIRST_TABLES = ["service", "alarms"];

/**
 * Brings a working copy the pages that its takeover left out: by and by, sooner for whoever waits, and on the spot for
 * a statement that needs them. A page is never rewritten before it has come, so its address holds until then.
 */
export class Backfill implements PageSource {
  readonly #store: ScratchStore;
  readonly #keys: LedgerKeys;
  readonly #loader: LedgerLoader;
  readonly #ledger: LoadedLedger;
  readonly #rota: BackfillRota;
  readonly #underWay = new Map<AbsentPage, Promise<void>>();

  constructor(store: ScratchStore, keys: LedgerKeys, loader: LedgerLoader, ledger: LoadedLedger, rota: BackfillRota) {
    this.#store = store;
    this.#keys = keys;
    this.#loader = loader;
    this.#ledger = ledger;
    this.#rota = rota;
    store.fetchFrom(this);
    for (const [owner, pages] of ledger.absent) {
      for (const page of pages) store.absent.add(owner, page, ledger.indexes.get(owner)?.notes[page]);
    }
  }

  /** Resolves once all are here. After a failure, the store has the fault. */
  async run(): Promise<void> {
    const { absent } = this.#store;
    const tables = new Set([...FIRST_TABLES, ...Object.keys(PAGED_TABLES)]);
    // The newest are the likeliest to be asked for.
    const queue = [...tables].flatMap((table) => absent.matching({ table }).sort((a, b) => b.to - a.to));
    for (let at = 0; at < queue.length && absent.count > 0; at += PAGES_A_STEP) {
      const pages = queue.slice(at, at + PAGES_A_STEP);
      if (pages.some((page) => absent.has(page))) await this.#rota.inTurn(() => this.hurry(pages));
    }
  }

  hurry(pages: AbsentPage[]): Promise<void> {
    return inParallel(pages, async (page) => {
      if (!this.#store.absent.has(page)) return;
      const fetching = this.#underWay.get(page) ?? this.#fetch(page).finally(() => this.#underWay.delete(page));
      this.#underWay.set(page, fetching);
      await fetching;
    });
  }

  fetchNow(pages: AbsentPage[]): TableRows[][] {
    try {
      const addresses = pages.map((page) => this.#addressOf(page));
      return this.#keys.getNow(this.#rota.reader, addresses).map((value) => decodeValue<TableRows[]>(value));
    } catch (error) {
      const what = `The history of ${nameOf(this.#keys.partition)} was needed before it had been loaded`;
      throw this.#failure(new StoreError(`${what}, and could not be fetched: ${reasonOf(error)}.`, { cause: error }));
    }
  }

  async #fetch(page: AbsentPage): Promise<void> {
    const { absent } = this.#store;
    try {
      absent.requireSound();
      const owner = this.#ledger.head.owners.find(({ key }) => key === page.owner) ?? { key: page.owner };
      absent.supply(page, await this.#loader.readPage(owner, this.#addressOf(page)));
    } catch (error) {
      // It may have been fetched on the spot, rewritten and swept away since it was asked for.
      if (absent.has(page)) throw absent.fail(this.#failure(error));
    }
  }

  #failure(error: unknown): unknown {
    const cause = error instanceof StoreError ? error.cause : error;
    if (!(cause instanceof LedgerFenced)) this.#rota.wantsWhole.add(this.#keys.partition);
    return error;
  }

  #addressOf({ owner, name }: AbsentPage): Address {
    const address = this.#ledger.indexes.get(owner)?.pages[name];
    if (!address) throw new Error(`the page ${name} is in no index`);
    return address;
  }
}
