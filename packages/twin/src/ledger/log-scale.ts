import { NO_BIN } from "./histogram.ts";

const CELL_BITS = 10;
const CELLS = 2 ** CELL_BITS;
/** Far more than rounding can move a value. */
const MARGIN = 1e-9;
const ON_AN_EDGE = -1;
const BITS = new DataView(new ArrayBuffer(8));

/** 0 below `smallest`, and from there 1, 2, 3… with `perOctave` bins to each doubling. A bin keeps its value's sign. */
export class LogScale {
  readonly #smallest: number;
  readonly #perOctave: number;
  /** By the leading bits of a mantissa: the bin within the octave. */
  readonly #steps: Int8Array;

  constructor(smallest: number, perOctave: number) {
    this.#smallest = smallest;
    this.#perOctave = perOctave;
    const stepAt = (mantissa: number): number => Math.floor(perOctave * Math.log2(mantissa));
    this.#steps = Int8Array.from({ length: CELLS }, (_, cell) => {
      const step = stepAt(1 + cell / CELLS - MARGIN);
      return step === stepAt(1 + (cell + 1) / CELLS + MARGIN) ? step : ON_AN_EDGE;
    });
  }

  /** This is what the stored bin numbers mean. */
  binOf(value: number): number {
    const magnitude = Math.abs(value);
    if (magnitude < this.#smallest) return 0;
    const bin = 1 + Math.floor(this.#perOctave * Math.log2(magnitude / this.#smallest));
    return value < 0 ? -bin : bin;
  }

  /** The magnitudes that are in a bin whatever the rounding. */
  interiorOf(bin: number): { from: number; to: number } {
    const edge = (below: number): number => this.#smallest * 2 ** (below / this.#perOctave);
    return { from: bin === 0 ? 0 : edge(bin - 1) * (1 + MARGIN), to: edge(bin) * (1 - MARGIN) };
  }

  /** The bins of `binOf`, and `NO_BIN` for NaN. A number's exponent is its octave, so only one near an edge needs a logarithm. */
  binsOf(values: Float64Array, count: number, bins: Int32Array): void {
    const smallest = this.#smallest;
    const perSmallest = 1 / smallest;
    const perOctave = this.#perOctave;
    const steps = this.#steps;
    const bits = BITS;
    for (let index = 0; index < count; index++) {
      const value = values[index]!;
      const magnitude = Math.abs(value);
      if (!(magnitude >= smallest)) {
        bins[index] = magnitude < smallest ? 0 : NO_BIN;
        continue;
      }
      bits.setFloat64(0, magnitude * perSmallest, true);
      // The sign, 11 bits of exponent biased by 1023, and the mantissa's first 20.
      const high = bits.getInt32(4, true);
      const step = steps[(high & 0xfffff) >> (20 - CELL_BITS)]!;
      const bin = 1 + perOctave * ((high >> 20) - 1023) + step;
      if (step < 0) bins[index] = this.binOf(value);
      else bins[index] = value < 0 ? -bin : bin;
    }
  }
}
