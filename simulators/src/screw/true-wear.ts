import { lifeShareAt } from "../reliability.ts";

export interface Screw {
  lead: number;
  /** In N, for 10⁶ revolutions. */
  dynamicRating: number;
  preload: number;
  loadFactor: number;
  /** Default `iso3408`. */
  method?: "iso3408" | "larger-direction" | "pooled";
}

export interface Truth {
  /** In m. */
  travel: number;
  movingSeconds: number;
  /** 1 is the whole rated life. */
  consumedLife: number;
  /** The cubic mean over travel, in N. NaN until the axis has moved. */
  meanLoad: number;
  peakLoad: number;
  /** Of the screw, not of the motor. */
  peakRpm: number;
}

const WEIBULL_SLOPE = 10 / 9;

/**
 * Wear from the true nut force, worked as a catalog works it: an equivalent load for each flank, a life for each, then
 * one life for the nut. It is kept apart from the twin's code on purpose, so that their agreement means something.
 */
export class TrueWear {
  readonly #screw: Screw;
  readonly #lifeShare: number;
  /** Each is Σ load³ · distance. */
  readonly #cubes = { nut: 0, pushingFlank: 0, pullingFlank: 0, heavierFlank: 0 };
  #travel = 0;
  #movingSeconds = 0;
  #peakLoad = 0;
  #peakSpeed = 0;

  constructor(screw: Screw, reliability: number) {
    this.#screw = screw;
    this.#lifeShare = lifeShareAt(reliability);
  }

  add(force: number, speed: number, duration: number, preload = this.#screw.preload): void {
    const load = Math.abs(force);
    this.#peakLoad = Math.max(this.#peakLoad, load);
    if (speed === 0) return;

    const distance = Math.abs(speed) * duration;
    const heavier = this.#heavierFlankLoad(load, preload);
    // The two flanks press against each other, so the nut's force is their difference.
    const pushing = force >= 0 ? heavier : heavier + force;
    const pulling = pushing - force;
    this.#cubes.nut += load * load * load * distance;
    this.#cubes.pushingFlank += pushing * pushing * pushing * distance;
    this.#cubes.pullingFlank += pulling * pulling * pulling * distance;
    this.#cubes.heavierFlank += heavier * heavier * heavier * distance;
    this.#travel += distance;
    this.#movingSeconds += duration;
    this.#peakSpeed = Math.max(this.#peakSpeed, Math.abs(speed));
  }

  get truth(): Truth {
    return {
      travel: this.#travel,
      movingSeconds: this.#movingSeconds,
      consumedLife: this.#travel > 0 ? this.#travel / (this.#lifeShare * this.#nutLife()) : 0,
      meanLoad: Math.cbrt(this.#cubes.nut / this.#travel),
      peakLoad: this.#peakLoad,
      peakRpm: (60 * this.#peakSpeed) / this.#screw.lead,
    };
  }

  /** ISO 3408 has the flank's Hertzian deflection grow in step with the load, and double as the other flank lifts off. */
  #heavierFlankLoad(load: number, preload: number): number {
    const deflection = 1 + load / (Math.sqrt(8) * preload);
    return deflection < 2 ? preload * deflection * Math.sqrt(deflection) : load;
  }

  /** In metres of travel. */
  #nutLife(): number {
    const { lead, dynamicRating, loadFactor, method = "iso3408" } = this.#screw;
    const life = (cubes: number): number => {
      const equivalentLoad = loadFactor * Math.cbrt(cubes / this.#travel);
      return (dynamicRating / equivalentLoad) ** 3 * 1e6 * lead;
    };
    if (method === "pooled") return life(this.#cubes.heavierFlank);
    const pushing = life(this.#cubes.pushingFlank);
    const pulling = life(this.#cubes.pullingFlank);
    if (method === "larger-direction") return Math.min(pushing, pulling);
    return (pushing ** -WEIBULL_SLOPE + pulling ** -WEIBULL_SLOPE) ** (-1 / WEIBULL_SLOPE);
  }
}
