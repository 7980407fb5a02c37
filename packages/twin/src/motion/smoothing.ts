import type { AxisSpec } from "@raceway/config";
import { SECOND_US } from "../time.ts";
import { screwAnglePerMetre } from "./rotations.ts";
import type { Window } from "./window.ts";

// The filter is a triangle that reaches this far to each side. Wider ones flatten real peaks, so it is only as wide
// as the noise in the position demands.
const SHORTEST_REACH_US = 5_000;
export const LONGEST_REACH_US = 50_000;
export const NOISE_FORESIGHT_US = 10_000;
export const SPIN_REACH_US = 10_000;
/** Beyond this the filter flattens the ramps of a servo axis. */
export const COMFORTABLE_REACH_US = 25_000;
/** The noise allowed in the force, as a share of the dynamic rating. */
const FORCE_NOISE_SHARE = 0.001;
/** The noise allowed in acceleration that is kept for its own sake, in m/s². */
const ACCELERATION_NOISE = 0.05;
/** White noise in position becomes √6 / reach² of itself in the smoothed second derivative. */
const NOISE_GAIN = Math.sqrt(6);

/** The product of a position's noise and the mass up to which the filter's reach is comfortable. */
export function comfortableNoiseByMass(axis: AxisSpec): number {
  const reach = COMFORTABLE_REACH_US / SECOND_US;
  return (reach * reach * FORCE_NOISE_SHARE * (axis.screw ?? axis.spline)!.dynamicRating) / NOISE_GAIN;
}

/** Radians of the motor for each metre of the table. */
export function motorAnglePerMetre(axis: AxisSpec): number {
  return axis.drive.ratio * screwAnglePerMetre(axis);
}

/** The mass that would need as much force to accelerate as the rotating parts need torque. */
export function rotatingMass(axis: AxisSpec): number {
  return (axis.drive.inertia ?? 0) * motorAnglePerMetre(axis) ** 2;
}

function reachNeededUs(noise: number, mass: number, axis: AxisSpec): number {
  return (
    Math.sqrt((NOISE_GAIN * noise * mass) / (FORCE_NOISE_SHARE * (axis.screw ?? axis.spline)!.dynamicRating)) *
    SECOND_US
  );
}

/** `mass` is what the acceleration will be multiplied by. */
export function smoothingReachUs(noise: number, mass: number, axis: AxisSpec): number {
  return Math.min(LONGEST_REACH_US, Math.max(SHORTEST_REACH_US, reachNeededUs(noise, mass, axis)));
}

/** A row's noise is judged a little later, since the first sign of a coarse encoder is the very step to be smoothed. */
export function noiseAfter({ clockUs, noise, length }: Window, row: number): number {
  let later = row;
  while (later + 1 < length && clockUs[later]! - clockUs[row]! < NOISE_FORESIGHT_US) later++;
  return Math.max(noise[row]!, noise[later]!);
}

export function accelerationNoise(noise: number, reachUs: number): number {
  return (NOISE_GAIN * noise) / (reachUs / SECOND_US) ** 2;
}

/** Drives filter their speed signal, which puts it out of step with torque. It serves only where position is coarse. */
export function prefersSpeedSignal(positionNoise: number, speedNoise: number, axis: AxisSpec): boolean {
  const mass = rotatingMass(axis) || (axis.load.mass ?? 0);
  return positionNoise > 2 * speedNoise && reachNeededUs(positionNoise, mass, axis) > COMFORTABLE_REACH_US;
}

export function quietReachUs(noise: number): number {
  const neededUs = Math.sqrt((NOISE_GAIN * noise) / ACCELERATION_NOISE) * SECOND_US;
  return Math.min(LONGEST_REACH_US, Math.max(SHORTEST_REACH_US, neededUs));
}

/** The mean velocity over the reach after a row, less that before it. NaN where a break lies within the reach. */
export function smoothAcceleration({ clockUs, velocity, acceleration }: Window, row: number, reachUs: number): number {
  const centreUs = clockUs[row]!;
  let before = row;
  let wayBefore = 0;
  for (; centreUs - clockUs[before]! < reachUs; before--) {
    if (Number.isNaN(acceleration[before])) return Number.NaN;
    wayBefore += velocity[before]! * (clockUs[before]! - clockUs[before - 1]!);
  }
  let after = row;
  let wayAfter = 0;
  for (; clockUs[after]! - centreUs < reachUs; after++) {
    if (Number.isNaN(acceleration[after])) return Number.NaN;
    wayAfter += velocity[after + 1]! * (clockUs[after + 1]! - clockUs[after]!);
  }
  const change = wayAfter / (clockUs[after]! - centreUs) - wayBefore / (centreUs - clockUs[before]!);
  return (2 * change * SECOND_US) / (clockUs[after]! - clockUs[before]!);
}
