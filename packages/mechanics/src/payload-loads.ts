import type { SplineLoads } from "./spline-life.ts";
import { GRAVITY } from "./units.ts";

/** A payload on the end of a spline shaft, at one instant. */
export interface Payload {
  mass: number;
  /** Of the shaft, above the horizontal. */
  incline: number;
  /** Along the shaft, positive up the incline. */
  acceleration: number;
  /** From the front nut to the payload: the arm of its weight. */
  lever: number;
  /** The arm of its sideways acceleration. */
  freeLength: number;
  /** From the shaft's axis to the payload. */
  eccentricity: number;
  /** About the shaft. */
  inertia: number;
  spin: number;
  spinAcceleration: number;
  lateralAcceleration: number;
}

/** cos 90° is not quite 0 in floating point, and what is left of it would pass for a load. */
const UPRIGHT = 1e-9;

/** What a payload puts on the spline nuts. The terms' directions are not known, so their magnitudes are added. */
export function payloadLoads(payload: Payload): SplineLoads {
  const { mass, incline, acceleration, eccentricity, inertia, spin } = payload;
  const cos = Math.cos(incline);
  const across = cos < UPRIGHT ? 0 : mass * GRAVITY * cos;
  const along = mass * Math.abs(GRAVITY * Math.sin(incline) + acceleration);
  const sideways = mass * (Math.abs(payload.lateralAcceleration) + spin ** 2 * eccentricity);
  return {
    radial: across + sideways,
    moment: across * Math.abs(payload.lever) + along * eccentricity + sideways * Math.abs(payload.freeLength),
    torque: across * eccentricity + inertia * Math.abs(payload.spinAcceleration),
  };
}
