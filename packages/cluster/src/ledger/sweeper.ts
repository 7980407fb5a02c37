import type { Address } from "./head.ts";
import { type LedgerKeys, SHELVES, type Shelf } from "./ledger-keys.ts";

export interface Value {
  shelf: Shelf;
  address: Address;
}

function commitOf({ shelf, address: [tenure, commit] }: Value): string {
  return `${shelf} ${tenure} ${commit}`;
}

/**
 * Removes values that no head will lead to again. That holds whoever has the partition by now: a value that one head
 * has dropped never comes back, and neither does one that an earlier tenure wrote and never got into a head.
 */
export class Sweeper {
  readonly #keys: LedgerKeys;
  readonly #graceMs: number;
  /** The numbers of the values in use, by shelf and commit. */
  readonly #live = new Map<string, Set<number>>();
  readonly #dropped: { dueMs: number; values: Value[] }[] = [];
  #work: Promise<void> = Promise.resolve();
  #isBusy = false;

  /** Dropped values stay for `graceMs`, so that a reader who does not fence can finish with the head that it has. */
  constructor(keys: LedgerKeys, graceMs: number) {
    this.#keys = keys;
    this.#graceMs = graceMs;
  }

  /** To be called once a head is written, with the values that it has gained and lost. */
  note(added: Value[], dropped: Value[]): void {
    for (const value of added) {
      this.#live.set(commitOf(value), (this.#live.get(commitOf(value)) ?? new Set<number>()).add(value.address[2]));
    }
    for (const value of dropped) {
      const numbers = this.#live.get(commitOf(value));
      numbers?.delete(value.address[2]);
      if (numbers?.size === 0) this.#live.delete(commitOf(value));
    }
    if (dropped.length > 0) this.#dropped.push({ dueMs: performance.now() + this.#graceMs, values: dropped });
    if (!this.#isBusy) this.#work = this.#work.then(() => this.#removeDue());
  }

  /** Looks for what the tenures before this one left behind. All values in use must have been noted. */
  collectBefore(tenure: number): void {
    const collect = async (): Promise<void> => {
      for (const shelf of SHELVES) {
        const values = (await this.#keys.list(shelf))
          .map((address) => ({ shelf, address: address as Address }))
          .filter((value) => value.address[0] < tenure && !this.#live.get(commitOf(value))?.has(value.address[2]));
        this.#dropped.push({ dueMs: performance.now() + this.#graceMs, values });
      }
      await this.#removeDue();
    };
    // The next tenure looks again.
    this.#work = this.#work.then(collect).catch(() => {});
  }

  /** Resolves when nothing is being removed. */
  idle(): Promise<void> {
    return this.#work;
  }

  async #removeDue(): Promise<void> {
    this.#isBusy = true;
    try {
      while (this.#dropped[0] && this.#dropped[0].dueMs <= performance.now()) {
        const done = new Set<string>();
        for (const value of this.#dropped[0].values) {
          // A busy partition replaces all of a commit's open values at once, which one request can remove.
          const name = value.address.slice(0, this.#live.has(commitOf(value)) ? 3 : 2);
          if (!done.has(`${value.shelf} ${name}`)) await this.#keys.remove(value.shelf, name);
          done.add(`${value.shelf} ${name}`);
        }
        this.#dropped.shift();
      }
    } catch {
      // They take up room until the next commit tries again.
    } finally {
      this.#isBusy = false;
    }
  }
}
