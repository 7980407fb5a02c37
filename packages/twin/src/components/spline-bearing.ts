import type { AxisSpec, BearingSpec } from "@raceway/config";
import { rotaryBearingLoad } from "@raceway/mechanics";
import type { Measures } from "../ledger/bucket.ts";
import { sumOf, type Tally } from "../ledger/tally.ts";
import { around, type Rows, type Window } from "../motion/window.ts";
import { Bearing } from "./bearing.ts";
import { LoadMeter } from "./load-meter.ts";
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
    for (let row = from; row < to; row++) {
      meter.add(this.loadAt(window, row), around(window.turn, row) / (2 * Math.PI), Number.NaN, Number.NaN);
    }
    meter.close();
    measureRunning(rows, measures.tally, window.turn);
  }

  sumsFromSpectrum(): Record<string, number> {
    return {};
  }

  consumed(tally: Tally): number {
    return this.used(sumOf(tally, "cubedLoad"));
  }

  protected loadAt(window: Window, row: number): number {
    const axial = this.#carriesAxial ? Math.abs(window.force[row]!) : Number.NaN;
    const radial = window.radial[row]!;
    const moment = window.moment[row]!;
    if (Number.isNaN(axial) && Number.isNaN(radial) && Number.isNaN(moment)) return Number.NaN;
    const diameter = this.part.diameter ?? Number.POSITIVE_INFINITY;
    return rotaryBearingLoad({ axial: axial || 0, radial: radial || 0, moment: moment || 0 }, diameter);
  }
}
