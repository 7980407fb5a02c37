import type { AxisSpec } from "@raceway/config";
import { SECOND_US } from "../time.ts";
import { within } from "./noise.ts";
import { screwAnglePerMetre } from "./rotations.ts";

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

/** The noise allowed in the force, in N. */
export function allowedForceNoise(axis: AxisSpec): number {
  return FORCE_NOISE_SHARE * (axis.screw ?? axis.spline)!.dynamicRating;
}

/** The reach that brings the noise of a position, differentiated twice and multiplied by `mass`, down to `allowed`. */
export function reachForUs(noise: number, mass: number, allowed: number): number {
  return within(Math.sqrt((NOISE_GAIN * noise * mass) / allowed) * SECOND_US, SHORTEST_REACH_US, LONGEST_REACH_US);
}

/** `mass` is what the acceleration will be multiplied by. */
export function smoothingReachUs(noise: number, mass: number, axis: AxisSpec): number {
  return reachForUs(noise, mass, allowedForceNoise(axis));
}

export function quietReachUs(noise: number): number {
  return reachForUs(noise, 1, ACCELERATION_NOISE);
}

export function accelerationNoise(noise: number, reachUs: number): number {
  const reach = reachUs / SECOND_US;
  return (NOISE_GAIN * noise) / (reach * reach);
}

/** Whether a position with this noise needs a filter that flattens ramps. */
export function isCoarse(noise: number, axis: AxisSpec): boolean {
  return smoothingReachUs(noise, rotatingMass(axis) || (axis.load.mass ?? 0), axis) > COMFORTABLE_REACH_US;
}
