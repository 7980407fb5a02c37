import type { AxisSpec } from "@raceway/config";
import { SECOND_US } from "../time.ts";
import { Link } from "../timeline/cadence.ts";
import { type Batch, batchColumn, valueIn } from "./batch.ts";
import { advance, type Deadband, newDeadband } from "./deadband.ts";
import { gaugeNoise, type NoiseGauge, type NoiseRows, newNoiseGauge, newNoiseRows } from "./noise.ts";
import { addTimes, blockLengthUs, newSampleClock, type SampleClock } from "./sample-clock.ts";
import { isCoarse } from "./smoothing.ts";
import { WORKING } from "./working-window.ts";

const window = WORKING;

/** A slow axis reaches its next encoder step only now and then. It is moving in between. */
const CREEP_US = 100_000;
/** About 10 g. No screw does that: it is a small jump or a glitch, and must not become a force. */
const IMPOSSIBLE_ACCELERATION = 100;
/** Speed from position is taken over as many samples as bring its noise down to this share. */
const SPEED_NOISE_SHARE = 0.005;
/** Noise in a speed signal does not cancel in the filter as that in a position does. */
const SPEED_NOISE_WEIGHT = 3;
const SLOWEST_SPEED_OF_NOTE = 0.05;
export const LONGEST_SPEED_SPAN_US = 100_000;

export interface KinematicsState {
  clock: SampleClock;
  band: Deadband;
  advancedAtUs: number;
  advanceIntervalUs: number;
  /** The last sample's speed signal, and the last interval's speed by position. */
  speedSignal: number;
  positionSpeed: number;
  positionNoise: NoiseGauge;
  speedNoise: NoiseGauge;
  differentiatesSpeed: boolean;
  extension: number;
  /** Bounds the extension, and so its drift, while it is only integrated speed. NaN once there is a position. */
  longestStroke: number;
}

export function newKinematicsState(): KinematicsState {
  return {
    clock: newSampleClock(),
    band: newDeadband(0),
    advancedAtUs: Number.NaN,
    advanceIntervalUs: Number.NaN,
    speedSignal: Number.NaN,
    positionSpeed: 0,
    positionNoise: newNoiseGauge(),
    speedNoise: newNoiseGauge(),
    differentiatesSpeed: false,
    extension: 0,
    longestStroke: 0,
  };
}

/** What each loop below leaves for the next. */
const intervals = batchColumn();
const travels = batchColumn();
const stepsBySpeed = batchColumn();
const stepsByPosition = batchColumn();
const positionRows = newNoiseRows(intervals, travels);
const speedRows = newNoiseRows(intervals, travels);
/** A gauge remembers this many rows. */
const ROWS_GAUGED = 3;

/** Adds a batch's travel and speed to the window, and the acceleration of the row before each. */
export function addMotion(state: KinematicsState, batch: Batch, axis: AxisSpec): void {
  const { frame, count } = batch;
  addTimes(state.clock, batch, (frame.periodUs ?? axis.sampling.period) !== undefined, intervals);
  measureSteps(state, batch, axis);
  followPath(state, batch, axis.sampling.positionDeadband);
  gaugeNoise(state.positionNoise, positionRows, 0, count);
  // Without a speed signal its gauge finds nothing, and nothing asks for its level.
  gaugeNoise(state.speedNoise, speedRows, frame.columns.speed ? 0 : Math.max(0, count - ROWS_GAUGED), count);
  differentiate(state, batch, axis);
}

/** How far each sample has moved by its position, unless that jumped, and by its speed signal. */
function measureSteps(state: KinematicsState, batch: Batch, axis: AxisSpec): void {
  const { count, index, row: first } = batch;
  const speeds = batch.frame.columns.speed;
  const plausibleSpeed = +axis.sampling.plausibleSpeed;
  const wrapsAt = +(axis.signals?.position?.wrapsAt ?? 0);
  const longestGuess = (batch.periodUs + blockLengthUs(batch)) / SECOND_US;
  let lastPosition = valueIn(window.position, first - 1);
  let lastSpeed = +state.speedSignal;
  let positionSpeed = +state.positionSpeed;

  for (let at = 0; at < count; at++) {
    const row = first + at;
    const interval = intervals[at]!;
    const link = window.link[row]!;
    const position = window.position[row]!;
    const sent = valueIn(speeds, index + at);
    const speed = Math.abs(sent) <= 10 * plausibleSpeed ? sent : Number.NaN;
    const step = Number.isNaN(interval) ? Number.NaN : unwrapped(position - lastPosition, wrapsAt);
    const velocity = step / interval;
    // An interval that is only a guess may be far too short to judge a step by.
    const longest = link === Link.Guessed ? Math.max(interval, longestGuess) : interval;
    const signal = speeds ? Math.max(Math.abs(speed), Math.abs(lastSpeed)) : Number.NaN;
    const jumped = isJump(Math.abs(step), longest, signal, positionSpeed, plausibleSpeed);

    stepsByPosition[at] = jumped ? Number.NaN : step;
    stepsBySpeed[at] = ((speed + lastSpeed) / 2) * interval;
    positionRows.velocity[at] = link === Link.Direct && !jumped ? velocity : Number.NaN;
    speedRows.velocity[at] = link === Link.Direct ? speed : Number.NaN;
    window.jump[row] = jumped ? 1 : 0;
    window.speed[row] = speed;
    if (!jumped) positionSpeed = Math.abs(velocity) || 0;
    lastPosition = position;
    lastSpeed = speed;
  }
  state.speedSignal = lastSpeed;
  state.positionSpeed = positionSpeed;
}

function unwrapped(step: number, wrapsAt: number): number {
  return wrapsAt ? step - wrapsAt * Math.round(step / wrapsAt) : step;
}

/** `signal` is the faster of the speed signal's two values, and `before` the last interval's speed by position. */
function isJump(step: number, interval: number, signal: number, before: number, plausible: number): boolean {
  if (step > 3 * signal * interval + 0.001) return true;
  // A real overspeed is confirmed by the speed signal, or was reached by speeding up.
  return step > plausible * interval && step > 1.5 * (signal || before) * interval;
}

/** Sums the steps into a path, and finds the travel and the strokes along it. */
function followPath(state: KinematicsState, { count, row: first }: Batch, deadband: number): void {
  let path = valueIn(window.path, first - 1);
  // Only a batch's first row can follow a gap.
  if (Number.isNaN(intervals[0])) {
    path = 0;
    state.band = newDeadband(0);
    state.advancedAtUs = Number.NaN;
  }
  const { band } = state;

  for (let at = 0; at < count; at++) {
    const row = first + at;
    const step = (Number.isNaN(stepsByPosition[at]) ? stepsBySpeed[at] : stepsByPosition[at]) || 0;
    path += step;
    const travel = advance(band, path, deadband);
    const clockUs = window.clockUs[row]!;
    const sinceAdvanceUs = clockUs - state.advancedAtUs;
    const creeping = sinceAdvanceUs <= CREEP_US;
    if (travel > 0) {
      window.movingSeconds[row] = creeping && travel <= deadband ? sinceAdvanceUs / SECOND_US : intervals[at]!;
      window.direction[row] = band.direction;
      state.advanceIntervalUs = sinceAdvanceUs;
      state.advancedAtUs = clockUs;
    } else {
      window.movingSeconds[row] = 0;
      window.direction[row] = creeping && sinceAdvanceUs <= 1.5 * state.advanceIntervalUs ? band.direction : 0;
    }
    travels[at] = travel;
    window.travel[row] = travel;
    window.stroke[row] = band.endedStroke > 0 ? -band.endedStroke : band.stroke;
    window.path[row] = path;
    window.extension[row] = extend(state, window.position[row]!, step);
  }
}

function extend(state: KinematicsState, position: number, step: number): number {
  state.longestStroke = Number.isNaN(position) ? Math.max(state.longestStroke, state.band.stroke) : Number.NaN;
  state.extension = Number.isNaN(position) ? state.extension + step : position;
  if (!Number.isNaN(state.longestStroke)) state.extension = Math.min(state.longestStroke, Math.max(0, state.extension));
  return state.extension;
}

/** Velocity and acceleration from the quieter of the two signals, and a speed for rows that were sent none. */
function differentiate(state: KinematicsState, { count, row: first }: Batch, axis: AxisSpec): void {
  const { clockUs } = window;
  for (let at = 0; at < count; at++) {
    const row = first + at;
    const link = window.link[row]!;
    const hasStep = !Number.isNaN(stepsByPosition[at]);
    let noise = positionRows.level[at]!;
    let velocity = positionRows.velocity[at]!;
    let bySpeed = false;
    if (!Number.isNaN(stepsBySpeed[at])) {
      const speedNoise = SPEED_NOISE_WEIGHT * speedRows.level[at]!;
      // Drives filter their speed signal, which puts it out of step with torque. It serves only where position is coarse.
      bySpeed = !hasStep || (noise > 2 * speedNoise && isCoarse(noise, axis));
      if (bySpeed) noise = speedNoise;
      if (bySpeed && link === Link.Direct) velocity = stepsBySpeed[at]! / intervals[at]!;
    }

    let glitch = false;
    if (link === Link.Direct && row >= 2 && bySpeed === state.differentiatesSpeed) {
      const span = (clockUs[row]! - clockUs[row - 2]!) / (2 * SECOND_US);
      const acceleration = (velocity - window.velocity[row - 1]!) / span;
      const excess = Math.abs(acceleration) - IMPOSSIBLE_ACCELERATION;
      glitch = excess > 0 && excess > (15 * noise) / (span * span);
      if (!glitch) window.acceleration[row - 1] = acceleration;
    }
    state.differentiatesSpeed = bySpeed;
    window.velocity[row] = velocity;
    window.noise[row] = noise;
    window.acceleration[row] = Number.NaN;
    if (hasStep && !glitch && link !== Link.Guessed && Number.isNaN(window.speed[row])) {
      window.speed[row] = speedFromPath(window.path, row, positionRows, at);
    }
  }
}

/** A row's speed, over the shortest span that its noise allows. NaN while that span is not yet there. */
export function speedFromPath(path: Float64Array, row: number, gauged: NoiseRows, at: number): number {
  const { clockUs } = window;
  const endUs = clockUs[row]!;
  const end = path[row]!;
  let first = row - 1;
  const speed = ((end - path[first]!) * SECOND_US) / (endUs - clockUs[first]!);
  const neededUs = quietSpanUs(Math.abs(speed), gauged.level[at]!, gauged.jitter[at]!);
  if (!(endUs - clockUs[first]! < neededUs)) return speed;
  do {
    if (first === 0 || window.link[first]! >= Link.Guessed || window.jump[first] === 1) return Number.NaN;
    first--;
  } while (endUs - clockUs[first]! < neededUs);
  return ((end - path[first]!) * SECOND_US) / (endUs - clockUs[first]!);
}

function quietSpanUs(speed: number, level: number, jitter: number): number {
  const noise = Math.max(level, speed * jitter);
  const tolerance = SPEED_NOISE_SHARE * Math.max(speed, SLOWEST_SPEED_OF_NOTE);
  return Math.min(LONGEST_SPEED_SPAN_US, ((Math.SQRT2 * noise) / tolerance) * SECOND_US);
}
