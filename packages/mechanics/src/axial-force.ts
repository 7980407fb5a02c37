import { GRAVITY } from "./units.ts";

/** The nut's force from the torque that reaches the screw. Losses take from it while the motor drives, and add to it while the load does. */
export function forceFromTorque(
  screwTorque: number,
  driving: boolean,
  screw: { lead: number; efficiency: number; backEfficiency: number },
): number {
  const lossless = (2 * Math.PI * screwTorque) / screw.lead;
  return driving ? lossless * screw.efficiency : lossless / screw.backEfficiency;
}

/** The force that moves a table without process loads. Positive is up the incline; `direction` is the sign of the speed. */
export function forceFromMotion(
  acceleration: number,
  direction: number,
  load: { mass: number; incline: number; friction: number; resistance: number },
): number {
  const weight = load.mass * GRAVITY;
  const drag = load.friction * weight * Math.cos(load.incline) + load.resistance;
  return load.mass * acceleration + weight * Math.sin(load.incline) + drag * direction;
}
