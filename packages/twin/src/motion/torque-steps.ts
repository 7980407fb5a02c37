import { LoadSource } from "./load-source.ts";
import type { Window } from "./window.ts";

/** The newest rows, whose torque may still be changed. */
export const ROWS_OPEN_TO_STEPS = 2;
const TIMES_ITS_NEIGHBOURS = 4;
const SHARE_FROM_INERTIA = 0.3;

/**
 * Torque is read at an instant, and acceleration is a mean over the two intervals around it. Where both step between two
 * samples, as on a trapezoidal move, they disagree by up to half the step, and that much of the rotor's torque would be
 * taken for force. So the two samples' torque is given the share of the step that their acceleration shows.
 */
export function alignTorqueStep({ load, loadSource, acceleration, length }: Window, inertiaTorque: number): void {
  const after = length - 2;
  const before = after - 3;
  if (before < 0 || loadSource[before] !== LoadSource.Torque || loadSource[after] !== LoadSource.Torque) return;
  const step = load[after - 1]! - load[before + 1]!;
  const beside = Math.abs(load[before + 1]! - load[before]!) + Math.abs(load[after]! - load[after - 1]!);
  const change = acceleration[after]! - acceleration[before]!;
  if (!(Math.abs(step) > TIMES_ITS_NEIGHBOURS * beside && (inertiaTorque * change) / step > SHARE_FROM_INERTIA)) return;

  const start = load[before + 1]!;
  for (const row of [before + 1, after - 1]) {
    const share = (acceleration[row]! - acceleration[before]!) / change;
    if (!Number.isNaN(share)) load[row] = start + step * Math.min(1, Math.max(0, share));
  }
}
