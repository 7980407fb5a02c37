const MOST = 5;

/**
 * A few things worth telling whoever sets up a publisher. However often they happen, the text changes at most five
 * times between two sweeps.
 */
export class Remarks {
  /** Each remark, and whether it has come up since the last sweep. */
  readonly #fresh = new Map<string, boolean>();
  readonly #changed: () => void;

  constructor(changed: () => void) {
    this.#changed = changed;
  }

  get all(): string[] {
    return [...this.#fresh.keys()];
  }

  add(remark: string): void {
    const known = this.#fresh.has(remark);
    if (!known && this.#fresh.size >= MOST) return;
    this.#fresh.set(remark, true);
    if (!known) this.#changed();
  }

  /** Forgets what has stopped happening. */
  sweep(): void {
    const before = this.#fresh.size;
    for (const [remark, fresh] of this.#fresh) {
      if (fresh) this.#fresh.set(remark, false);
      else this.#fresh.delete(remark);
    }
    if (this.#fresh.size < before) this.#changed();
  }
}
