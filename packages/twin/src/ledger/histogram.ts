/** Stands for a sample that belongs in no bin. */
export const NO_BIN = -(2 ** 30);

/** A slot is a bin's number, NaN while it is free, and its two sums. */
const SLOT = 3;
const FEWEST_SLOTS = 8;
const FULLEST = 0.8;
/** Odd, so that a search passes every slot. */
const SEARCH_STEP = 5;
/** Its fraction in 32 bits, which scatters successive numbers most evenly. */
const GOLDEN_RATIO = 0x9e3779b1;
const NO_SLOTS = [Number.NaN, 0, 0];
/** Never read. The compiler would drop reads whose result went nowhere. */
const FETCHED = new Float64Array(1);

/** Where the search for a bin begins. Four neighbours lie together, since a signal wanders from one to the next. */
function homeOf(bin: number, mask: number): number {
  return (((Math.imul(bin >> 2, GOLDEN_RATIO) >>> (Math.clz32(mask) + 2)) << 2) | (bin & 3)) & mask;
}

/**
 * Sparse: bin number to its two sums. What the sums mean is up to the histogram. Bin numbers are stored.
 *
 * Each axis holds today's in memory and adds to them with every sample. A hash table in one array of numbers takes a
 * third of the room of a Map of pairs, and one memory access for a bin instead of four.
 */
export class Histogram {
  #slots = NO_SLOTS;
  #mask = 0;
  #size = 0;

  constructor(bins: Iterable<readonly [bin: number, sums: readonly [number, number]]> = []) {
    for (const [bin, [first, second]] of bins) this.add(bin, first, second);
  }

  get size(): number {
    return this.#size;
  }

  add(bin: number, first: number, second: number): void {
    const at = this.#claim(bin | 0);
    this.#slots[at + 1]! += first;
    this.#slots[at + 2]! += second;
  }

  /** `sums` holds two for each bin. */
  addAll(bins: Int32Array, sums: Float64Array, count: number, times: number): void {
    this.#fetch(bins, count);
    for (let entry = 0; entry < count; entry++) {
      const bin = bins[entry]!;
      if (bin === NO_BIN) continue;
      const at = this.#claim(bin);
      const slots = this.#slots;
      slots[at + 1]! += sums[2 * entry]! * times;
      slots[at + 2]! += sums[2 * entry + 1]! * times;
    }
  }

  scaleSecondSums(factor: number): void {
    if (this.#size === 0) return;
    for (let at = 0; at < this.#slots.length; at += SLOT) this.#slots[at + 2]! *= factor;
  }

  /** In no order, and quicker than iterating. */
  visit(visitor: (bin: number, first: number, second: number) => void): void {
    const slots = this.#slots;
    for (let at = 0; at < slots.length; at += SLOT) {
      if (!Number.isNaN(slots[at])) visitor(slots[at]! | 0, slots[at + 1]!, slots[at + 2]!);
    }
  }

  /** Copies, lowest bin first. */
  [Symbol.iterator](): Iterator<[bin: number, sums: [number, number]]> {
    const bins: [number, [number, number]][] = [];
    this.visit((bin, first, second) => bins.push([bin, [first, second]]));
    return bins.sort(([a], [b]) => a - b).values();
  }

  get(bin: number): [number, number] | undefined {
    const at = this.#find(bin);
    return this.#slots[at] === bin ? [this.#slots[at + 1]!, this.#slots[at + 2]!] : undefined;
  }

  keys(): number[] {
    return Array.from(this, ([bin]) => bin);
  }

  /** With nothing that depends on these reads, the processor waits for memory once and not for each bin. */
  #fetch(bins: Int32Array, count: number): void {
    const slots = this.#slots;
    const mask = this.#mask;
    let sum = 0;
    for (let entry = 0; entry < count; entry++) sum += slots[SLOT * homeOf(bins[entry]!, mask) + 1]!;
    FETCHED[0] = sum;
  }

  /** Where a bin is, or would go. */
  #find(bin: number): number {
    const slots = this.#slots;
    const mask = this.#mask;
    let slot = homeOf(bin, mask);
    for (let held = slots[SLOT * slot]!; held !== bin && !Number.isNaN(held); held = slots[SLOT * slot]!) {
      slot = (slot + SEARCH_STEP) & mask;
    }
    return SLOT * slot;
  }

  #claim(bin: number): number {
    const at = this.#find(bin);
    return this.#slots[at] === bin ? at : this.#insert(bin);
  }

  #insert(bin: number): number {
    if (++this.#size > FULLEST * this.#mask) this.#grow();
    const at = this.#find(bin);
    this.#slots[at] = bin;
    this.#slots[at + 1] = 0;
    this.#slots[at + 2] = 0;
    return at;
  }

  #grow(): void {
    const old = this.#slots;
    const count = Math.max(FEWEST_SLOTS, 2 * (this.#mask + 1));
    const slots = new Array<number>(SLOT * count).fill(Number.NaN);
    this.#slots = slots;
    this.#mask = count - 1;
    for (let from = 0; from < old.length; from += SLOT) {
      if (Number.isNaN(old[from])) continue;
      const to = this.#find(old[from]! | 0);
      for (let part = 0; part < SLOT; part++) slots[to + part] = old[from + part]!;
    }
  }
}

export type Histograms = Record<string, Histogram>;

export function histogramIn(histograms: Histograms, name: string): Histogram {
  histograms[name] ??= new Histogram();
  return histograms[name];
}

export function mergeHistograms(histograms: Histograms, other: Histograms, times = 1): Histograms {
  if (times === 0) return histograms;
  for (const name in other) {
    const histogram = histogramIn(histograms, name);
    other[name]!.visit((bin, first, second) => histogram.add(bin, first * times, second * times));
  }
  return histograms;
}
