import { LoadSource } from "./load-source.ts";
import { WORKING } from "./working-window.ts";

const window = WORKING;

/** The newest rows, whose torque may still be changed. */
export const ROWS_OPEN_TO_STEPS = 2;
const TIMES_ITS_NEIGHBOURS = 4;
const SHARE_FROM_INERTIA = 0.3;

/**
 * Torque is read at an instant, and acceleration is a mean over the two intervals around it. Where both step between two
 * samples, as on a trapezoidal move, they disagree by up to half the step, and that much of the rotor's torque would be
 * taken for force. So the two samples' torque is given the share of the step that their acceleration shows.
 */
export function alignTorqueSteps(from: number, to: number, inertiaTorque: number): void {
  const { load, loadSource, acceleration } = window;
  // A row gives the one before it its acceleration, and that completes the four around a step.
  for (let after = Math.max(3, from - 1); after < to - 1; after++) {
    const before = after - 3;
    const start = load[before + 1]!;
    const step = load[after - 1]! - start;
    const beside = Math.abs(start - load[before]!) + Math.abs(load[after]! - load[after - 1]!);
    if (!(Math.abs(step) > TIMES_ITS_NEIGHBOURS * beside)) continue;
    if (loadSource[before] !== LoadSource.Torque || loadSource[after] !== LoadSource.Torque) continue;
    const change = acceleration[after]! - acceleration[before]!;
    if (!((inertiaTorque * change) / step > SHARE_FROM_INERTIA)) continue;

    for (let row = before + 1; row < after; row++) {
      const share = (acceleration[row]! - acceleration[before]!) / change;
      if (!Number.isNaN(share)) load[row] = start + step * Math.min(1, Math.max(0, share));
    }
  }
}
