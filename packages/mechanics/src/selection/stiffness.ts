import { STEEL } from "../spline-shaft.ts";

/** The catalogs allow for the nut's body, which yields too. */
const NUT_BODY_FACTOR = 0.8;

/** In N/m. `toNut` is from the thrust bearing; `betweenBearings` is only for a shaft that is fixed at both ends. */
export function shaftStiffness(rootDiameter: number, toNut: number, betweenBearings?: number): number {
  const oneSide = (Math.PI * rootDiameter ** 2 * STEEL.elasticModulus) / (4 * toNut);
  return betweenBearings === undefined ? oneSide : (oneSide * betweenBearings) / (betweenBearings - toNut);
}

/** The printed stiffness K is for a preload of 0.1 C, or for a load of 0.28 C on a nut with play. */
export function nutStiffness(
  printed: number,
  nut: { dynamicRating: number; preload: number; meanLoad: number },
): number {
  const share = nut.preload > 0 ? nut.preload / (0.1 * nut.dynamicRating) : nut.meanLoad / (0.28 * nut.dynamicRating);
  return NUT_BODY_FACTOR * printed * Math.cbrt(share);
}

export function stiffnessInSeries(springs: readonly number[]): number {
  return 1 / springs.reduce((compliance, stiffness) => compliance + 1 / stiffness, 0);
}
