import type { Histogram } from "./histogram.ts";

const CELLS = 2048;

/**
 * One batch's sums by bin. A noisy signal comes back to a few bins again and again, and a large plant's histograms are
 * not in the processor's cache. So the batch is added up here, and each bin is then looked up once.
 */
export class BinSums {
  readonly #bins: Int32Array;
  readonly #sums: Float64Array;
  /** Where a bin was last entered, by its low bits. It is checked, so it needs no clearing. */
  readonly #entries = new Uint16Array(CELLS);
  #count = 0;

  constructor(capacity: number) {
    this.#bins = new Int32Array(capacity);
    this.#sums = new Float64Array(2 * capacity);
  }

  /** Starts afresh with these samples. */
  fill(bins: Int32Array, firsts: Float64Array, seconds: Float64Array, count: number): this {
    const entered = this.#bins;
    const entries = this.#entries;
    const sums = this.#sums;
    let used = 0;
    for (let index = 0; index < count; ) {
      const bin = bins[index]!;
      let first = 0;
      let second = 0;
      do {
        first += firsts[index]!;
        second += seconds[index]!;
      } while (++index < count && bins[index] === bin);

      const entry = entries[bin & (CELLS - 1)]!;
      if (entry < used && entered[entry] === bin) {
        sums[2 * entry]! += first;
        sums[2 * entry + 1]! += second;
        continue;
      }
      entries[bin & (CELLS - 1)] = used;
      entered[used] = bin;
      sums[2 * used] = first;
      sums[2 * used++ + 1] = second;
    }
    this.#count = used;
    return this;
  }

  enterIn(histogram: Histogram, times = 1): void {
    histogram.addAll(this.#bins, this.#sums, this.#count, times);
  }
}
