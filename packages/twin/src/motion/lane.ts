import type { AxisSpec } from "@raceway/config";
import { SECOND_US } from "../time.ts";
import { gapLimitUs, Link } from "../timeline/cadence.ts";
import type { LaneName, Reading, Run } from "../timeline/state.ts";
import { BATCH_ROWS, type Batch, valueIn } from "./batch.ts";
import { ForceFilter } from "./force.ts";
import { addMotion, type KinematicsState, newKinematicsState } from "./kinematics.ts";
import { chooseLoads, LOAD_SOURCE_NAMES, type LoadChoice, newLoadChoice } from "./load-source.ts";
import { type Progress, settle } from "./settling.ts";
import { addSpin, newSpinState, type SpinState } from "./spin.ts";
import { addMeasuredLoads, type MeasuredLoads } from "./spline-loads.ts";
import { keepTail, newTail, spreadTail, type Tail } from "./tail.ts";
import { capacityOf, clearRows, newWindow, type Rows, type Window } from "./window.ts";
import { borrowWindow, copyRows, takeWindow, WORKING } from "./working-window.ts";

/** Temperature changes slowly and is often sent slowly. */
const TEMPERATURE_HOLD_US = 600 * SECOND_US;
const HEAVIEST_PAYLOAD = 1e6;

/** The rows before the first unsettled one that a tail keeps of every column. */
const ROWS_BEFORE = 2;

const window = WORKING;
/** A report looks at both of an axis's lanes at once, and a waveform may be asked for while rows are being watched. */
const previewing = {
  live: { linear: newWindow(0, false), withSpline: newWindow(0, true) },
  late: { linear: newWindow(0, false), withSpline: newWindow(0, true) },
};

export interface LaneState extends Progress {
  tail: Tail;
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
    tail: newTail(),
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
  readonly #name: LaneName;
  readonly #hasSpline: boolean;
  readonly #filter: ForceFilter;

  constructor(state: LaneState, axis: AxisSpec, name: LaneName) {
    this.state = state;
    // A payload from a signal that is no longer read would stay for ever.
    if (axis.signals && !axis.signals.mass) state.readings.mass.value = Number.NaN;
    this.#axis = axis;
    this.#name = name;
    this.#hasSpline = axis.spline !== undefined;
    this.#filter = new ForceFilter(axis);
    // The drive may have been corrected, or a spline have joined the configuration or left it.
    borrowWindow(state.tail.rows, this.#hasSpline, () => {
      this.#spread(true);
      this.#filter.setInputs(0, window.length);
      this.#keep(false);
    });
  }

  step({ frame, stretches, count, historical = false }: Run): LaneOutput {
    const { state } = this;
    takeWindow(state.tail.rows + count, this.#hasSpline);
    // An alarm in late data takes its waveform from the whole window.
    this.#spread(historical);
    const from = window.length;
    const firstSettled = state.settled;
    let impossibleLoads = 0;
    try {
      for (const { from: first, to, shiftUs, periodUs, link: firstLink } of stretches) {
        if (firstLink === Link.None) impossibleLoads += settle(state, this.#filter, this.#axis, true);
        for (let index = first; index < to; index += BATCH_ROWS) {
          const link = index === first ? firstLink : Link.Direct;
          const count = Math.min(BATCH_ROWS, to - index);
          impossibleLoads += this.#add({ frame, index, row: window.length, count, shiftUs, periodUs, link });
        }
      }
      impossibleLoads += settle(state, this.#filter, this.#axis, false);
      return {
        fresh: { window, from, to: window.length },
        settled: { window, from: firstSettled, to: state.settled },
        impossibleLoads,
      };
    } finally {
      this.#keep(historical);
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
    takeWindow(this.state.tail.rows, this.#hasSpline);
    this.#spread(true);
    const from = this.state.settled;
    settle(this.state, this.#filter, this.#axis, true);
    this.#keep(false);
    return { window, from, to: window.length };
  }

  /** What `finish` would give, leaving the lane as it is. */
  preview(): Rows {
    const { tail, filtered, settled, filteredForceUs, known } = this.state;
    const first = Math.max(0, settled - ROWS_BEFORE);
    const copy = this.#previewWindow(tail.rows - first);
    if (tail.rows > 0) {
      borrowWindow(tail.rows, this.#hasSpline, () => {
        this.#spread(false);
        settle({ filtered, settled, filteredForceUs, known: { ...known } }, this.#filter, this.#axis, true);
        copyRows(window, copy, first, tail.rows + 1, this.#hasSpline);
      });
    }
    return { window: copy, from: settled - first, to: copy.length };
  }

  #previewWindow(rows: number): Window {
    const windows = previewing[this.#name];
    const kind = this.#hasSpline ? "withSpline" : "linear";
    if (capacityOf(windows[kind]) < rows) windows[kind] = newWindow(2 * rows, this.#hasSpline);
    windows[kind].length = rows;
    return windows[kind];
  }

  /** Gives the number of impossible loads. */
  #add(batch: Batch): number {
    const { state } = this;
    const patienceUs = gapLimitUs(this.#axis.sampling, batch.periodUs);
    addMotion(state.kinematics, batch, this.#axis);
    this.#addReadings(batch);
    const impossibleLoads = chooseLoads(state.load, batch, patienceUs, this.#axis);
    if (this.#hasSpline) {
      addSpin(state.spin, batch, patienceUs, this.#axis);
      addMeasuredLoads(state.measuredLoads, window, batch, patienceUs);
    }
    window.length += batch.count;
    this.#filter.prepare(batch.row, window.length);
    return impossibleLoads;
  }

  #addReadings({ frame, index, row: first, count }: Batch): void {
    const { readings } = this.state;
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

  /** With `isClean`, the cells that the tail lacks are unknown. Otherwise they must not be read. */
  #spread(isClean: boolean): void {
    const { tail } = this.state;
    if (isClean && tail.rows > 0) clearRows(window, tail.rows);
    spreadTail(tail);
  }

  #keep(isWhole: boolean): void {
    const { state } = this;
    keepTail(state.tail, state.settled, isWhole);
    const dropped = window.length - state.tail.rows;
    state.filtered -= dropped;
    state.settled -= dropped;
  }
}
