const STEPS_TO_TRUST = 5;
const MOST_STREAMS = 1000;

/** Finds gaps in gateways' message counters. Some share one among topics, so each must first be seen to count by one. */
export class Sequences {
  readonly #streams = new Map<string, { count: number; steps: number }>();

  showsGap(stream: string, count: number): boolean {
    const { count: last, steps } = this.#streams.get(stream) ?? { count: Number.NaN, steps: 0 };
    if (this.#streams.size >= MOST_STREAMS) this.#streams.clear();
    const isGap = count > last + 1;
    this.#streams.set(stream, { count, steps: isGap ? 0 : steps + Number(count === last + 1) });
    return isGap && steps >= STEPS_TO_TRUST;
  }
}
