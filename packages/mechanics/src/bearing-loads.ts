/** The ratio of axial to radial load at which a 60° bearing's factors change. */
const AXIAL_DOMINANCE = 2.17;

/** P of a pair of 60° angular contact bearings. */
export function angularContactLoad(axial: number, radial: number): number {
  const [along, across] = [Math.abs(axial), Math.abs(radial)];
  return along > AXIAL_DOMINANCE * across ? 0.92 * across + along : 1.9 * across + 0.54 * along;
}

/** P of a rotating spline nut's bearing, which carries a moment as a couple across its diameter. */
export function rotaryBearingLoad(loads: { axial: number; radial: number; moment: number }, diameter: number): number {
  return Math.abs(loads.axial) + Math.abs(loads.radial) + (2 * Math.abs(loads.moment)) / diameter;
}
