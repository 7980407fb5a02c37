import type { Partition } from "../subjects.ts";
import type { Lease } from "./lease.ts";
import type { Presence } from "./presence.ts";

/** What a `hold` gets for its last commit, before the partition moves without it. */
const HANDOVER_MS = 30_000;

/** One lease, from its claim until its `hold` has settled. Once lost, it is never held again. */
export class Tenure implements Lease {
  readonly partition: Partition;
  readonly epoch: number;
  readonly beganMs = performance.now();
  /** When it was recalled or lost. */
  #askedToEndMs: number | undefined;
  readonly #presence: Presence;
  readonly #spell: number;
  readonly #lost = new AbortController();
  readonly #recalled = new AbortController();

  constructor(partition: Partition, epoch: number, presence: Presence, spell: number) {
    this.partition = partition;
    this.epoch = epoch;
    this.#presence = presence;
    this.#spell = spell;
  }

  get lost(): AbortSignal {
    return this.#lost.signal;
  }

  get recalled(): AbortSignal {
    return this.#recalled.signal;
  }

  get isStuck(): boolean {
    return this.#askedToEndMs !== undefined && performance.now() - this.#askedToEndMs > HANDOVER_MS;
  }

  isHeld(): boolean {
    return !this.lost.aborted && this.#presence.spell === this.#spell;
  }

  lose(why: string): void {
    this.#askedToEndMs ??= performance.now();
    this.#lost.abort(new Error(`The lease of partition ${this.partition} ${why}.`));
  }

  recall(): void {
    this.#askedToEndMs ??= performance.now();
    this.#recalled.abort();
  }
}
