import { LoadHistory } from "../load-history.ts";
import { lifeShareAt } from "../reliability.ts";
import type { PartTruth } from "../simulator.ts";

export interface Bearing {
  /** In N, for 10⁶ revolutions. */
  dynamicRating: number;
  loadFactor: number;
  /** Against a negative force. Left out: the same. */
  reverseRating?: number;
  preload?: number;
  /** A steady load across a 60° pair, such as a belt's pull. */
  radialLoad?: number;
  /** Default `iso3408`. */
  method?: "iso3408" | "larger-direction" | "pooled";
}

const RATED_REVOLUTIONS = 1e6;
const WEIBULL_SLOPE = 10 / 9;

/** Two rows of balls that face each other, each with a life of its own. A load that keeps its sign wears one row. */
export class BearingWear {
  readonly #bearing: Bearing;
  readonly #lifeShare: number;
  readonly #applied = new LoadHistory();
  readonly #forwardRow = new LoadHistory();
  readonly #reverseRow = new LoadHistory();
  #peakSpeed = 0;

  constructor(bearing: Bearing, reliability: number) {
    this.#bearing = bearing;
    this.#lifeShare = lifeShareAt(reliability);
  }

  /** `speed` is in rad/s. */
  add(force: number, speed: number, duration: number): void {
    const { preload = 0, method } = this.#bearing;
    const revolutions = (Math.abs(speed) * duration) / (2 * Math.PI);
    const load = Math.abs(force);
    this.#applied.add(load, revolutions);
    if (speed === 0) return;

    const lifted = load >= Math.sqrt(8) * preload;
    const pressed = lifted ? load : Math.sqrt((preload + load / Math.sqrt(8)) ** 3 / preload);
    const [near, far] = force >= 0 ? [this.#forwardRow, this.#reverseRow] : [this.#reverseRow, this.#forwardRow];
    near.add(this.#withRadialLoad(pressed), revolutions);
    if (!lifted && method !== "pooled") far.add(this.#withRadialLoad(pressed - load), revolutions);
    this.#peakSpeed = Math.max(this.#peakSpeed, Math.abs(speed));
  }

  get truth(): PartTruth {
    const { dynamicRating, reverseRating = dynamicRating, loadFactor, method = "iso3408" } = this.#bearing;
    const basis = this.#lifeShare * RATED_REVOLUTIONS;
    const forward = this.#forwardRow.consumed(dynamicRating / loadFactor, basis);
    const reverse = this.#reverseRow.consumed(reverseRating / loadFactor, basis);
    const byMethod = {
      iso3408: (forward ** WEIBULL_SLOPE + reverse ** WEIBULL_SLOPE) ** (1 / WEIBULL_SLOPE),
      "larger-direction": Math.max(forward, reverse),
      pooled: forward + reverse,
    };
    return {
      consumedLife: byMethod[method],
      meanLoad: this.#applied.mean,
      peakLoad: this.#applied.peak,
      revolutions: this.#applied.running,
      peakRpm: (30 * this.#peakSpeed) / Math.PI,
    };
  }

  #withRadialLoad(axial: number): number {
    const { radialLoad = 0 } = this.#bearing;
    return axial > 2.17 * radialLoad ? 0.92 * radialLoad + axial : 1.9 * radialLoad + 0.54 * axial;
  }
}
