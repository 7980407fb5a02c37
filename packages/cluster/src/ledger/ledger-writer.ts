import { noteOf, PLANT, STORE_FORMAT, type TableRows, trimNotes } from "@raceway/store";
import type { Position } from "../position.ts";
import type { Address, Head, Owner } from "./head.ts";
import { inParallel } from "./in-parallel.ts";
import { LedgerFenced, nameOf } from "./ledger-error.ts";
import type { LedgerKeys, Shelf, StoredHead } from "./ledger-keys.ts";
import type { OwnerSnapshot } from "./snapshots.ts";
import { Sweeper, type Value } from "./sweeper.ts";
import { encodeValue, type Index } from "./values.ts";

export interface Commit {
  position: Position;
  snapshots: OwnerSnapshot[];
  /** To be added to the owners' own. */
  origins?: Map<number, string>;
}

/** Writes one tenure's commits: new values under new keys, and then the head. After a failure it must not be used. */
export class LedgerWriter {
  readonly sweeper: Sweeper;
  /** Values only, since it was opened. */
  readonly written = { keys: 0, bytes: 0 };
  readonly #keys: LedgerKeys;
  readonly #indexes: Map<number, Index>;
  #stored: StoredHead;
  /** In the commit under way. */
  #added: Value[] = [];
  #dropped: Value[] = [];
  #values = 0;

  constructor(keys: LedgerKeys, stored: StoredHead, indexes: Map<number, Index>, graceMs: number) {
    this.#keys = keys;
    this.#stored = stored;
    this.#indexes = indexes;
    this.sweeper = new Sweeper(keys, graceMs);
    const inUse = stored.head.owners.flatMap(({ key, open, index }) => [
      ...valuesAt("open", [open]),
      ...valuesAt("closed", [index, ...Object.values(indexes.get(key)?.pages ?? {})]),
    ]);
    this.sweeper.note(inUse, []);
  }

  get head(): Head {
    return this.#stored.head;
  }

  originsOf(key: number): string[] {
    return this.#indexes.get(key)?.origins ?? [];
  }

  async write({ position, snapshots, origins }: Commit): Promise<void> {
    const owners = new Map(this.head.owners.map((owner) => [owner.key, { ...owner }]));
    const withNewIndex = new Set<Owner>();
    await inParallel(this.#writes(snapshots, owners, withNewIndex), (write) => write());
    for (const [key, origin] of origins ?? []) {
      const owner = owners.get(key) ?? { key };
      owners.set(key, owner);
      this.#indexOf(key).origins.push(origin);
      withNewIndex.add(owner);
    }
    await inParallel(withNewIndex, async (owner) => {
      const index = this.#indexOf(owner.key);
      trimNotes(index.notes);
      owner.index = await this.#replace("closed", owner.index, index);
    });

    const commit = this.head.commit + 1;
    const head = { ...this.head, storeFormat: STORE_FORMAT, commit, position, owners: [...owners.values()] };
    const revision = await this.#keys.swapHead(head, this.#stored.revision);
    if (typeof revision !== "number") {
      throw new LedgerFenced(`Another has taken over the ledger of ${nameOf(this.#keys.partition)}.`);
    }
    this.#stored = { head, revision };
    this.sweeper.note(this.#added, this.#dropped);
    [this.#added, this.#dropped, this.#values] = [[], [], 0];
  }

  *#writes(
    snapshots: OwnerSnapshot[],
    owners: Map<number, Owner>,
    withNewIndex: Set<Owner>,
  ): Iterable<() => Promise<void>> {
    for (const { key, axis, pages, isWhole } of snapshots) {
      const owner = owners.get(key) ?? { key };
      const index = this.#indexOf(key);
      const isGone = !axis && key !== PLANT;
      if (isWhole || isGone) {
        this.#drop("closed", Object.values(index.pages));
        index.pages = {};
        index.notes = {};
      }
      if (isGone) {
        this.#drop("open", [owner.open]);
        this.#drop("closed", [owner.index]);
        owners.delete(key);
        this.#indexes.delete(key);
        continue;
      }
      owners.set(key, owner);
      if (isWhole) withNewIndex.add(owner);
      if (axis) {
        owner.id = axis.id;
        yield async () => {
          owner.open = await this.#replace("open", owner.open, axis.open);
        };
      }
      for (const [name, page] of pages) {
        withNewIndex.add(owner);
        const note = page.rows.length > 0 && noteOf(page);
        if (note) index.notes[name] = note;
        else delete index.notes[name];
        if (page.rows.length > 0) {
          yield async () => {
            index.pages[name] = await this.#replace("closed", index.pages[name], [page]);
          };
        } else {
          this.#drop("closed", [index.pages[name]]);
          delete index.pages[name];
        }
      }
    }
  }

  async #replace(shelf: Shelf, old: Address | undefined, contents: Index | TableRows[]): Promise<Address> {
    const name = [this.head.tenure, this.head.commit + 1, this.#values++] as const;
    const value = await encodeValue(contents);
    const address: Address = [...name, await this.#keys.put(shelf, [...name], value)];
    this.#added.push({ shelf, address });
    this.#drop(shelf, [old]);
    this.written.keys += address[3];
    this.written.bytes += value.length;
    return address;
  }

  #drop(shelf: Shelf, addresses: (Address | undefined)[]): void {
    for (const value of valuesAt(shelf, addresses)) this.#dropped.push(value);
  }

  #indexOf(key: number): Index {
    const index = this.#indexes.get(key) ?? { pages: {}, notes: {}, origins: [] };
    this.#indexes.set(key, index);
    return index;
  }
}

function valuesAt(shelf: Shelf, addresses: (Address | undefined)[]): Value[] {
  return addresses.flatMap((address) => (address ? [{ shelf, address }] : []));
}
