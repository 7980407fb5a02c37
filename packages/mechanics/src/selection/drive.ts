import { STEEL } from "../spline-shaft.ts";

const TURN = 2 * Math.PI;
const RUN_UP_SAFETY = 1.5;

/** The torque at the screw that moves the nut against a force. */
export function driveTorque(force: number, lead: number, efficiency: number): number {
  return (force * lead) / (TURN * efficiency);
}

/** The torque that a force on the nut gives back at the screw, and that a brake must hold. */
export function backDriveTorque(force: number, lead: number, backEfficiency: number): number {
  return (force * lead * backEfficiency) / TURN;
}

/** Kp: one flank is driven and the other drives back, so their losses are what is left. */
export function preloadDragFactor(efficiency: number, backEfficiency: number): number {
  return 1 / efficiency - backEfficiency;
}

export function preloadDragTorque(preload: number, lead: number, dragFactor: number): number {
  return (dragFactor * preload * lead) / TURN;
}

/** Of a solid steel shaft about its axis. */
export function shaftInertia(diameter: number, length: number): number {
  const mass = STEEL.density * (Math.PI / 4) * diameter ** 2 * length;
  return (mass * (diameter / 2) ** 2) / 2;
}

/** All that the motor accelerates, the table included. `motor` turns with the motor, and `screw` with the screw. */
export function inertiaAtMotor(drive: {
  motor: number;
  screw: number;
  mass: number;
  lead: number;
  ratio: number;
}): number {
  return drive.motor + (drive.screw + drive.mass * (drive.lead / TURN) ** 2) / drive.ratio ** 2;
}

/** In W, from N·m and rad/s. */
export function motorPower(torque: number, speed: number, safety: number): number {
  return torque * safety * speed;
}

/** From rest to a speed in rad/s, with the catalogs' factor of 1.5. Infinite when the load takes all the torque. */
export function runUpTime(inertia: number, speed: number, torque: { available: number; load: number }): number {
  const spare = torque.available - torque.load;
  return spare > 0 ? (RUN_UP_SAFETY * inertia * speed) / spare : Number.POSITIVE_INFINITY;
}

/** The least lead that gives a speed in m/s when the screw may turn at so many rad/s. */
export function leastLead(speed: number, screwSpeed: number): number {
  return (TURN * speed) / screwSpeed;
}
