import type { Measures } from "../ledger/bucket.ts";
import { addMaximum, addSum, sumOf, type Tally } from "../ledger/tally.ts";

export type Terms = readonly [number, number, number];

/** The ten products of three terms that make up the cube of their sum, with how often each occurs. */
const PRODUCTS = [
  [0, 0, 0, 1],
  [1, 1, 1, 1],
  [2, 2, 2, 1],
  [0, 0, 1, 3],
  [0, 0, 2, 3],
  [0, 1, 1, 3],
  [1, 1, 2, 3],
  [0, 2, 2, 3],
  [1, 2, 2, 3],
  [0, 1, 2, 6],
] as const;

/**
 * A load of the form a·x + b·y + c·z depends on the part through a, b and c. Sums of the terms' products give its cube
 * exactly for any other part, so correcting a model or the number of nuts re-rates the past.
 */
export class CubedTerms {
  readonly #name: string;
  readonly #sums = new Float64Array(PRODUCTS.length);

  constructor(name: string) {
    this.#name = name;
  }

  add(x: number, y: number, z: number, weight: number): void {
    const sums = this.#sums;
    // In the order of `PRODUCTS`.
    sums[0]! += x * x * x * weight;
    sums[1]! += y * y * y * weight;
    sums[2]! += z * z * z * weight;
    sums[3]! += x * x * y * weight;
    sums[4]! += x * x * z * weight;
    sums[5]! += x * y * y * weight;
    sums[6]! += y * y * z * weight;
    sums[7]! += x * z * z * weight;
    sums[8]! += y * z * z * weight;
    sums[9]! += x * y * z * weight;
  }

  close(tally: Tally): void {
    for (const [at, sum] of this.#sums.entries()) addSum(tally, `${this.#name}${at}`, sum);
  }

  /** Σ (a·x + b·y + c·z)³ · weight. */
  cubedIn(tally: Tally, factors: Terms): number {
    return PRODUCTS.reduce(
      (sum, [i, j, k, times], at) =>
        sum + times * factors[i] * factors[j] * factors[k] * sumOf(tally, `${this.#name}${at}`),
      0,
    );
  }
}

/** The maxima `term0` to `term2`, of those that were ever above 0. */
export class TermPeaks {
  readonly #peaks = new Float64Array(3);

  add(x: number, y: number, z: number): void {
    const peaks = this.#peaks;
    if (x > peaks[0]!) peaks[0] = x;
    if (y > peaks[1]!) peaks[1] = y;
    if (z > peaks[2]!) peaks[2] = z;
  }

  close(tally: Tally): void {
    for (const [at, peak] of this.#peaks.entries()) if (peak > 0) addMaximum(tally, `term${at}`, peak);
  }
}

/**
 * Brings the figures that are kept for the whole load in line with other factors, which multiply its cube by `growth`.
 * The new peak takes the terms' peaks as if they had come together, which is on the safe side.
 */
export function rescaleLoad({ tally, histograms }: Measures, factors: Terms, growth: number): void {
  if (tally.maxima.load !== undefined) {
    tally.maxima.load = factors.reduce((sum, factor, at) => sum + factor * (tally.maxima[`term${at}`] ?? 0), 0);
  }
  if (!Number.isFinite(growth)) return;
  tally.sums.cubedLoad = sumOf(tally, "cubedLoad") * growth;
  for (const histogram of Object.values(histograms)) histogram.scaleSecondSums(growth);
}
