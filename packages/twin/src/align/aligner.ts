import { type AxisSpec, type SamplingSpec, SIGNAL_NAMES, type SignalName, SPEED_SIGNALS } from "@raceway/config";
import { doubles } from "../doubles.ts";
import type { Columns, Frame } from "../frame.ts";
import { SECOND_US } from "../time.ts";
import type { Changes, Series } from "./changes.ts";
import { append, dropBefore, newTrack, PERIODS_BETWEEN_SAMPLES, periodOf, type Track, valuesAt } from "./track.ts";

/** The first of these that has come gives the rows their times. */
const MOTION: SignalName[] = ["position", "speed", "screwNutSpeed", "splineSpeed", "splineAngle"];
/** Rows never wait for these. */
const SLOW: SignalName[] = ["temperature", "mass"];
/** An angle may wrap between two samples, and a payload is either there or not. */
const STEPPED: SignalName[] = ["splineAngle", "mass"];
const LONGEST_UNPROVEN_US = 30 * SECOND_US;
/** Until the period is known, a rest cannot be told from slow sampling. This long without a change is a rest. */
const SURE_REST_US = 10 * SECOND_US;
const REST_PERIOD_US = SECOND_US / 2;
const SHORTEST_FILL_US = 1000;
/** A speed that changes less often than this is held between its changes: a line from +v to −v would show no travel. */
const SLOWEST_SPEED_CURVE_US = SECOND_US / 4;
/** The time that such a change is taken to need: a short ramp. */
const SPEED_STEP_US = SECOND_US / 20;
/** In m/s. */
const STANDSTILL = 0.001;
const MOST_WAITING = 200_000;
const MOST_BLOCKS_WAITING = 64;

interface Block {
  startUs: number;
  periodUs: number;
  length: number;
  /** Plain arrays in a block that waits, since the state is stored. */
  columns: Partial<Record<SignalName, ArrayLike<number>>>;
}

export interface AlignerState {
  tracks: Partial<Record<SignalName, Track>>;
  /** Blocks that wait for the same block of the other signals, and the signals that come in blocks. */
  blocks: Block[];
  blockSignals: SignalName[];
  /** The last row that was handed on, and the speed that led to it. */
  doneUs: number;
  speed: number;
  /** The newest time at which the link is known to have been alive, and since when it has been so without a lapse. */
  provenUs: number;
  provenSinceUs: number;
  /** Changes were lost before this time. */
  lossUs: number;
}

export function newAlignerState(): AlignerState {
  const never = Number.NaN;
  return {
    tracks: {},
    blocks: [],
    blockSignals: [],
    doneUs: never,
    speed: never,
    provenUs: never,
    provenSinceUs: never,
    lossUs: never,
  };
}

export function isMotion(signal: SignalName): boolean {
  return MOTION.includes(signal);
}

function makeStorable({ columns }: Block): void {
  for (const [signal, values] of Object.entries(columns) as [SignalName, ArrayLike<number>][]) {
    if (!Array.isArray(values)) columns[signal] = Array.from(values);
  }
}

/** Makes frames of signals that come separately and on change. A rest is filled with rows, as if it had been sampled. */
export class Aligner {
  readonly state: AlignerState;
  readonly #sampling: SamplingSpec;
  readonly #longestUnprovenUs: number;

  constructor(state: AlignerState, { sampling, signals }: AxisSpec, longestUnprovenUs = LONGEST_UNPROVEN_US) {
    this.#longestUnprovenUs = Math.max(longestUnprovenUs, (sampling.maxGap ?? 0) * SECOND_US);
    // The value of a signal that is no longer read would be held for ever.
    for (const signal of SIGNAL_NAMES) {
      const isRead = !signals || signals[signal] || (signal === "torque" && signals.current);
      if (!isRead) delete state.tracks[signal];
    }
    state.blockSignals = state.blockSignals.filter((signal) => state.tracks[signal] || state.blocks.length > 0);
    this.state = state;
    this.#sampling = sampling;
  }

  /** Whether a value at that time would come before what its signal has already sent. */
  isBehind(signal: SignalName, timeUs: number): boolean {
    return timeUs <= (this.state.tracks[signal]?.timeUs.at(-1) ?? Number.NaN);
  }

  /** Whether the series holds its signal's newest value once more, with the same stamp. */
  repeatsNewest({ signal, timeUs, values }: Series): boolean {
    const track = this.state.tracks[signal];
    const at = Array.from(timeUs).indexOf(track?.timeUs.at(-1) ?? Number.NaN);
    return at >= 0 && values[at] === track?.values.at(-1);
  }

  /** Gives a signal that has no value yet one that is known from elsewhere. */
  assume(signal: SignalName, timeUs: number, value: number): void {
    const track = this.#track(signal);
    if (track.values.length === 0) append(track, timeUs, value);
  }

  step({ series, completeUs = Number.NEGATIVE_INFINITY, followsLoss, ends }: Changes): Frame[] {
    const { state } = this;
    const frames: Frame[] = [];
    let newestUs = completeUs;
    let oldestUs = Number.POSITIVE_INFINITY;
    for (const { timeUs } of series) {
      if (timeUs.length === 0) continue;
      newestUs = Math.max(newestUs, timeUs[0]!, timeUs[timeUs.length - 1]!);
      oldestUs = Math.min(oldestUs, timeUs[0]!, timeUs[timeUs.length - 1]!);
    }
    if (Number.isFinite(newestUs)) {
      oldestUs = Math.min(newestUs, oldestUs);
      const lapsed = !(oldestUs - state.provenUs <= this.#longestUnprovenUs);
      if (lapsed || followsLoss) {
        frames.push(...this.#release(state.provenUs, true));
        if (followsLoss) state.lossUs = oldestUs;
        state.provenSinceUs = oldestUs;
      }
      state.provenUs = Math.max(newestUs, state.provenUs || newestUs);
    } else if (followsLoss) {
      frames.push(...this.#release(state.provenUs, true));
    }

    const motionInBlocks =
      state.blockSignals.some(isMotion) || series.some((one) => one.isBlock && isMotion(one.signal));
    for (const one of series) {
      if (one.isBlock && motionInBlocks) this.#addBlock(one);
      else this.#addValues(one);
    }
    const isFull = Object.values(state.tracks).some((track) => track.timeUs.length > MOST_WAITING);
    frames.push(...(ends || isFull ? this.#release(state.provenUs, true) : this.#release(completeUs, false)));
    if (ends) this.#forget();
    for (const block of state.blocks) makeStorable(block);
    return frames;
  }

  #forget(): void {
    const { tracks, blockSignals } = this.state;
    for (const track of Object.values(tracks)) Object.assign(track, { timeUs: [], values: [] });
    Object.assign(this.state, { ...newAlignerState(), tracks, blockSignals });
  }

  #track(signal: SignalName): Track {
    this.state.tracks[signal] ??= newTrack();
    return this.state.tracks[signal];
  }

  #addValues({ signal, timeUs, values, periodUs }: Series): void {
    const track = this.#track(signal);
    track.statedPeriodUs = periodUs;
    for (let at = 0; at < timeUs.length; at++) {
      if (!(timeUs[at]! <= track.timeUs.at(-1)!)) append(track, timeUs[at]!, values[at]!);
    }
  }

  #addBlock({ signal, timeUs, values, periodUs = 0 }: Series): void {
    const { blocks, blockSignals } = this.state;
    if (!blockSignals.includes(signal)) blockSignals.push(signal);
    const { length } = values;
    const startUs = timeUs[0]!;
    // The arrays of one block are often stamped a little apart.
    let block = blocks.find(
      (other) =>
        !other.columns[signal] &&
        other.length === length &&
        Math.abs(other.startUs - startUs) < (length * periodUs) / 2,
    );
    if (!block) {
      block = { startUs, periodUs, length, columns: {} };
      blocks.splice(blocks.findLastIndex((other) => other.startUs <= startUs) + 1, 0, block);
    }
    block.columns[signal] = values;
  }

  /** When it is `final`, nothing more will come that could change these rows. */
  #release(completeUs: number, final: boolean): Frame[] {
    const { blocks, blockSignals } = this.state;
    const frames: Frame[] = [];
    const isWhole = (block: Block): boolean => blockSignals.every((signal) => block.columns[signal]);
    const isDue = (block: Block): boolean =>
      isWhole(block) || block.startUs + (block.length - 1) * block.periodUs <= completeUs;
    const due = Math.max(blocks.findLastIndex(isDue) + 1, blocks.length - MOST_BLOCKS_WAITING);
    for (const block of blocks.splice(0, due)) {
      const lengthUs = block.length * block.periodUs;
      if (block.startUs - this.state.doneUs > lengthUs && this.#restedBefore(block))
        frames.push(...this.#rows(block.startUs - block.periodUs, true));
      frames.push(this.#frameOf(block));
    }
    if (blocks.length > 0) return frames;
    // A block is sent when it is full, so its samples are that much older than the proof that none has come.
    const blockUs = Math.max(0, ...blockSignals.map((signal) => this.state.tracks[signal]?.intervalsUs[0] ?? 0));
    const untilUs = blockUs > 0 ? completeUs - 2 * blockUs : Math.max(completeUs, this.#commonUs());
    return [...frames, ...this.#rows(untilUs, final)];
  }

  /** Otherwise a block was lost, and nothing may be made up in its place. */
  #restedBefore({ columns: { position, speed } }: Block): boolean {
    const { tracks } = this.state;
    if (position)
      return Math.abs(position[0]! - (tracks.position?.values.at(-1) ?? Number.NaN)) <= this.#sampling.positionDeadband;
    return speed === undefined || speed[0] === tracks.speed?.values.at(-1);
  }

  #frameOf({ startUs, periodUs, length, columns: blocked }: Block): Frame {
    const timeUs = doubles(length);
    for (let at = 0; at < length; at++) timeUs[at] = startUs + Math.round(at * periodUs);
    const held = this.#columnsAt(timeUs, periodUs, blocked);
    const sent: Columns = {};
    const endUs = timeUs[length - 1]!;
    for (const signal of Object.keys(blocked) as SignalName[]) {
      const values = blocked[signal]!;
      sent[signal] = values instanceof Float64Array ? values : new Float64Array(values);
      this.state.tracks[signal] = {
        timeUs: [endUs],
        values: [values[length - 1]!],
        statedPeriodUs: periodUs,
        intervalsUs: [length * periodUs],
      };
    }
    this.state.doneUs = endUs;
    if (Object.keys(held).length === 0) return { timeUs, periodUs, columns: sent };
    return { timeUs, periodUs, columns: Object.assign(held, sent), sent };
  }

  /** How far every signal that matters has come, which needs no proof. */
  #commonUs(): number {
    const tracks = Object.entries(this.state.tracks).filter(([signal]) => !SLOW.includes(signal as SignalName));
    // At first it is not yet known which signals there are.
    if (Number.isNaN(this.state.doneUs) || tracks.length === 0) return Number.NEGATIVE_INFINITY;
    return Math.min(...tracks.map(([, track]) => track.timeUs.at(-1) ?? Number.NEGATIVE_INFINITY));
  }

  #rows(untilUs: number, final: boolean): Frame[] {
    const { state } = this;
    if (!(untilUs > Number.NEGATIVE_INFINITY)) return [];
    const leader = MOTION.find((signal) => state.tracks[signal]?.values.some(Number.isFinite));
    if (!leader) {
      for (const track of Object.values(state.tracks)) dropBefore(track, untilUs);
      return [];
    }
    const lead = state.tracks[leader]!;
    const seenUs = this.#periodUs(lead);
    const knownUs = SPEED_SIGNALS.includes(leader) && seenUs! > SLOWEST_SPEED_CURVE_US ? SPEED_STEP_US : seenUs;
    const periodUs = knownUs ?? REST_PERIOD_US;
    const rowsUs: number[] = [];
    const sampled: number[] = [];
    const fill = (toUs: number): void => {
      const stepUs = Math.max(SHORTEST_FILL_US, periodUs);
      let timeUs = Math.max(state.doneUs + stepUs, state.provenSinceUs);
      for (; timeUs <= toUs; timeUs += stepUs) rowsUs.push(Math.round(timeUs));
      state.doneUs = rowsUs.at(-1) ?? state.doneUs;
    };

    let at = lead.timeUs.findIndex((timeUs) => !(timeUs <= state.doneUs));
    for (; at >= 0 && at < lead.timeUs.length && lead.timeUs[at]! <= untilUs; at++) {
      const timeUs = lead.timeUs[at]!;
      if (at > 0 && knownUs === undefined && untilUs - timeUs < SURE_REST_US && !final) break;
      const sinceUs = timeUs - lead.timeUs[at - 1]!;
      const speed = (lead.values[at]! - lead.values[at - 1]!) / sinceUs;
      // If it went on at the same speed, samples were skipped. Filling them would make a stop and then a leap.
      const wentOn = leader === "position" && Math.abs(speed - state.speed) < Math.abs(state.speed) / 2;
      const wasLost =
        lead.timeUs[at - 1]! < state.lossUs && state.doneUs < state.lossUs && !(timeUs > state.lossUs + SECOND_US);
      const rested = knownUs !== undefined && sinceUs > PERIODS_BETWEEN_SAMPLES * periodUs && !wentOn && !wasLost;
      if (rested && !Number.isNaN(lead.values[at - 1])) {
        const stepUs = Math.max(SHORTEST_FILL_US, periodUs);
        fill(timeUs - 1.5 * stepUs);
        if (timeUs - periodUs > state.doneUs) rowsUs.push(Math.round(timeUs - periodUs));
      }
      if (!Number.isNaN(lead.values[at])) sampled.push(rowsUs.push(timeUs) - 1);
      state.doneUs = timeUs;
      state.speed = speed;
    }
    const isHeld = (at < 0 || at >= lead.timeUs.length) && !Number.isNaN(lead.values.at(-1));
    // The next change may yet show that the latest moments were no rest.
    const unsureUs = knownUs === undefined ? SURE_REST_US : PERIODS_BETWEEN_SAMPLES * periodUs;
    const isRest = untilUs - lead.timeUs.at(-1)! > unsureUs;
    if (isHeld && isRest) fill(final ? untilUs : untilUs - unsureUs);
    if (rowsUs.length === 0) {
      if (!isHeld) dropBefore(lead, state.doneUs);
      return [];
    }
    return [this.#frameAt(rowsUs, sampled, leader, periodUs)];
  }

  #frameAt(rowsUs: number[], sampled: number[], leader: SignalName, periodUs: number): Frame {
    const timeUs = doubles(rowsUs.length);
    timeUs.set(rowsUs);
    const filled = new Uint8Array(timeUs.length).fill(1);
    for (const row of sampled) filled[row] = 0;
    const { speed } = this.state.tracks;
    const isSpeedStale = leader === "position" && speed && (periodOf(speed) ?? 0) > PERIODS_BETWEEN_SAMPLES * periodUs;
    const columns = this.#columnsAt(timeUs, periodUs, {}, leader);
    // A speed that is sampled more slowly than the position would make its real moves look like jumps.
    if (isSpeedStale) delete columns.speed;
    // A deadband in the source can hide the last change, to 0.
    if (leader === "speed")
      columns.speed = columns.speed!.map((value, row) => (filled[row] && Math.abs(value) < STANDSTILL ? 0 : value));
    return { timeUs, columns, filled };
  }

  /** A leader that has never moved takes the period of another signal of motion. */
  #periodUs(lead: Track): number | undefined {
    const periodsUs = [lead, ...MOTION.map((signal) => this.state.tracks[signal])].map(
      (track) => track && periodOf(track),
    );
    return periodsUs.find(Boolean) ?? (this.#sampling.period && this.#sampling.period * SECOND_US);
  }

  /**
   * A signal that changes less often than the rows come is held. It may be steady between its changes, and a line from
   * one to the next would flatten the peaks of a load.
   */
  #columnsAt(timeUs: Float64Array, rowPeriodUs: number, except: Block["columns"], leader?: SignalName): Columns {
    const columns: Columns = {};
    for (const [signal, track] of Object.entries(this.state.tracks) as [SignalName, Track][]) {
      if (except[signal]) continue;
      const isCurve = signal !== leader && !STEPPED.includes(signal);
      columns[signal] = valuesAt(track, timeUs, isCurve ? Math.min(periodOf(track) ?? 0, rowPeriodUs) : 0);
      dropBefore(track, timeUs.at(-1)!);
    }
    return columns;
  }
}
