import type { AxisSpec } from "@raceway/config";
import { SECOND_US } from "../time.ts";
import { gapLimitUs, Link } from "../timeline/cadence.ts";
import type { Reading, Run } from "../timeline/state.ts";
import { ForceFilter } from "./force.ts";
import { addMotion, type KinematicsState, LONGEST_SPEED_SPAN_US, newKinematicsState } from "./kinematics.ts";
import { chooseLoad, LOAD_SOURCE_NAMES, type LoadChoice, LoadSource, newLoadChoice } from "./load-source.ts";
import { LONGEST_REACH_US } from "./smoothing.ts";
import { addSpin, newSpinState, type SpinState, spinAccelerationAt } from "./spin.ts";
import { addMeasuredLoads, type MeasuredLoads, settleSplineLoads } from "./spline-loads.ts";
import { capacityOf, dropRows, markEnd, newWindow, type Rows, resized, type Window } from "./window.ts";

/** Temperature changes slowly and is often sent slowly. */
const TEMPERATURE_HOLD_US = 600 * SECOND_US;
const HEAVIEST_PAYLOAD = 1e6;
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
  known: { clockUs: number; force: number };
  spin: SpinState;
  measuredLoads: MeasuredLoads;
  /** The last of each slow signal. */
  readings: Record<Reading["signal"], { timeUs: number; value: number }>;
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
    known: { clockUs: Number.NaN, force: Number.NaN },
    spin: newSpinState(),
    measuredLoads: {},
    readings: {
      temperature: { timeUs: Number.NaN, value: Number.NaN },
      mass: { timeUs: Number.NaN, value: Number.NaN },
    },
  };
}

/** Turns consecutive samples into travel, speed and force. How they are cut into runs changes nothing. */
export class Lane {
  readonly state: LaneState;
  readonly #axis: AxisSpec;
  readonly #filter: ForceFilter;
  #impossibleLoads = 0;

  constructor(state: LaneState, axis: AxisSpec) {
    this.state = state;
    // A payload from a signal that is no longer read would stay for ever.
    if (axis.signals && !axis.signals.mass) state.readings.mass.value = Number.NaN;
    this.#axis = axis;
    this.#filter = new ForceFilter(axis);
    state.window = resized(state.window, 0, state.window.length, axis.spline !== undefined);
  }

  step(run: Run): LaneOutput {
    this.trim(ROWS_WORTH_DROPPING);
    const needed = this.state.window.length + run.index.length;
    if (needed > capacityOf(this.state.window)) {
      this.state.window = resized(this.state.window, 0, needed + ROWS_WORTH_DROPPING, this.#axis.spline !== undefined);
    }
    const { window, kinematics, load, readings } = this.state;
    const { columns, timeUs: stampsUs } = run.frame;
    const isStated = (run.frame.periodUs ?? this.#axis.sampling.period) !== undefined;
    const blockUs = stampsUs.length > 1 ? stampsUs.length * (run.frame.periodUs ?? 0) : 0;
    const from = window.length;
    const firstSettled = this.state.settled;
    this.#impossibleLoads = 0;

    for (let at = 0; at < run.index.length; at++) {
      const index = run.index[at]!;
      const timeUs = run.timeUs[at]!;
      const periodUs = run.periodUs[at]!;
      const link = run.link[at]!;
      const row = window.length;
      if (link === Link.None) this.#end();
      const position = columns.position?.[index] ?? Number.NaN;
      const speed = columns.speed?.[index] ?? Number.NaN;
      const inBlock = blockUs > 0 && Math.abs(stampsUs[index]! - stampsUs[index - 1]! - periodUs) <= 1;
      const statedPeriodUs = isStated ? periodUs : undefined;
      addMotion(
        kinematics,
        window,
        {
          timeUs,
          periodUs,
          link,
          position,
          speed,
          statedPeriodUs,
          blockUs,
          inBlock,
          isFilled: run.frame.filled?.[index] === 1,
        },
        this.#axis,
      );

      const temperature = columns.temperature?.[index] ?? Number.NaN;
      if (Number.isFinite(temperature)) this.noteReading("temperature", temperature, timeUs);
      const isCurrent = Math.abs(timeUs - readings.temperature.timeUs) <= TEMPERATURE_HOLD_US;
      window.temperature[row] = isCurrent ? readings.temperature.value : Number.NaN;
      if (columns.mass) this.noteReading("mass", columns.mass[index]!, timeUs);
      // A payload stays until the gripper reports another.
      const mass = Number.isNaN(readings.mass.value) ? (this.#axis.load.mass ?? Number.NaN) : readings.mass.value;
      window.mass[row] = mass;

      const sample = { columns, index, timeUs, mass, patienceUs: gapLimitUs(this.#axis.sampling, periodUs) };
      chooseLoad(load, sample, this.#axis);
      if (load.impossible) this.#impossibleLoads++;
      window.loadSource[row] = load.source;
      window.load[row] = load.load;
      window.force[row] = Number.NaN;
      window.forceNoise[row] = 0;
      window.smoothAcceleration[row] = Number.NaN;
      this.#filter.prepare(window);
      if (!this.#axis.spline) continue;
      const rotation = {
        angle: columns.splineAngle?.[index] ?? Number.NaN,
        speed: columns.splineSpeed?.[index] ?? Number.NaN,
        screwNutSpeed: columns.screwNutSpeed?.[index] ?? Number.NaN,
        patienceUs: sample.patienceUs,
      };
      addSpin(this.state.spin, window, rotation, this.#axis);
      addMeasuredLoads(this.state.measuredLoads, window, sample);
    }
    this.#settle(false);
    return {
      fresh: { window, from, to: window.length },
      settled: { window, from: firstSettled, to: this.state.settled },
      impossibleLoads: this.#impossibleLoads,
    };
  }

  /** Without a screw it is that of the spline's loads: force where any is measured, motion where the payload gives them. */
  loadSource(): (typeof LOAD_SOURCE_NAMES)[number] | undefined {
    const { load, measuredLoads } = this.state;
    const isMeasured =
      !this.#axis.screw && (measuredLoads.radialForce ?? measuredLoads.moment ?? measuredLoads.splineTorque);
    return isMeasured ? "force" : LOAD_SOURCE_NAMES[load.source];
  }

  noteReading(signal: Reading["signal"], value: number, timeUs: number): void {
    if (signal === "mass" && !(value >= 0 && value <= HEAVIEST_PAYLOAD)) return;
    const reading = this.state.readings[signal];
    reading.value = value;
    reading.timeUs = timeUs;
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
    const { clockUs, link } = state.window;
    let keepFrom = Math.min(state.settled, state.window.length - 1);
    const oldestUs = clockUs[keepFrom]! - Math.max(LONGEST_SPEED_SPAN_US, LONGEST_REACH_US);
    while (keepFrom > 0 && clockUs[keepFrom]! > oldestUs && link[keepFrom] !== Link.None) keepFrom--;
    const count = keepFrom - 2;
    if (count < fewest) return;
    dropRows(state.window, count);
    state.filtered -= count;
    state.settled -= count;
  }

  #end(): void {
    this.#settle(true);
    this.state.filteredForceUs = Number.NaN;
    this.state.known = { clockUs: Number.NaN, force: Number.NaN };
  }

  #settle(ended: boolean): void {
    const { state } = this;
    const { window } = state;
    const rows = window.length;
    markEnd(window);
    while (state.filtered < rows && this.#filter.apply(window, state.filtered, state.filteredForceUs, ended)) {
      if (!Number.isNaN(window.force[state.filtered])) state.filteredForceUs = window.clockUs[state.filtered]!;
      state.filtered++;
    }
    // A row's force stands for half of the next interval too, so the newest row waits.
    const limit = ended ? rows : Math.min(state.filtered, rows - 1);
    for (; state.settled < limit; state.settled++) {
      const row = state.settled;
      if (!Number.isNaN(window.force[row])) {
        state.known.clockUs = window.clockUs[row]!;
        state.known.force = window.force[row]!;
      } else if (window.loadSource[row] !== LoadSource.None && !this.#borrowForce(row, ended)) {
        return;
      }
      if (this.#axis.spline) this.#settleSpline(row);
    }
  }

  #settleSpline(row: number): void {
    const { window } = this.state;
    if (settleSplineLoads(window, row, spinAccelerationAt(window, row), this.#axis)) this.#impossibleLoads++;
  }

  /** Beside a hole or a missing value, a row takes the nearest known force. False while that is not yet decided. */
  #borrowForce(row: number, ended: boolean): boolean {
    const { window, known, filtered } = this.state;
    const clockUs = window.clockUs[row]!;
    const periodUs = window.periodUs[Math.min(row + 1, window.length - 1)]!;
    const behindUs = clockUs - known.clockUs;
    const hasBehind = behindUs <= gapLimitUs(this.#axis.sampling, periodUs);
    const lookAheadUs = Math.max(2 * LONGEST_REACH_US, 3 * periodUs);
    const horizonUs = clockUs + (hasBehind ? Math.min(behindUs, lookAheadUs) : lookAheadUs);

    let ahead = row + 1;
    while (ahead < filtered && window.clockUs[ahead]! < horizonUs && Number.isNaN(window.force[ahead])) ahead++;
    if (ahead >= filtered && !ended) return false;
    if (ahead < filtered && window.clockUs[ahead]! < horizonUs) window.force[row] = window.force[ahead]!;
    else if (hasBehind) window.force[row] = known.force;
    return true;
  }
}
