import { type Histogram, NO_BIN } from "./histogram.ts";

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

  #add(bin: number, first: number, second: number): void {
    const sums = this.#sums;
    let entry = this.#entries[bin & (CELLS - 1)]!;
    if (entry < this.#count && this.#bins[entry] === bin) {
      sums[2 * entry]! += first;
      sums[2 * entry + 1]! += second;
      return;
    }
    entry = this.#count++;
    this.#entries[bin & (CELLS - 1)] = entry;
    this.#bins[entry] = bin;
    sums[2 * entry] = first;
    sums[2 * entry + 1] = second;
  }

  /** Starts afresh with these samples. */
  fill(bins: Int32Array, firsts: Float64Array, seconds: Float64Array, count: number): this {
    this.#count = 0;
    for (let index = 0; index < count; ) {
      const bin = bins[index]!;
      let first = 0;
      let second = 0;
      do {
        first += firsts[index]!;
        second += seconds[index]!;
      } while (++index < count && bins[index] === bin);
      this.#add(bin, first, second);
    }
    return this;
  }

  enterIn(histogram: Histogram, times = 1): void {
    const bins = this.#bins;
    const sums = this.#sums;
    for (let entry = 0; entry < this.#count; entry++) {
      const bin = bins[entry]!;
      if (bin !== NO_BIN) histogram.add(bin, sums[2 * entry]! * times, sums[2 * entry + 1]! * times);
    }
  }
}
