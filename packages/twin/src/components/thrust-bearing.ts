import type { AxisSpec, BearingSpec } from "@raceway/config";
import { combineFlanks } from "@raceway/mechanics";
import type { Measures } from "../ledger/bucket.ts";
import type { Histograms } from "../ledger/histogram.ts";
import { sumOf, type Tally } from "../ledger/tally.ts";
import { around, type Rows, type Window } from "../motion/window.ts";
import { Bearing } from "./bearing.ts";
import type { Ratings } from "./component.ts";
import { FlankWear } from "./flank-wear.ts";
import { LoadMeter } from "./load-meter.ts";
import { measureRunning } from "./running.ts";

/** Carries the screw's axial force: the shaft's fixed support, or the bearing of a rotating nut. */
export class ThrustBearing extends Bearing {
  readonly #axis: AxisSpec;

  constructor(name: "support" | "screwBearing", part: BearingSpec, axis: AxisSpec) {
    super(name, part, axis.screwSpline ? "screwNut" : "screw");
    this.#axis = axis;
  }

  measure(rows: Rows, measures: Measures): void {
    const { window, from, to } = rows;
    const { screw, screwSpline } = this.#axis;
    // A screw spline's nut also turns while the shaft only rotates.
    const [advance, perRevolution] = screwSpline ? [window.screwNutTurn, 2 * Math.PI] : [window.travel, screw!.lead];
    const meter = new LoadMeter(measures);
    const wear = new FlankWear(this.part);
    for (let row = from; row < to; row++) {
      const force = window.force[row]!;
      const revolutions = around(advance, row) / perRevolution;
      if (meter.add(force, revolutions, Number.NaN, Number.NaN)) wear.add(force, revolutions);
    }
    meter.close(wear.sums);
    measureRunning(rows, measures.tally, screwSpline && advance);
  }

  sumsFromSpectrum(histograms: Histograms): Record<string, number> {
    return new FlankWear(this.part).addSpectrum(histograms.load).sums;
  }

  consumed(tally: Tally): number {
    const { dynamicRating, reverseRating = dynamicRating, method } = this.part;
    const positive = this.used(sumOf(tally, "positiveFlank"));
    const negative = this.used(sumOf(tally, "negativeFlank"), reverseRating);
    const pooled = this.used(sumOf(tally, "loadedFlank"), Math.min(dynamicRating, reverseRating));
    return combineFlanks({ positive, negative, pooled }, method);
  }

  override ratings(): Ratings {
    return { ...super.ratings(), method: this.part.method };
  }

  protected loadAt(window: Window, row: number): number {
    return window.force[row]!;
  }
}
