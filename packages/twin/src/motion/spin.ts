import type { AxisSpec } from "@raceway/config";
import { SECOND_US } from "../time.ts";
import { Link } from "../timeline/cadence.ts";
import { advance, type Deadband, newDeadband } from "./deadband.ts";
import { speedFromPath } from "./kinematics.ts";
import { gaugeNoise, type NoiseGauge, newNoiseGauge } from "./noise.ts";
import { screwAnglePerMetre } from "./rotations.ts";
import { SPIN_REACH_US } from "./smoothing.ts";
import type { Window } from "./window.ts";

const TURN = 2 * Math.PI;
/** 0.05°. */
const DEADBAND = TURN / 7200;
/** 30,000 rpm, and a change of that much in a tenth of a second. Beyond them is homing or a fault code. */
const IMPOSSIBLE_SPIN = 500 * TURN;
const IMPOSSIBLE_SPIN_ACCELERATION = 10 * IMPOSSIBLE_SPIN;
/** An angle is smoothed as the arc at this radius, which gives its steps the size of a position's. */
const RADIUS = 0.001;
/** An angle that is refreshed less often than the rows stands still in between. */
const REFRESH_US = 50_000;

export interface SpinState {
  /** The last known value of each signal, which bridges rows that lack it, and its time. */
  angle: { value: number; clockUs: number };
  speed: { value: number; clockUs: number };
  /** An angle that has spanned more than a turn does not wrap. */
  lowestAngle: number;
  highestAngle: number;
  turnedAtUs: number;
  noise: NoiseGauge;
  /** The last two speeds from the angle, before their median is taken. */
  roughSpins: [number, number];
  /** The deadbands on the shaft, and on a screw spline's screw nut. */
  band: Deadband;
  screwNutBand: Deadband;
}

export interface SpinSample {
  angle: number;
  speed: number;
  screwNutSpeed: number;
  patienceUs: number;
}

export function newSpinState(): SpinState {
  const none = Number.NaN;
  return {
    angle: { value: none, clockUs: none },
    speed: { value: none, clockUs: none },
    lowestAngle: none,
    highestAngle: none,
    turnedAtUs: none,
    noise: newNoiseGauge(),
    roughSpins: [none, none],
    band: newDeadband(0),
    screwNutBand: newDeadband(0),
  };
}

/** Adds the spline's rotation to the newest row, whose linear motion is there already. */
export function addSpin(state: SpinState, window: Window, sample: SpinSample, axis: AxisSpec): void {
  const row = window.length - 1;
  const clockUs = window.clockUs[row]!;
  const link = row > 0 ? window.link[row]! : Link.None;
  if (link === Link.None) {
    const { angle, speed, roughSpins, band, screwNutBand } = newSpinState();
    Object.assign(state, { angle, speed, roughSpins, band, screwNutBand });
  }
  const interval = link === Link.None ? Number.NaN : (clockUs - window.clockUs[row - 1]!) / SECOND_US;
  const inNutPerMetre = (axis.screwSpline?.hand ?? 0) * screwAnglePerMetre(axis);

  const bridged = (last: SpinState["angle"], value: number): [before: number, now: number] => {
    const before = clockUs - last.clockUs <= sample.patienceUs ? last.value : Number.NaN;
    if (Number.isFinite(value)) Object.assign(last, { value, clockUs });
    return [before, Number.isFinite(value) ? value : before];
  };
  const [angleBefore, angle] = bridged(state.angle, sample.angle);
  // What a screw spline's screw nut turns beyond the travel, the shaft turns with it.
  const implied =
    axis.screwSpline && Number.isNaN(angle) ? sample.screwNutSpeed - window.speed[row]! * inNutPerMetre : Number.NaN;
  const sent = Math.abs(sample.speed) <= IMPOSSIBLE_SPIN ? sample.speed : implied;
  const [speedBefore, speed] = bridged(state.speed, sent);

  let step = ((speed + speedBefore) / 2) * interval;
  if (Number.isNaN(step)) step = angleStep(state, angleBefore, angle);
  if (Math.abs(step) > IMPOSSIBLE_SPIN * interval) step = Number.NaN;
  const velocity = link === Link.Direct ? step / interval : Number.NaN;
  const acceleration =
    (2 * SECOND_US * (velocity - window.spinVelocity[row - 1]!)) / (clockUs - window.clockUs[row - 2]!);
  if (row > 0 && Math.abs(acceleration) <= IMPOSSIBLE_SPIN_ACCELERATION)
    window.spinAcceleration[row - 1] = acceleration;

  const arc = link === Link.None ? 0 : (window.arc[row - 1] || 0) + RADIUS * (step || 0);
  const turn = advance(state.band, arc / RADIUS, DEADBAND);
  if (turn > 0) state.turnedAtUs = clockUs;
  window.arc[row] = arc;
  window.spinVelocity[row] = velocity;
  window.spinAcceleration[row] = Number.NaN;
  window.turn[row] = turn;
  window.screwNutTurn[row] = advance(state.screwNutBand, arc / RADIUS + window.path[row]! * inNutPerMetre, DEADBAND);
  if (!Number.isNaN(speed) || Number.isNaN(angle)) {
    window.spin[row] = speed;
    return;
  }
  gaugeNoise(state.noise, RADIUS * velocity, interval, clockUs - state.turnedAtUs <= REFRESH_US);
  const isKnown = !Number.isNaN(step) && link !== Link.Guessed;
  window.spin[row] = medianSpin(state, isKnown ? speedFromPath(window, window.arc, state.noise) / RADIUS : Number.NaN);
}

/** Many controls wrap an angle at each turn. Until one is known not to, it has gone the shorter way. */
function angleStep(state: SpinState, before: number, angle: number): number {
  if (!(angle >= state.lowestAngle)) state.lowestAngle = Number.isNaN(angle) ? state.lowestAngle : angle;
  if (!(angle <= state.highestAngle)) state.highestAngle = Number.isNaN(angle) ? state.highestAngle : angle;
  const step = angle - before;
  return state.highestAngle - state.lowestAngle > TURN + DEADBAND ? step : step - TURN * Math.round(step / TURN);
}

/** Load goes with the square of the spin, so one stray angle must not make any. */
function medianSpin(state: SpinState, spin: number): number {
  const [first, second] = state.roughSpins;
  state.roughSpins = [second, spin];
  return Math.max(Math.min(first, second), Math.min(Math.max(first, second), spin));
}

/** From the spin a little before and after a row. NaN at a break. */
export function spinAccelerationAt({ clockUs, spin, link }: Window, row: number): number {
  let before = row;
  while (before > 0 && link[before]! < Link.Guessed && clockUs[row]! - clockUs[before]! < SPIN_REACH_US) before--;
  let after = row;
  while (link[after + 1]! < Link.Guessed && clockUs[after]! - clockUs[row]! < SPIN_REACH_US) after++;
  return (SECOND_US * (spin[after]! - spin[before]!)) / (clockUs[after]! - clockUs[before]!);
}
