import type { SplineSpec } from "@raceway/config";
import { SPLINE_LIFT_OFF, shaftUtilisation, splineLoadFactorAt, temperatureFactorAt } from "@raceway/mechanics";
import type { Histograms } from "../ledger/histogram.ts";
import { addMaximum, addSum, addSums, type Tally } from "../ledger/tally.ts";
import type { Rows } from "../motion/window.ts";
import { LoadMaps, LoadMeter } from "./load-meter.ts";
import { CubedTerms, TermPeaks, type Terms } from "./load-terms.ts";
import type { Meter } from "./meter.ts";
import { RATED } from "./rated-rows.ts";
import { SevereDuty } from "./severe-duty.ts";

export const PLAIN = "terms";
export const BY_SPEED = "termsBySpeed";
const UNIT_SECTION = { sectionModulus: 1, polarModulus: 1, polarMoment: 1 };

export function liftsOff(load: number, { preload }: SplineSpec): boolean {
  return preload > 0 && load >= SPLINE_LIFT_OFF * preload;
}

export class SplineMeter implements Meter {
  readonly #part: SplineSpec;
  readonly #termFactors: Terms;
  readonly #loads: LoadMeter;
  readonly #maps: LoadMaps;
  readonly #severe: SevereDuty;
  // Both are always kept, so that the load factor can be changed afterwards, to by-speed or from it.
  readonly #plain = new CubedTerms(PLAIN);
  readonly #bySpeed = new CubedTerms(BY_SPEED);
  readonly #sums = { unratedHeat: 0, liftedOff: 0 };
  readonly #peaks = new TermPeaks();
  #bendingModulus = Number.NEGATIVE_INFINITY;
  #torsionModulus = Number.NEGATIVE_INFINITY;

  constructor(part: SplineSpec, termFactors: Terms, histograms: Histograms) {
    this.#part = part;
    this.#termFactors = termFactors;
    this.#loads = new LoadMeter(histograms);
    this.#maps = new LoadMaps(histograms);
    this.#severe = new SevereDuty(part);
  }

  add(rows: Rows): void {
    const { window } = rows;
    const { temperatureFactors } = this.#part;
    const rated = RATED.of(rows, window.travel, window.splineLoad);
    this.#loads.add(rated);
    this.#maps.add(rated);
    for (let index = 0; index < rated.count; index++) {
      const row = rated.row[index]!;
      const travel = rated.advance[index]!;
      const temperatureFactor = temperatureFactorAt(window.temperature[row]!, temperatureFactors);
      if (temperatureFactor === undefined) this.#sums.unratedHeat += travel;
      if (liftsOff(rated.load[index]!, this.#part)) this.#sums.liftedOff += travel;
      const weight = travel / cube(temperatureFactor ?? temperatureFactors?.at(-1)?.[1] ?? 1);
      const loadFactor = splineLoadFactorAt(Math.abs(window.speed[row]! || window.velocity[row]! || 0));
      const radial = window.radial[row]! || 0;
      const moment = window.moment[row]! || 0;
      const torque = window.splineTorque[row]! || 0;
      this.#plain.add(radial, moment, torque, weight);
      this.#bySpeed.add(radial, moment, torque, weight * cube(loadFactor));
    }
    this.#severe.add(rows, window.splineLoad);
    this.#addPeaks(rows);
  }

  close(tally: Tally): void {
    for (const meter of [this.#plain, this.#bySpeed, this.#loads, this.#peaks]) meter.close(tally);
    addSums(tally, this.#sums);
    addSums(tally, this.#severe.sums);
    addSum(tally, "cubedLoadHot", this.#plain.cubedIn(tally, this.#termFactors));
    addMaximum(tally, "bendingModulus", this.#bendingModulus);
    addMaximum(tally, "torsionModulus", this.#torsionModulus);
  }

  /** The shaft's are kept apart from its section, so that they still hold when that is corrected. */
  #addPeaks({ window, from, to }: Rows): void {
    for (let row = from; row < to; row++) {
      if (Number.isNaN(window.splineLoad[row])) continue;
      const moment = window.moment[row]! || 0;
      const torque = window.splineTorque[row]! || 0;
      const { bending, torsion } = shaftUtilisation(moment, torque, UNIT_SECTION);
      this.#peaks.add(window.radial[row]!, moment, torque);
      if (bending > this.#bendingModulus) this.#bendingModulus = bending;
      if (torsion > this.#torsionModulus) this.#torsionModulus = torsion;
    }
  }
}

function cube(value: number): number {
  return value * value * value;
}
