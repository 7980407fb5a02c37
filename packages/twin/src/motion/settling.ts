import type { AxisSpec } from "@raceway/config";
import { gapLimitUs } from "../timeline/cadence.ts";
import type { FilterProgress, ForceFilter } from "./force.ts";
import { LoadSource } from "./load-source.ts";
import { LONGEST_REACH_US } from "./smoothing.ts";
import { spinAccelerationAt } from "./spin.ts";
import { settleSplineLoads } from "./spline-loads.ts";
import { markEnd } from "./window.ts";
import { WORKING } from "./working-window.ts";

const window = WORKING;

export interface Progress extends FilterProgress {
  /** The rows before this one are final, and have been handed on. */
  settled: number;
  /** The last settled row that the filter gave a force. */
  known: { clockUs: number; force: number };
}

/** Makes final the rows that need no later samples, or all when the data has `ended`. Gives the number of impossible loads. */
export function settle(progress: Progress, filter: ForceFilter, axis: AxisSpec, ended: boolean): number {
  markEnd(window);
  filter.apply(progress, ended);
  const { known } = progress;
  // A row's force stands for half of the next interval too, so the newest row waits.
  const limit = ended ? window.length : Math.min(progress.filtered, window.length - 1);
  let impossibleLoads = 0;
  let row = progress.settled;
  for (; row < limit; row++) {
    const force = window.force[row]!;
    if (!Number.isNaN(force)) {
      known.clockUs = window.clockUs[row]!;
      known.force = force;
    } else if (window.loadSource[row] !== LoadSource.None && !borrowForce(progress, row, axis, ended)) {
      break;
    }
    if (axis.spline && settleSplineLoads(window, row, spinAccelerationAt(row), axis)) impossibleLoads++;
  }
  progress.settled = row;
  if (ended) {
    progress.filteredForceUs = Number.NaN;
    known.clockUs = Number.NaN;
    known.force = Number.NaN;
  }
  return impossibleLoads;
}

/** Beside a hole or a missing value, a row takes the nearest known force. False while that is not yet decided. */
function borrowForce({ known, filtered }: Progress, row: number, axis: AxisSpec, ended: boolean): boolean {
  const clockUs = window.clockUs[row]!;
  const periodUs = window.periodUs[Math.min(row + 1, window.length - 1)]!;
  const behindUs = clockUs - known.clockUs;
  const hasBehind = behindUs <= gapLimitUs(axis.sampling, periodUs);
  const lookAheadUs = Math.max(2 * LONGEST_REACH_US, 3 * periodUs);
  const horizonUs = clockUs + (hasBehind ? Math.min(behindUs, lookAheadUs) : lookAheadUs);

  let ahead = row + 1;
  while (ahead < filtered && window.clockUs[ahead]! < horizonUs && Number.isNaN(window.force[ahead])) ahead++;
  if (ahead >= filtered && !ended) return false;
  if (ahead < filtered && window.clockUs[ahead]! < horizonUs) window.force[row] = window.force[ahead]!;
  else if (hasBehind) window.force[row] = known.force;
  return true;
}
