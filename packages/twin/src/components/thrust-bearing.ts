import type { AxisSpec, BearingSpec } from "@raceway/config";
import { combineFlanks } from "@raceway/mechanics";
import type { Histograms } from "../ledger/histogram.ts";
import { addSums, sumOf, type Tally } from "../ledger/tally.ts";
import type { Rows, Window } from "../motion/window.ts";
import { Bearing } from "./bearing.ts";
import type { Ratings } from "./component.ts";
import { FlankWear } from "./flank-wear.ts";
import { LoadMeter } from "./load-meter.ts";
import type { Meter, TurnColumn } from "./meter.ts";
import { RATED } from "./rated-rows.ts";

/** Carries the screw's axial force: the shaft's fixed support, or the bearing of a rotating nut. */
export class ThrustBearing extends Bearing {
  readonly #axis: AxisSpec;

  constructor(name: "support" | "screwBearing", part: BearingSpec, axis: AxisSpec) {
    super(name, part, axis.screwSpline ? "screwNut" : "screw");
    this.#axis = axis;
  }

  meter(histograms: Histograms): Meter {
    return new ThrustMeter(this.part, this.#axis, histograms);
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

class ThrustMeter implements Meter {
  readonly turns: TurnColumn | undefined;
  readonly #revolutionsPerAdvance: number;
  readonly #loads: LoadMeter;
  readonly #wear: FlankWear;

  constructor(part: BearingSpec, { screw, screwSpline }: AxisSpec, histograms: Histograms) {
    // A screw spline's nut also turns while the shaft only rotates.
    this.turns = screwSpline && "screwNutTurn";
    this.#revolutionsPerAdvance = 1 / (screwSpline ? 2 * Math.PI : screw!.lead);
    this.#loads = new LoadMeter(histograms, this.#revolutionsPerAdvance);
    this.#wear = new FlankWear(part);
  }

  add(rows: Rows): void {
    const { screwNutTurn, travel, force } = rows.window;
    const rated = RATED.of(rows, this.turns ? screwNutTurn : travel, force);
    this.#loads.add(rated);
    this.#wear.add(rated, this.#revolutionsPerAdvance);
  }

  close(tally: Tally): void {
    this.#loads.close(tally);
    addSums(tally, this.#wear.sums);
  }
}
