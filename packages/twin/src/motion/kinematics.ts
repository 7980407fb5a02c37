import type { AxisSpec } from "@raceway/config";
import { SECOND_US } from "../time.ts";
import { Link } from "../timeline/cadence.ts";
import { advance, type Deadband, newDeadband } from "./deadband.ts";
import { gaugeNoise, isSettled, type NoiseGauge, newNoiseGauge } from "./noise.ts";
import { intervalOf, newSampleClock, type SampleClock, type Stamp } from "./sample-clock.ts";
import { prefersSpeedSignal } from "./smoothing.ts";
import type { Window } from "./window.ts";

/** A slow axis reaches its next encoder step only now and then. It is moving in between. */
const CREEP_US = 100_000;
/** About 10 g. No screw does that: it is a small jump or a glitch, and must not become a force. */
const IMPOSSIBLE_ACCELERATION = 100;
/** Speed from position is taken over as many samples as bring its noise down to this share. */
const SPEED_NOISE_SHARE = 0.005;
/** A fault code, even for a count that is never reset. */
const FARTHEST_POSITION = 1e13;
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

export interface MotionSample extends Stamp {
  periodUs: number;
  speed: number;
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

/** Adds a row's travel and speed to the window, and the acceleration of the row before it. */
export function addMotion(state: KinematicsState, window: Window, sample: MotionSample, axis: AxisSpec): void {
  const { intervalUs, link } = intervalOf(state.clock, window, sample);
  const row = window.length;
  const clockUs = row === 0 ? 0 : window.clockUs[row - 1]! + Math.abs(intervalUs);
  const position = Math.abs(sample.position) <= FARTHEST_POSITION ? sample.position : Number.NaN;
  const { plausibleSpeed, positionDeadband } = axis.sampling;
  const speed = Math.abs(sample.speed) <= 10 * plausibleSpeed ? sample.speed : Number.NaN;
  const last = row - 1;
  const joined = link !== Link.None && last >= 0;
  const interval = joined ? intervalUs / SECOND_US : Number.NaN;

  const measuredStep = joined
    ? unwrapped(position - window.position[last]!, axis.signals?.position?.wrapsAt)
    : Number.NaN;
  const stepBySpeed = ((speed + state.speedSignal) / 2) * interval;
  // An interval that is only a guess may be far too short to judge a step by.
  const longestInterval =
    link === Link.Guessed ? Math.max(interval, (sample.periodUs + sample.blockUs) / SECOND_US) : interval;
  const jumped = isJump(state, Math.abs(measuredStep), longestInterval, speed, plausibleSpeed);
  const stepByPosition = jumped ? Number.NaN : measuredStep;
  const step = Number.isNaN(stepByPosition) ? stepBySpeed : stepByPosition;
  const path = joined ? window.path[last]! + (step || 0) : 0;
  if (!joined) state.band = newDeadband(0);
  const travel = advance(state.band, path, positionDeadband);

  const sinceAdvanceUs = joined ? clockUs - state.advancedAtUs : Number.NaN;
  const creeping = sinceAdvanceUs <= CREEP_US;
  const movingSeconds = creeping && travel <= positionDeadband ? sinceAdvanceUs / SECOND_US : interval;
  const isUnderWay = travel > 0 || (creeping && sinceAdvanceUs <= 1.5 * state.advanceIntervalUs);
  if (travel > 0) state.advanceIntervalUs = sinceAdvanceUs;
  if (travel > 0 || !joined) state.advancedAtUs = joined ? clockUs : Number.NaN;

  const direct = link === Link.Direct;
  gaugeNoise(state.positionNoise, direct ? stepByPosition / interval : Number.NaN, interval, travel > 0);
  gaugeNoise(state.speedNoise, direct ? speed : Number.NaN, interval, travel > 0);
  const speedNoise = SPEED_NOISE_WEIGHT * state.speedNoise.level;
  const bySpeed =
    !Number.isNaN(stepBySpeed) &&
    (Number.isNaN(stepByPosition) || prefersSpeedSignal(state.positionNoise.level, speedNoise, axis));
  const noise = bySpeed ? speedNoise : state.positionNoise.level;
  const velocity = direct ? (bySpeed ? stepBySpeed : stepByPosition) / interval : Number.NaN;

  let glitch = false;
  if (direct && last >= 1 && bySpeed === state.differentiatesSpeed) {
    const span = (clockUs - window.clockUs[last - 1]!) / (2 * SECOND_US);
    const acceleration = (velocity - window.velocity[last]!) / span;
    glitch = Math.abs(acceleration) > IMPOSSIBLE_ACCELERATION + (15 * noise) / (span * span);
    if (!glitch) window.acceleration[last] = acceleration;
  }
  state.differentiatesSpeed = bySpeed;
  state.speedSignal = speed;
  if (!jumped) state.positionSpeed = Math.abs(measuredStep) / interval || 0;

  window.timeUs[row] = sample.timeUs;
  window.clockUs[row] = clockUs;
  window.periodUs[row] = sample.periodUs;
  window.link[row] = link;
  window.travel[row] = travel;
  window.movingSeconds[row] = travel > 0 ? movingSeconds : 0;
  window.direction[row] = isUnderWay ? state.band.direction : 0;
  window.jump[row] = jumped ? 1 : 0;
  window.stroke[row] = state.band.endedStroke > 0 ? -state.band.endedStroke : state.band.stroke;
  window.position[row] = position;
  window.path[row] = path;
  window.extension[row] = extend(state, position, step || 0);
  window.velocity[row] = velocity;
  window.noise[row] = noise;
  window.acceleration[row] = Number.NaN;
  window.length++;
  const fromPosition = Number.isNaN(speed) && !Number.isNaN(stepByPosition) && !glitch && link !== Link.Guessed;
  window.speed[row] = fromPosition ? speedFromPath(window, window.path, state.positionNoise) : speed;
}

function unwrapped(step: number, wrapsAt: number | undefined): number {
  return wrapsAt ? step - wrapsAt * Math.round(step / wrapsAt) : step;
}

function extend(state: KinematicsState, position: number, step: number): number {
  state.longestStroke = Number.isNaN(position) ? Math.max(state.longestStroke, state.band.stroke) : Number.NaN;
  state.extension = Number.isNaN(position) ? state.extension + step : position;
  if (!Number.isNaN(state.longestStroke)) state.extension = Math.min(state.longestStroke, Math.max(0, state.extension));
  return state.extension;
}

function isJump(state: KinematicsState, step: number, interval: number, speed: number, plausible: number): boolean {
  const fasterSignal = Math.max(Math.abs(speed), Math.abs(state.speedSignal));
  if (step > 3 * fasterSignal * interval + 0.001) return true;
  if (!(step > plausible * interval)) return false;
  // A real overspeed is confirmed by the speed signal, or was reached by speeding up.
  return step > 1.5 * (fasterSignal || state.positionSpeed) * interval;
}

/** The newest row's speed, over the shortest span that its noise allows. NaN while that span is not yet there. */
export function speedFromPath(window: Window, path: Float64Array, gauge: NoiseGauge): number {
  const { clockUs } = window;
  const row = window.length - 1;
  const intervalUs = clockUs[row]! - clockUs[row - 1]!;
  const rough = (Math.abs(path[row]! - path[row - 1]!) * SECOND_US) / intervalUs;
  // Until the noise has been measured, uneven intervals are taken for jitter in the stamps.
  const jitter = isSettled(gauge) ? 0 : Math.max(...gauge.intervals) - Math.min(...gauge.intervals);
  const noise = Math.max(gauge.level, rough * jitter);
  const tolerance = SPEED_NOISE_SHARE * Math.max(rough, SLOWEST_SPEED_OF_NOTE);
  const neededUs = Math.min(LONGEST_SPEED_SPAN_US, ((Math.SQRT2 * noise) / tolerance) * SECOND_US);

  let first = row - 1;
  while (clockUs[row]! - clockUs[first]! < neededUs) {
    if (first === 0 || window.link[first]! >= Link.Guessed || window.jump[first] === 1) return Number.NaN;
    first--;
  }
  return ((path[row]! - path[first]!) * SECOND_US) / (clockUs[row]! - clockUs[first]!);
}
