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

  add(terms: Terms, weight: number): void {
    for (let at = 0; at < PRODUCTS.length; at++) {
      const product = PRODUCTS[at]!;
      this.#sums[at]! += terms[product[0]] * terms[product[1]] * terms[product[2]] * weight;
    }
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

export function addTermPeaks(tally: Tally, terms: Terms): void {
  for (const [at, term] of terms.entries()) if (term > 0) addMaximum(tally, `term${at}`, term);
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
