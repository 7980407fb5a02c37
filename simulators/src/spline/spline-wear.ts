import { LoadHistory } from "../load-history.ts";
import { lifeShareAt } from "../reliability.ts";
import type { PartTruth } from "../simulator.ts";
import type { Wrench } from "./free-body.ts";

export interface Spline {
  /** Of one nut, in N, for 50 km. */
  dynamicRating: number;
  loadFactor: number | "by-speed";
  /** In 1/m: the load that a moment on the touching nuts, and a torque on one nut, is equal to. Left out: none. */
  momentFactor?: number;
  torqueFactor?: number;
  /** Default 1. */
  nuts?: number;
  /** For two nuts. Left out: they touch. */
  nutSpacing?: number;
}

/** The rating method adds the sizes of loads that have different causes. Nature adds them as vectors, which gives less. */
export type LoadSum = "magnitudes" | "vectors";

/** On the nuts together, in N and N·m. */
export interface NutLoads {
  radialForce: number;
  moment: number;
  torque: number;
}

const RATED_TRAVEL = 50_000;
const CONTACT_FACTORS = [1, 0.81, 0.72, 0.66, 0.61];

const length = (x: number, y: number): number => Math.sqrt(x * x + y * y);

export function combine(causes: Wrench[], sum: LoadSum): Wrench[] {
  if (sum === "magnitudes") return causes;
  const total = (key: keyof Wrench): number => causes.reduce((soFar, cause) => soFar + cause[key], 0);
  const [forceX, forceY, torque] = [total("forceX"), total("forceY"), total("torque")];
  return [{ forceX, forceY, torque, momentX: total("momentX"), momentY: total("momentY") }];
}

export function nutLoads(causes: Wrench[]): NutLoads {
  const loads = { radialForce: 0, moment: 0, torque: 0 };
  for (const { forceX, forceY, momentX, momentY, torque } of causes) {
    loads.radialForce += length(forceX, forceY);
    loads.moment += length(momentX, momentY);
    loads.torque += Math.abs(torque);
  }
  return loads;
}

/** The catalogs' ranges for each band of speed, joined end to end. */
function factorAt(speed: number): number {
  if (speed < 0.25) return 1 + 0.8 * speed;
  if (speed < 1) return 1.1 + 0.4 * speed;
  return speed < 2 ? 1 + 0.5 * speed : Math.min(3.5, 1.5 * speed - 1);
}

/** The rating life of each nut under its true share of the loads. The spline's is that of the worse nut. */
export class SplineWear {
  readonly #spline: Spline;
  readonly #rating: number;
  readonly #basis: number;
  /** Front and rear; nuts that touch are alike, and only the first is used. */
  readonly #nuts = [0, 1].map(() => ({ plain: new LoadHistory(), factored: new LoadHistory() }));

  constructor(spline: Spline, reliability: number) {
    const { dynamicRating, nuts = 1, nutSpacing } = spline;
    const contact = CONTACT_FACTORS[nuts - 1];
    if (contact === undefined) throw new RangeError(`A spline has 1 to ${CONTACT_FACTORS.length} nuts, not ${nuts}`);
    if (nutSpacing !== undefined && nuts !== 2) throw new RangeError(`nutSpacing is for two nuts, not ${nuts}`);
    this.#spline = spline;
    this.#rating = nutSpacing === undefined ? contact * dynamicRating : dynamicRating;
    this.#basis = lifeShareAt(reliability) * RATED_TRAVEL;
  }

  add(causes: Wrench[], speed: number, duration: number): void {
    const { loadFactor } = this.#spline;
    const factor = loadFactor === "by-speed" ? factorAt(Math.abs(speed)) : loadFactor;
    const distance = Math.abs(speed) * duration;
    const loads = this.#equivalentLoads(causes);
    this.#nuts.forEach(({ plain, factored }, nut) => {
      const load = loads[nut] ?? 0;
      plain.add(load, distance);
      factored.add(factor * load, distance);
    });
  }

  get truth(): PartTruth {
    const [front, rear] = this.#nuts.map(({ plain, factored }) => ({
      consumedLife: factored.consumed(this.#rating, this.#basis),
      meanLoad: plain.mean,
      peakLoad: plain.peak,
      travel: plain.running,
    })) as [PartTruth, PartTruth];
    return rear.consumedLife > front.consumedLife ? rear : front;
  }

  #equivalentLoads(causes: Wrench[]): number[] {
    const { nuts = 1, nutSpacing, momentFactor = 0, torqueFactor = 0 } = this.#spline;
    const { radialForce, moment, torque } = nutLoads(causes);
    const fromTorque = (torqueFactor * torque) / nuts;
    if (nutSpacing === undefined) return [radialForce / nuts + momentFactor * moment + fromTorque];

    let [front, rear] = [fromTorque, fromTorque];
    for (const { forceX, forceY, momentX, momentY } of causes) {
      // Moments about the front nut give the rear one's reaction, and the sum of forces the front one's.
      const [rearX, rearY] = [momentY / nutSpacing, -momentX / nutSpacing];
      rear += length(rearX, rearY);
      front += length(forceX + rearX, forceY + rearY);
    }
    return [front, rear];
  }
}
