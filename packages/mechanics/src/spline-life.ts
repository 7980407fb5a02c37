/** Magnitudes, on an axis's spline nuts together. */
export interface SplineLoads {
  radial: number;
  moment: number;
  torque: number;
}

/** The life that a spline's dynamic rating is for, in m. */
const RATED_TRAVEL = 50e3;
const RATED_TEMPERATURE = 100;
const CONTACT_FACTORS = [1, 0.81, 0.72, 0.66, 0.61];
/** PMI's moment ratings for two touching nuts are six times those for one. */
const TOUCHING_MOMENT_RATIO = 6;

type Curve = readonly (readonly [x: number, y: number])[];

const LOAD_FACTOR_BY_SPEED: Curve = [
  [0, 1],
  [0.25, 1.2],
  [1, 1.5],
  [2, 2],
  [3, 3.5],
];

/** A spline's preload is gone once the load is this many times as large. */
export const SPLINE_LIFT_OFF = 2.8;

export const MAX_TOUCHING_NUTS = CONTACT_FACTORS.length;

/** Undefined past the last point. */
function along(curve: Curve, x: number): number | undefined {
  const next = curve.findIndex(([at]) => at >= x);
  const [before, after] = [curve[next - 1], curve[next]];
  if (!before || !after) return after?.[1];
  return before[1] + ((after[1] - before[1]) * (x - before[0])) / (after[0] - before[0]);
}

/** f_W, between the ends of the catalogs' ranges for each band of speed. */
export function splineLoadFactorAt(speed: number): number {
  return along(LOAD_FACTOR_BY_SPEED, Math.abs(speed)) ?? 3.5;
}

/** f_T. Above 100 °C it follows `table`, of [°C, factor] in rising order, and is unknown beyond it. NaN is no reading. */
export function temperatureFactorAt(celsius: number, table: Curve = []): number | undefined {
  if (!(celsius > RATED_TEMPERATURE)) return 1;
  return along([[RATED_TEMPERATURE, 1], ...table.filter(([at]) => at > RATED_TEMPERATURE)], celsius);
}

/** f_C: nuts that touch do not share a load evenly. */
export function contactFactor(touchingNuts: number): number {
  const factor = CONTACT_FACTORS[touchingNuts - 1];
  if (factor === undefined) {
    throw new RangeError(`No contact factor for ${touchingNuts} nuts: use 1 to ${MAX_TOUCHING_NUTS}.`);
  }
  return factor;
}

/**
 * k_T in 1/m: the larger of what the torque rating and the balls' geometry give, of those that are known.
 * PMI prints a 30° contact angle where its torque ratings imply 70°, so geometry alone could overstate life 17 times.
 */
export function splineTorqueFactor(spline: {
  dynamicRating: number;
  dynamicTorque?: number;
  loadedRows?: number;
  ballCircle?: number;
  contactAngle?: number;
}): number | undefined {
  const { dynamicRating, dynamicTorque, loadedRows, ballCircle, contactAngle } = spline;
  const byRating = dynamicTorque ? dynamicRating / dynamicTorque : 0;
  const byGeometry =
    loadedRows && ballCircle && contactAngle !== undefined ? 4 / (loadedRows * ballCircle * Math.cos(contactAngle)) : 0;
  return Math.max(byRating, byGeometry) || undefined;
}

/** K in 1/m, where the maker prints none: the static moment rating is taken to load the balls as C₀ does. */
export function splineMomentFactor(staticRating: number, staticMoment: number): number {
  return staticRating / staticMoment;
}

/** The static moment rating of touching nuts, where the maker prints only that of one. */
export function touchingNutsMoment(oneNutMoment: number): number {
  return TOUCHING_MOMENT_RATIO * oneNutMoment;
}

/**
 * P of the most loaded nut. Spaced nuts carry the moment, taken about the front nut, as a couple.
 * A term whose factor is not known is left out.
 */
export function splineNutLoad(
  { radial, moment, torque }: SplineLoads,
  spline: { nuts: number; nutSpacing?: number; momentFactor?: number; torqueFactor?: number },
): number {
  const { nuts, nutSpacing, momentFactor = 0, torqueFactor = 0 } = spline;
  const bending = nutSpacing
    ? Math.abs(radial) + Math.abs(moment) / nutSpacing
    : Math.abs(radial) / nuts + momentFactor * Math.abs(moment);
  return bending + (torqueFactor * Math.abs(torque)) / nuts;
}

/**
 * The least of f_C·C₀/P, f_C·C₀T/T and M_A/M. `load` is P of one nut; `moment` and `torque` are on all the nuts.
 * Infinity without any load, and undefined where no rating speaks of the loads that there are.
 */
export function splineStaticSafety(
  { load, moment, torque }: { load: number; moment: number; torque: number },
  spline: { nuts: number; contactFactor: number; staticRating?: number; staticTorque?: number; staticMoment?: number },
): number | undefined {
  const { nuts, contactFactor, staticRating, staticTorque, staticMoment } = spline;
  if (!staticRating && !staticTorque && !staticMoment) return undefined;
  const safety = Math.min(
    staticRating ? (contactFactor * staticRating) / Math.abs(load) : Infinity,
    staticTorque ? (contactFactor * staticTorque * nuts) / Math.abs(torque) : Infinity,
    staticMoment ? staticMoment / Math.abs(moment) : Infinity,
  );
  return safety === Infinity && (load || moment || torque) ? undefined : safety;
}

/** The share of a spline nut's L10 life that Σ P³·travel (N³·m) uses up. */
export function ratedTravelUsed(
  cubedLoadTravel: number,
  spline: { dynamicRating: number; loadFactor: number; contactFactor: number },
): number {
  return ((spline.loadFactor / (spline.contactFactor * spline.dynamicRating)) ** 3 * cubedLoadTravel) / RATED_TRAVEL;
}

/** Turns a load or torque rating for another distance, usually 100 km, into the rating for 50 km. */
export function ratingPer50Km(rating: number, ratedTravel: number): number {
  return rating * Math.cbrt(ratedTravel / RATED_TRAVEL);
}
