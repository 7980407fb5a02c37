import type { AxisSpec, LoadSpec } from "@raceway/config";
import { forceFromMotion } from "@raceway/mechanics";
import { motorAnglePerMetre } from "../motion/smoothing.ts";
import type { MotionPoint } from "./slices.ts";

/** What is taken as given when the torque of a free move is split into load, inertia and drag. */
export interface Transmission {
  /** Radians of the motor for each metre of the table. */
  anglePerMetre: number;
  efficiency: number;
  backEfficiency: number;
  load: LoadSpec;
}

export function transmissionOf(axis: AxisSpec): Transmission {
  const { efficiency, backEfficiency } = axis.drive;
  return { anglePerMetre: motorAnglePerMetre(axis), efficiency, backEfficiency, load: axis.load };
}

/** The motor torque that moving the table takes, with the thread's losses. NaN where the mass is not known. */
export function loadTorque(
  point: Pick<MotionPoint, "acceleration" | "direction" | "mass">,
  { anglePerMetre, efficiency, backEfficiency, load }: Transmission,
): number {
  const { incline, friction, resistance } = load;
  const { mass } = point;
  const force = forceFromMotion(point.acceleration, point.direction, { mass, incline, friction, resistance });
  return (force * point.direction >= 0 ? force / efficiency : force * backEfficiency) / anglePerMetre;
}

/** The step, of `steps` equal ones along a stroke, in which a position lies, and how far into it. The ends hold beyond. */
export function locate(position: number, { from, to }: { from: number; to: number }, steps: number): [number, number] {
  const along = Math.min(1, Math.max(0, (position - from) / (to - from))) * steps;
  const step = Math.min(steps - 1, Math.floor(along));
  return [step, along - step];
}

export function shareAt(position: number, stroke: { from: number; to: number }, shares: number[]): number {
  const [step, into] = locate(position, stroke, shares.length - 1);
  return shares[step]! * (1 - into) + shares[step + 1]! * into;
}
