import { addMaximum, addMinimum, addSum, type Tally } from "../ledger/tally.ts";
import { around, type Rows } from "../motion/window.ts";
import { WORKING } from "../motion/working-window.ts";
import { SECOND_US } from "../time.ts";
import { Link } from "../timeline/cadence.ts";
import { finite, type Meter, type TurnColumn } from "./meter.ts";

/**
 * What the axis and each of its parts count alike: the sums `travel`, `observed`, `moving` and `reversals`, the longest
 * `stroke`, and the first and last `timeUs`.
 */
export class RunningMeter implements Meter {
  readonly turns: TurnColumn | undefined;
  #travel = 0;
  #observedUs = 0;
  #moving = 0;
  #reversals = 0;
  #longestStroke = 0;
  #firstUs = Number.POSITIVE_INFINITY;
  #lastUs = Number.NEGATIVE_INFINITY;

  constructor(turns: TurnColumn | undefined) {
    this.turns = turns;
  }

  add({ from, to }: Rows): void {
    const window = WORKING;
    const { timeUs, link, travel, stroke, movingSeconds } = window;
    const turns = this.turns && window[this.turns];
    const unlinked = Link.None;
    let travelled = 0;
    let observedUs = 0;
    let moving = 0;
    let longestStroke = +this.#longestStroke;
    let firstUs = +this.#firstUs;
    let lastUs = +this.#lastUs;
    for (let row = from; row < to; row++) {
      travelled += around(travel, row);
      // A lone sample observes no time, so a stray stamp cannot stretch the record and make a gap.
      if (link[row] === unlinked) continue;
      const startUs = timeUs[row - 1]!;
      const endUs = timeUs[row]!;
      if (startUs < firstUs) firstUs = startUs;
      if (endUs > lastUs) lastUs = endUs;
      observedUs += endUs - startUs;
      moving += turns !== undefined && turns[row]! > 0 ? (endUs - startUs) / SECOND_US : movingSeconds[row]!;
      let length = stroke[row]!;
      if (length < 0) {
        this.#reversals++;
        length = travel[row]!;
      }
      if (length > longestStroke) longestStroke = length;
    }
    this.#travel += finite(travelled);
    this.#observedUs += finite(observedUs);
    this.#moving += finite(moving);
    this.#longestStroke = longestStroke;
    this.#firstUs = firstUs;
    this.#lastUs = lastUs;
  }

  close(tally: Tally): void {
    addSum(tally, "travel", this.#travel);
    addSum(tally, "observed", this.#observedUs / SECOND_US);
    addSum(tally, "moving", this.#moving);
    addSum(tally, "reversals", this.#reversals);
    if (this.#longestStroke > 0) addMaximum(tally, "stroke", this.#longestStroke);
    addMinimum(tally, "timeUs", this.#firstUs);
    addMaximum(tally, "timeUs", this.#lastUs);
  }
}
