import type { AxisSpec, BearingSpec } from "@raceway/config";
import { rotaryBearingLoad } from "@raceway/mechanics";
import type { Measures } from "../ledger/bucket.ts";
import type { Histograms } from "../ledger/histogram.ts";
import { sumOf, type Tally } from "../ledger/tally.ts";
import type { Rows, Window } from "../motion/window.ts";
import { Bearing } from "./bearing.ts";
import { LoadMeter } from "./load-meter.ts";
import { CubedTerms, rescaleLoad, TermPeaks, type Terms } from "./load-terms.ts";
import { BATCH_ROWS, type Meter } from "./meter.ts";
import { RATED } from "./rated-rows.ts";

const PER_RADIAN = 1 / (2 * Math.PI);
const LOADS = new Float64Array(BATCH_ROWS);

/** The bearing in which a rotary spline's nut turns. */
export class SplineBearing extends Bearing {
  /** A screw beside the spline takes the axial force into its own bearings. */
  readonly #carriesAxial: boolean;

  constructor(part: BearingSpec, axis: AxisSpec) {
    super("splineBearing", part, "spline");
    this.#carriesAxial = axis.screw === undefined || axis.screwSpline !== undefined;
  }

  meter(histograms: Histograms): Meter {
    const loads = new LoadMeter(histograms, PER_RADIAN);
    const cubed = new CubedTerms("terms");
    const peaks = new TermPeaks();
    const add = (rows: Rows): void => {
      const { window, from, to } = rows;
      const { radial, moment } = window;
      for (let row = from; row < to; row++) {
        LOADS[row - from] = this.loadAt(window, row);
        peaks.add(this.#axialAt(window, row), radial[row]!, moment[row]!);
      }
      const rated = RATED.of(rows, window.turn, LOADS, 0);
      loads.add(rated);
      for (let index = 0; index < rated.count; index++) {
        const row = rated.row[index]!;
        cubed.add(
          this.#axialAt(window, row) || 0,
          radial[row]! || 0,
          moment[row]! || 0,
          rated.advance[index]! * PER_RADIAN,
        );
      }
    };
    const close = (tally: Tally): void => {
      for (const meter of [peaks, cubed, loads]) meter.close(tally);
    };
    return { turns: "turn", add, close };
  }

  sumsFromSpectrum(): Record<string, number> {
    return {};
  }

  consumed(tally: Tally): number {
    return this.used(sumOf(tally, "cubedLoad"));
  }

  get termFactors(): Terms {
    return [this.#loadOf(1, 0, 0), this.#loadOf(0, 1, 0), this.#loadOf(0, 0, 1)];
  }

  retake(measures: Measures): void {
    const cubed = new CubedTerms("terms").cubedIn(measures.tally, this.termFactors);
    rescaleLoad(measures, this.termFactors, cubed / sumOf(measures.tally, "cubedLoad"));
  }

  protected loadAt(window: Window, row: number): number {
    const axial = this.#axialAt(window, row);
    const radial = window.radial[row]!;
    const moment = window.moment[row]!;
    if (Number.isNaN(axial) && Number.isNaN(radial) && Number.isNaN(moment)) return Number.NaN;
    return this.#loadOf(axial || 0, radial || 0, moment || 0);
  }

  #loadOf(axial: number, radial: number, moment: number): number {
    return rotaryBearingLoad({ axial, radial, moment }, this.part.diameter ?? Number.POSITIVE_INFINITY);
  }

  #axialAt(window: Window, row: number): number {
    return this.#carriesAxial ? Math.abs(window.force[row]!) : Number.NaN;
  }
}
