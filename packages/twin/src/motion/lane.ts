import type { AxisSpec } from "@raceway/config";
import { SECOND_US } from "../time.ts";
import { gapLimitUs, Link } from "../timeline/cadence.ts";
import type { Reading, Run } from "../timeline/state.ts";
import { ForceFilter } from "./force.ts";
import { addMotion, type KinematicsState, LONGEST_SPEED_SPAN_US, newKinematicsState } from "./kinematics.ts";
import { chooseLoad, type LoadChoice, LoadSource, newLoadChoice } from "./load-source.ts";
import { LONGEST_REACH_US } from "./smoothing.ts";
import { dropRows, newWindow, type Rows, type Window } from "./window.ts";

/** Temperature changes slowly and is often sent slowly. */
const TEMPERATURE_HOLD_US = 600 * SECOND_US;
const ROWS_WORTH_DROPPING = 256;

export interface LaneState {
  window: Window;
  kinematics: KinematicsState;
  load: LoadChoice;
  /** The rows before this one have been through the force filter. */
  filtered: number;
  /** The rows before this one are final, and have been handed on. */
  settled: number;
  /** The time of the last row that the filter gave a force. */
  filteredForceUs: number;
  /** The last such row that has settled. */
  known: { timeUs: number; force: number };
  reading: Reading;
}

export interface LaneOutput {
  /** The new rows. Their speed and temperature are final at once, so alarms need not wait. */
  fresh: Rows;
  /** Rows whose force is final too. They lag by the filter's reach. */
  settled: Rows;
  impossibleLoads: number;
}

export function newLaneState(): LaneState {
  return {
    window: newWindow(),
    kinematics: newKinematicsState(),
    load: newLoadChoice(),
    filtered: 0,
    settled: 0,
    filteredForceUs: Number.NaN,
    known: { timeUs: Number.NaN, force: Number.NaN },
    reading: { timeUs: Number.NaN, temperature: Number.NaN },
  };
}

/** Turns consecutive samples into travel, speed and force. How they are cut into runs changes nothing. */
export class Lane {
  readonly state: LaneState;
  readonly #axis: AxisSpec;
  readonly #filter: ForceFilter;

  constructor(state: LaneState, axis: AxisSpec) {
    this.state = state;
    this.#axis = axis;
    this.#filter = new ForceFilter(axis);
  }

  step(run: Run): LaneOutput {
    this.trim(ROWS_WORTH_DROPPING);
    const { window, kinematics, load, reading } = this.state;
    const { columns } = run.frame;
    const from = window.timeUs.length;
    const firstSettled = this.state.settled;
    let impossibleLoads = 0;

    for (let at = 0; at < run.index.length; at++) {
      const index = run.index[at]!;
      const timeUs = run.timeUs[at]!;
      const periodUs = run.periodUs[at]!;
      const link = run.link[at]!;
      if (link === Link.None) this.#end();
      const position = columns.position?.[index] ?? Number.NaN;
      const speed = columns.speed?.[index] ?? Number.NaN;
      addMotion(kinematics, window, { timeUs, periodUs, link, position, speed }, this.#axis);

      const patienceUs = gapLimitUs(this.#axis.sampling, periodUs);
      chooseLoad(load, { columns, index, timeUs, patienceUs }, this.#axis);
      if (load.impossible) impossibleLoads++;
      window.loadSource.push(load.source);
      window.load.push(load.load);
      window.force.push(Number.NaN);
      window.forceNoise.push(0);
      window.smoothAcceleration.push(Number.NaN);

      const temperature = columns.temperature?.[index] ?? Number.NaN;
      if (Number.isFinite(temperature)) {
        reading.timeUs = timeUs;
        reading.temperature = temperature;
      }
      window.temperature.push(
        Math.abs(timeUs - reading.timeUs) <= TEMPERATURE_HOLD_US ? reading.temperature : Number.NaN,
      );
    }
    this.#settle(false);
    return {
      fresh: { window, from, to: window.timeUs.length },
      settled: { window, from: firstSettled, to: this.state.settled },
      impossibleLoads,
    };
  }

  /** Settles the rows that wait for later samples, as if none will come. */
  finish(): Rows {
    const from = this.state.settled;
    this.#end();
    return { window: this.state.window, from, to: this.state.settled };
  }

  /** What `finish` would give, leaving the lane as it is. */
  preview(): Rows {
    this.trim(1);
    return new Lane(structuredClone(this.state), this.#axis).finish();
  }

  /** Drops the rows that no filter can reach any more, if there are at least `fewest`. */
  trim(fewest: number): void {
    const { state } = this;
    if (state.settled < fewest) return;
    const { timeUs, link } = state.window;
    let keepFrom = Math.min(state.settled, timeUs.length - 1);
    const oldestUs = timeUs[keepFrom]! - Math.max(LONGEST_SPEED_SPAN_US, LONGEST_REACH_US);
    while (keepFrom > 0 && timeUs[keepFrom]! > oldestUs && link[keepFrom] !== Link.None) keepFrom--;
    const count = keepFrom - 2;
    if (count < fewest) return;
    dropRows(state.window, count);
    state.filtered -= count;
    state.settled -= count;
  }

  #end(): void {
    this.#settle(true);
    this.state.filteredForceUs = Number.NaN;
    this.state.known = { timeUs: Number.NaN, force: Number.NaN };
  }

  #settle(ended: boolean): void {
    const { state } = this;
    const { window } = state;
    const rows = window.timeUs.length;
    while (state.filtered < rows && this.#filter.apply(window, state.filtered, state.filteredForceUs, ended)) {
      if (!Number.isNaN(window.force[state.filtered])) state.filteredForceUs = window.timeUs[state.filtered]!;
      state.filtered++;
    }
    // A row's force stands for half of the next interval too, so the newest row waits.
    const limit = ended ? rows : Math.min(state.filtered, rows - 1);
    for (; state.settled < limit; state.settled++) {
      const row = state.settled;
      if (!Number.isNaN(window.force[row])) {
        state.known.timeUs = window.timeUs[row]!;
        state.known.force = window.force[row]!;
      } else if (window.loadSource[row] !== LoadSource.None && !this.#borrowForce(row, ended)) {
        return;
      }
    }
  }

  /** Beside a hole or a missing value, a row takes the nearest known force. False while that is not yet decided. */
  #borrowForce(row: number, ended: boolean): boolean {
    const { window, known, filtered } = this.state;
    const timeUs = window.timeUs[row]!;
    const periodUs = window.periodUs[row + 1] ?? window.periodUs[row]!;
    const behindUs = timeUs - known.timeUs;
    const hasBehind = behindUs <= gapLimitUs(this.#axis.sampling, periodUs);
    const lookAheadUs = Math.max(2 * LONGEST_REACH_US, 3 * periodUs);
    const horizonUs = timeUs + (hasBehind ? Math.min(behindUs, lookAheadUs) : lookAheadUs);

    let ahead = row + 1;
    while (ahead < filtered && window.timeUs[ahead]! < horizonUs && Number.isNaN(window.force[ahead])) ahead++;
    if (ahead >= filtered && !ended) return false;
    if (ahead < filtered && window.timeUs[ahead]! < horizonUs) window.force[row] = window.force[ahead]!;
    else if (hasBehind) window.force[row] = known.force;
    return true;
  }
}
