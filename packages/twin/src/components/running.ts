import { addMaximum, addMinimum, addSum, type Tally } from "../ledger/tally.ts";
import { around, type Rows } from "../motion/window.ts";
import { SECOND_US } from "../time.ts";
import { Link } from "../timeline/cadence.ts";

/**
 * What the axis and each of its parts count alike: the sums `travel`, `observed`, `moving` and `reversals`, the longest
 * `stroke`, and the first and last `timeUs`. With `turns`, a row in which that column advances is moving too.
 */
export function measureRunning({ window, from, to }: Rows, tally: Tally, turns?: Float64Array): void {
  let travel = 0;
  let observedUs = 0;
  let moving = 0;
  let reversals = 0;
  let longestStroke = 0;
  let firstUs = Number.POSITIVE_INFINITY;
  let lastUs = Number.NEGATIVE_INFINITY;
  for (let row = from; row < to; row++) {
    travel += around(window.travel, row);
    // A lone sample observes no time, so a stray stamp cannot stretch the record and make a gap.
    if (window.link[row] === Link.None) continue;
    const intervalUs = window.timeUs[row]! - window.timeUs[row - 1]!;
    lastUs = Math.max(lastUs, window.timeUs[row]!);
    firstUs = Math.min(firstUs, window.timeUs[row - 1]!);
    observedUs += intervalUs;
    moving += turns && turns[row]! > 0 ? intervalUs / SECOND_US : window.movingSeconds[row]!;
    const reversed = window.stroke[row]! < 0;
    if (reversed) reversals++;
    longestStroke = Math.max(longestStroke, reversed ? window.travel[row]! : window.stroke[row]!);
  }
  addSum(tally, "travel", travel);
  addSum(tally, "observed", observedUs / SECOND_US);
  addSum(tally, "moving", moving);
  addSum(tally, "reversals", reversals);
  if (longestStroke > 0) addMaximum(tally, "stroke", longestStroke);
  addMinimum(tally, "timeUs", firstUs);
  addMaximum(tally, "timeUs", lastUs);
}
