export const FLANK_METHODS = ["iso3408", "larger-direction", "pooled"] as const;
export type FlankMethod = (typeof FLANK_METHODS)[number];

/** Magnitudes. The sign of the force says which flank is the loaded one. */
export interface FlankLoads {
  loaded: number;
  other: number;
}

export interface FlankDamage {
  positive: number;
  negative: number;
  /** The sum over whichever flank is loaded. */
  pooled: number;
}

const LIFT_OFF = 2 ** 1.5;
const WEIBULL_SLOPE = 10 / 9;
const RATED_REVOLUTIONS = 1e6;
const RATED_HARDNESS = 60;

const RELIABILITY_FACTORS = new Map([
  [0.9, 1],
  [0.95, 0.63],
  [0.96, 0.53],
  [0.97, 0.44],
  [0.98, 0.33],
  [0.99, 0.21],
]);

export const RELIABILITIES: readonly number[] = [...RELIABILITY_FACTORS.keys()];

/** Load on each flank of a preloaded nut. Past 2^1.5 times the preload, the far flank lifts off (ISO 3408). */
export function flankLoads(force: number, preload: number): FlankLoads {
  const magnitude = Math.abs(force);
  const liftOff = LIFT_OFF * preload;
  let loaded = magnitude;
  if (magnitude < liftOff) {
    const growth = 1 + magnitude / liftOff;
    loaded = preload * growth * Math.sqrt(growth);
  }
  // With one return, the compiler makes no object for each sample.
  return { loaded, other: loaded < magnitude ? 0 : loaded - magnitude };
}

/** Whether a force has taken all the preload off the far flank of a nut or bearing. Without preload there is none to lose. */
export function hasLiftedOff(force: number, preload: number): boolean {
  return preload > 0 && Math.abs(force) >= LIFT_OFF * preload;
}

/** The share of one flank's L10 life that Σ F³·travel (N³·m) uses up. */
export function ratedRevolutionsUsed(
  cubedLoadTravel: number,
  screw: { dynamicRating: number; loadFactor: number; lead: number },
): number {
  return ((screw.loadFactor / screw.dynamicRating) ** 3 * cubedLoadTravel) / screw.lead / RATED_REVOLUTIONS;
}

/** The nut's consumed L10 life, from that of its flanks. */
export function combineFlanks(damage: FlankDamage, method: FlankMethod): number {
  switch (method) {
    case "iso3408":
      return (damage.positive ** WEIBULL_SLOPE + damage.negative ** WEIBULL_SLOPE) ** (1 / WEIBULL_SLOPE);
    case "larger-direction":
      return Math.max(damage.positive, damage.negative);
    case "pooled":
      return damage.pooled;
  }
}

/** Life at this reliability ÷ L10 life. The catalogs print it for `RELIABILITIES` only. */
export function reliabilityFactor(reliability: number): number {
  for (const [printed, factor] of RELIABILITY_FACTORS) if (Math.abs(printed - reliability) < 1e-9) return factor;
  throw new RangeError(`No life factor for a reliability of ${reliability}: use one of ${RELIABILITIES.join(", ")}.`);
}

/** What the ratings are multiplied by for a raceway softer than 60 HRC. */
export function hardnessFactors(rockwellC: number): { dynamic: number; static: number } {
  const share = Math.min(1, rockwellC / RATED_HARDNESS);
  return { dynamic: share ** 2, static: share ** 3 };
}

/** Turns a rating for a distance, such as an inch screw's 10⁶ inches, into the rating for 10⁶ revolutions. */
export function ratingPerMillionRevolutions(rating: number, ratedTravel: number, lead: number): number {
  return rating * Math.cbrt(ratedTravel / lead / RATED_REVOLUTIONS);
}

/** The highest preload that the catalogs advise. */
export function advisedPreload(dynamicRating: number, nut: "single" | "double"): number {
  return dynamicRating * (nut === "double" ? 0.1 : 0.05);
}
