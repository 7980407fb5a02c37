import type { AxisSpec, BearingSpec } from "@raceway/config";
import { rotaryBearingLoad } from "@raceway/mechanics";
import type { Measures } from "../ledger/bucket.ts";
import { sumOf, type Tally } from "../ledger/tally.ts";
import { around, type Rows, type Window } from "../motion/window.ts";
import { Bearing } from "./bearing.ts";
import { LoadMeter } from "./load-meter.ts";
import { addTermPeaks, CubedTerms, rescaleLoad, type Terms } from "./load-terms.ts";
import { measureRunning } from "./running.ts";

/** The bearing in which a rotary spline's nut turns. */
export class SplineBearing extends Bearing {
  /** A screw beside the spline takes the axial force into its own bearings. */
  readonly #carriesAxial: boolean;

  constructor(part: BearingSpec, axis: AxisSpec) {
    super("splineBearing", part, "spline");
    this.#carriesAxial = axis.screw === undefined || axis.screwSpline !== undefined;
  }

  measure(rows: Rows, measures: Measures): void {
    const { window, from, to } = rows;
    const meter = new LoadMeter(measures);
    const cubed = new CubedTerms("terms");
    for (let row = from; row < to; row++) {
      const revolutions = around(window.turn, row) / (2 * Math.PI);
      const terms = this.#termsAt(window, row);
      if (terms) addTermPeaks(measures.tally, terms);
      if (meter.add(this.loadAt(window, row), revolutions, Number.NaN, Number.NaN)) cubed.add(terms!, revolutions);
    }
    cubed.close(measures.tally);
    meter.close();
    measureRunning(rows, measures.tally, window.turn);
  }

  sumsFromSpectrum(): Record<string, number> {
    return {};
  }

  consumed(tally: Tally): number {
    return this.used(sumOf(tally, "cubedLoad"));
  }

  get termFactors(): Terms {
    return [this.#loadOf([1, 0, 0]), this.#loadOf([0, 1, 0]), this.#loadOf([0, 0, 1])];
  }

  retake(measures: Measures): void {
    const cubed = new CubedTerms("terms").cubedIn(measures.tally, this.termFactors);
    rescaleLoad(measures, this.termFactors, cubed / sumOf(measures.tally, "cubedLoad"));
  }

  protected loadAt(window: Window, row: number): number {
    const terms = this.#termsAt(window, row);
    return terms ? this.#loadOf(terms) : Number.NaN;
  }

  #loadOf([axial, radial, moment]: Terms): number {
    return rotaryBearingLoad({ axial, radial, moment }, this.part.diameter ?? Number.POSITIVE_INFINITY);
  }

  #termsAt(window: Window, row: number): Terms | undefined {
    const axial = this.#carriesAxial ? Math.abs(window.force[row]!) : Number.NaN;
    const radial = window.radial[row]!;
    const moment = window.moment[row]!;
    if (Number.isNaN(axial) && Number.isNaN(radial) && Number.isNaN(moment)) return undefined;
    return [axial || 0, radial || 0, moment || 0];
  }
}
