import type { AxisSpec } from "@raceway/config";
import { SECOND_US } from "../time.ts";
import { gapLimitUs, Link } from "../timeline/cadence.ts";
import type { LaneName, Reading, Run } from "../timeline/state.ts";
import { BATCH_ROWS, type Batch, valueIn } from "./batch.ts";
import { ForceFilter } from "./force.ts";
import { addMotion, type KinematicsState, newKinematicsState } from "./kinematics.ts";
import { chooseLoads, LOAD_SOURCE_NAMES, type LoadChoice, newLoadChoice } from "./load-source.ts";
import { type Progress, settle } from "./settling.ts";
import { SharedWindow } from "./shared-window.ts";
import { addSpin, newSpinState, type SpinState } from "./spin.ts";
import { addMeasuredLoads, type MeasuredLoads } from "./spline-loads.ts";
import { keepTail, newTail, spreadTail, type Tail } from "./tail.ts";
import { clearRows, type Rows, type Window } from "./window.ts";

/** Temperature changes slowly and is often sent slowly. */
const TEMPERATURE_HOLD_US = 600 * SECOND_US;
const HEAVIEST_PAYLOAD = 1e6;

const working = new SharedWindow();
const restoring = new SharedWindow();
/** A report looks at both of an axis's lanes at once, and a waveform may be asked for while rows are being watched. */
const previewing = { live: new SharedWindow(), late: new SharedWindow() };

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
    const window = this.#spread(restoring, 0, true);
    this.#filter.setInputs(window, 0, window.length);
    this.#keep(window, false);
  }

  step({ frame, stretches, count, historical = false }: Run): LaneOutput {
    const { state } = this;
    // An alarm in late data takes its waveform from the whole window.
    const window = this.#spread(working, count, historical);
    const from = window.length;
    const firstSettled = state.settled;
    let impossibleLoads = 0;
    try {
      for (const { from: first, to, shiftUs, periodUs, link: firstLink } of stretches) {
        if (firstLink === Link.None) impossibleLoads += settle(window, state, this.#filter, this.#axis, true);
        for (let index = first; index < to; index += BATCH_ROWS) {
          const link = index === first ? firstLink : Link.Direct;
          const count = Math.min(BATCH_ROWS, to - index);
          impossibleLoads += this.#add(window, { frame, index, row: window.length, count, shiftUs, periodUs, link });
        }
      }
      impossibleLoads += settle(window, state, this.#filter, this.#axis, false);
      return {
        fresh: { window, from, to: window.length },
        settled: { window, from: firstSettled, to: state.settled },
        impossibleLoads,
      };
    } finally {
      this.#keep(window, historical);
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
    const window = this.#spread(working, 0, true);
    const from = this.state.settled;
    settle(window, this.state, this.#filter, this.#axis, true);
    this.#keep(window, false);
    return { window, from, to: window.length };
  }

  /** What `finish` would give, leaving the lane as it is. */
  preview(): Rows {
    const { filtered, settled, filteredForceUs, known } = this.state;
    const window = this.#spread(previewing[this.#name], 0, false);
    settle(window, { filtered, settled, filteredForceUs, known: { ...known } }, this.#filter, this.#axis, true);
    return { window, from: settled, to: window.length };
  }

  /** Gives the number of impossible loads. */
  #add(window: Window, batch: Batch): number {
    const { state } = this;
    const patienceUs = gapLimitUs(this.#axis.sampling, batch.periodUs);
    addMotion(state.kinematics, window, batch, this.#axis);
    this.#addReadings(window, batch);
    const impossibleLoads = chooseLoads(state.load, window, batch, patienceUs, this.#axis);
    if (this.#hasSpline) {
      addSpin(state.spin, window, batch, patienceUs, this.#axis);
      addMeasuredLoads(state.measuredLoads, window, batch, patienceUs);
    }
    window.length += batch.count;
    this.#filter.prepare(window, batch.row, window.length);
    return impossibleLoads;
  }

  #addReadings(window: Window, { frame, index, row: first, count }: Batch): void {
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
  #spread(shared: SharedWindow, room: number, isClean: boolean): Window {
    const { tail } = this.state;
    const window = shared.lend(tail.rows + room, this.#hasSpline);
    if (isClean && tail.rows > 0) clearRows(window, tail.rows);
    spreadTail(tail, window);
    return window;
  }

  #keep(window: Window, isWhole: boolean): void {
    const { state } = this;
    keepTail(state.tail, window, state.settled, isWhole);
    const dropped = window.length - state.tail.rows;
    state.filtered -= dropped;
    state.settled -= dropped;
  }
}
