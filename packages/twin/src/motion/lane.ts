import type { AxisSpec } from "@raceway/config";
import { SECOND_US } from "../time.ts";
import { gapLimitUs, Link } from "../timeline/cadence.ts";
import type { Reading, Run } from "../timeline/state.ts";
import { BATCH_ROWS, type Batch, valueIn } from "./batch.ts";
import { ForceFilter } from "./force.ts";
import { addMotion, type KinematicsState, LONGEST_SPEED_SPAN_US, newKinematicsState } from "./kinematics.ts";
import { chooseLoads, LOAD_SOURCE_NAMES, type LoadChoice, newLoadChoice } from "./load-source.ts";
import { type Progress, SETTLED_COLUMNS, settle } from "./settling.ts";
import { LONGEST_REACH_US } from "./smoothing.ts";
import { addSpin, newSpinState, type SpinState } from "./spin.ts";
import { addMeasuredLoads, type MeasuredLoads } from "./spline-loads.ts";
import { capacityOf, copyRows, dropRows, newWindow, type Rows, type Window, windowOf } from "./window.ts";

/** Temperature changes slowly and is often sent slowly. */
const TEMPERATURE_HOLD_US = 600 * SECOND_US;
const HEAVIEST_PAYLOAD = 1e6;
/** A window has room for this many new rows at least, so that single samples seldom have to move it. */
const LEAST_ROOM = 32;
/** The rows that are kept vary by a few. */
const SPARE_ROWS = 4;
/** A longer run is worked on in a window that all lanes share, so that an axis's memory does not grow with its blocks. */
const LONGEST_OWN_RUN = 256;
const LARGEST_SHARED_WINDOW = 16_384;

export interface LaneState extends Progress {
  window: Window;
  kinematics: KinematicsState;
  load: LoadChoice;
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
    window: newWindow(0, false),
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
  readonly #hasSpline: boolean;
  readonly #filter: ForceFilter;
  #impossibleLoads = 0;

  constructor(state: LaneState, axis: AxisSpec) {
    this.state = state;
    // A payload from a signal that is no longer read would stay for ever.
    if (axis.signals && !axis.signals.mass) state.readings.mass.value = Number.NaN;
    this.#axis = axis;
    this.#hasSpline = axis.spline !== undefined;
    this.#filter = new ForceFilter(axis);
    if (this.#hasSpline !== state.window.spin.length > 0) this.#moveTo(this.#newWindow(state.window.length), 0);
    this.#filter.setInputs(state.window, 0, state.window.length);
  }

  step({ frame, stretches, count }: Run): LaneOutput {
    const { state } = this;
    const own = state.window;
    if (count > LONGEST_OWN_RUN) this.#moveTo(sharedWindow(own.length + count, this.#hasSpline), 0);
    else if (own.length + count > capacityOf(own)) this.#makeRoom(count);
    const { window, settled } = state;
    const from = window.length;
    this.#impossibleLoads = 0;

    try {
      for (const { from: first, to, shiftUs, periodUs, link } of stretches) {
        if (link === Link.None) this.#settle(true);
        for (let index = first; index < to; index += BATCH_ROWS) {
          const count = Math.min(BATCH_ROWS, to - index);
          this.#add({
            frame,
            index,
            row: window.length,
            count,
            shiftUs,
            periodUs,
            link: index === first ? link : Link.Direct,
          });
        }
      }
      this.#settle(false);
      return {
        fresh: { window, from, to: window.length },
        settled: { window, from: settled, to: state.settled },
        impossibleLoads: this.#impossibleLoads,
      };
    } finally {
      if (count > LONGEST_OWN_RUN) this.#moveBackTo(own);
    }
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
    this.#settle(true);
    return { window: this.state.window, from, to: this.state.settled };
  }

  /** What `finish` would give, leaving the lane as it is. */
  preview(): Rows {
    const { window: own, filtered, settled, filteredForceUs, known } = this.state;
    if (settled === own.length) return { window: own, from: settled, to: settled };
    const window = windowOf((name) => (SETTLED_COLUMNS.has(name) ? own[name].slice() : own[name]), own.length);
    settle(window, { filtered, settled, filteredForceUs, known: { ...known } }, this.#filter, this.#axis, true);
    return { window, from: settled, to: window.length };
  }

  #add(batch: Batch): void {
    const { state } = this;
    const { window } = state;
    const patienceUs = gapLimitUs(this.#axis.sampling, batch.periodUs);
    addMotion(state.kinematics, window, batch, this.#axis);
    this.#addReadings(batch);
    this.#impossibleLoads += chooseLoads(state.load, window, batch, patienceUs, this.#axis);
    if (this.#hasSpline) {
      addSpin(state.spin, window, batch, patienceUs, this.#axis);
      addMeasuredLoads(state.measuredLoads, window, batch, patienceUs);
    }
    window.length += batch.count;
    this.#filter.prepare(window, batch.row, window.length);
  }

  #addReadings({ frame, index, row: first, count }: Batch): void {
    const { window, readings } = this.state;
    const { temperature: temperatures, mass: masses } = frame.columns;
    const { temperature, mass } = readings;
    const usualMass = +(this.#axis.load.mass ?? Number.NaN);
    for (let at = 0; at < count; at++) {
      const row = first + at;
      const timeUs = window.timeUs[row]!;
      const sent = valueIn(temperatures, index + at);
      if (Number.isFinite(sent)) {
        temperature.value = sent;
        temperature.timeUs = timeUs;
      }
      window.temperature[row] =
        Math.abs(timeUs - temperature.timeUs) <= TEMPERATURE_HOLD_US ? temperature.value : Number.NaN;
      if (masses) this.noteReading("mass", masses[index + at]!, timeUs);
      // A payload stays until the gripper reports another.
      window.mass[row] = Number.isNaN(mass.value) ? usualMass : mass.value;
      window.force[row] = Number.NaN;
      window.forceNoise[row] = 0;
      window.smoothAcceleration[row] = Number.NaN;
    }
  }

  #settle(ended: boolean): void {
    this.#impossibleLoads += settle(this.state.window, this.state, this.#filter, this.#axis, ended);
  }

  #makeRoom(count: number): void {
    const { window } = this.state;
    const first = firstNeededRow(this.state);
    const needed = window.length - first + Math.max(count, LEAST_ROOM);
    if (needed > capacityOf(window)) {
      this.#moveTo(this.#newWindow(needed + SPARE_ROWS), first);
    } else {
      dropRows(window, first);
      this.#renumber(first);
    }
  }

  #moveBackTo(own: Window): void {
    const first = firstNeededRow(this.state);
    const needed = this.state.window.length - first;
    this.#moveTo(needed > capacityOf(own) ? this.#newWindow(needed + SPARE_ROWS) : own, first);
  }

  #moveTo(window: Window, first: number): void {
    this.state.window = copyRows(this.state.window, first, window);
    this.#renumber(first);
  }

  #renumber(dropped: number): void {
    this.state.filtered -= dropped;
    this.state.settled -= dropped;
  }

  #newWindow(capacity: number): Window {
    return newWindow(capacity, this.#hasSpline);
  }
}

/** The rows before this one are beyond the reach of every filter. */
export function firstNeededRow(state: LaneState): number {
  const { window, settled } = state;
  return Math.min(
    rowBefore(window, settled, LONGEST_REACH_US),
    rowBefore(window, window.length, LONGEST_SPEED_SPAN_US),
  );
}

/** The earliest row that is read in looking back from `row` for `spanUs`, which no gap is crossed for. */
export function rowBefore({ clockUs, link, length }: Window, row: number, spanUs: number): number {
  if (length === 0) return 0;
  let first = Math.min(row, length - 1);
  const oldestUs = clockUs[first]! - spanUs;
  while (first > 0 && clockUs[first]! > oldestUs && link[first] !== Link.None) first--;
  return Math.max(0, first - 2);
}

const shared = { linear: newWindow(0, false), spline: newWindow(0, true) };

function sharedWindow(capacity: number, hasSpline: boolean): Window {
  if (capacity > LARGEST_SHARED_WINDOW) return newWindow(capacity, hasSpline);
  const kind = hasSpline ? "spline" : "linear";
  if (capacity > capacityOf(shared[kind])) shared[kind] = newWindow(capacity + LONGEST_OWN_RUN, hasSpline);
  return shared[kind];
}
