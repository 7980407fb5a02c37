import { isSevereDuty } from "@raceway/mechanics";
import type { Histogram } from "../ledger/histogram.ts";
import { sumOf, type Tally } from "../ledger/tally.ts";
import { around, type Rows } from "../motion/window.ts";
import { WORKING } from "../motion/working-window.ts";
import { loadsOf } from "./load-meter.ts";
import { finite } from "./meter.ts";

/** Travel outside the conditions of the lubrication interval. That by load stands apart, since it follows the rating. */
export class SevereDuty {
  readonly sums = { severeByLoad: 0, severeOtherwise: 0, severeByBoth: 0 };
  readonly #rating: number;
  readonly #dnPerSpeed: number;

  /** `dnPerSpeed` is in mm·rpm for each m/s, where the part has such a figure. */
  constructor({ dynamicRating }: { dynamicRating: number }, dnPerSpeed = Number.NaN) {
    this.#rating = dynamicRating;
    this.#dnPerSpeed = dnPerSpeed;
  }

  add({ from, to }: Rows, loads: Float64Array): void {
    const { travel, temperature, speed } = WORKING;
    const rating = this.#rating;
    const dnPerSpeed = this.#dnPerSpeed;
    for (let row = from; row < to; row++) {
      const byLoad = isSevereLoad(loads[row]!, rating);
      const otherwise = isSevereDuty({
        loadRatio: 0,
        temperature: temperature[row]!,
        dn: Math.abs(speed[row]!) * dnPerSpeed,
      });
      if (!byLoad && !otherwise) continue;
      const severe = finite(around(travel, row));
      if (byLoad) this.sums.severeByLoad += severe;
      if (otherwise) this.sums.severeOtherwise += severe;
      if (byLoad && otherwise) this.sums.severeByBoth += severe;
    }
  }

  sumsFromSpectrum(spectrum: Histogram | undefined): { severeByLoad: number } {
    let severeByLoad = 0;
    for (const [load, travel] of loadsOf(spectrum)) if (isSevereLoad(load, this.#rating)) severeByLoad += travel;
    return { severeByLoad };
  }
}

function isSevereLoad(load: number, rating: number): boolean {
  return isSevereDuty({ loadRatio: Math.abs(load) / rating, temperature: Number.NaN, dn: Number.NaN });
}

export function severeTravelOf(tally: Tally): number {
  const byLoad = sumOf(tally, "severeByLoad");
  const either = byLoad + sumOf(tally, "severeOtherwise") - Math.min(byLoad, sumOf(tally, "severeByBoth"));
  return Math.min(either, sumOf(tally, "travel"));
}
