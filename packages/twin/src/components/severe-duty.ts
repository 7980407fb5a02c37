import { isSevereDuty } from "@raceway/mechanics";
import type { Histogram } from "../ledger/histogram.ts";
import { sumOf, type Tally } from "../ledger/tally.ts";
import { loadsOf } from "./load-meter.ts";

/** Travel outside the conditions of the lubrication interval. That by load stands apart, since it follows the rating. */
export class SevereDuty {
  readonly sums = { severeByLoad: 0, severeOtherwise: 0, severeByBoth: 0 };
  readonly #rating: number;

  constructor({ dynamicRating }: { dynamicRating: number }) {
    this.#rating = dynamicRating;
  }

  add(load: number, travel: number, temperature: number, dn: number): void {
    const byLoad = isSevereDuty({ loadRatio: Math.abs(load) / this.#rating, temperature: Number.NaN, dn: Number.NaN });
    const otherwise = isSevereDuty({ loadRatio: 0, temperature, dn });
    if (byLoad) this.sums.severeByLoad += travel;
    if (otherwise) this.sums.severeOtherwise += travel;
    if (byLoad && otherwise) this.sums.severeByBoth += travel;
  }

  sumsFromSpectrum(spectrum: Histogram | undefined): { severeByLoad: number } {
    for (const [load, travel] of loadsOf(spectrum)) this.add(load, travel, Number.NaN, Number.NaN);
    return { severeByLoad: this.sums.severeByLoad };
  }
}

export function severeTravelOf(tally: Tally): number {
  const byLoad = sumOf(tally, "severeByLoad");
  const either = byLoad + sumOf(tally, "severeOtherwise") - Math.min(byLoad, sumOf(tally, "severeByBoth"));
  return Math.min(either, sumOf(tally, "travel"));
}
