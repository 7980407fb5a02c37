import type { AxisSpec } from "@raceway/config";
import { SECOND_US } from "../time.ts";
import { Link } from "../timeline/cadence.ts";
import { type Batch, valueIn } from "./batch.ts";
import { advance, type Deadband, newDeadband } from "./deadband.ts";
import { speedFromPath } from "./kinematics.ts";
import { gaugeNoise, type NoiseGauge, newNoiseGauge, newNoiseRows } from "./noise.ts";
import { screwAnglePerMetre } from "./rotations.ts";
import { SPIN_REACH_US } from "./smoothing.ts";
import { WORKING } from "./working-window.ts";

const window = WORKING;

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

const gauged = newNoiseRows();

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

/** Adds the spline's rotation to a batch's rows, whose linear motion is there already. */
export function addSpin(state: SpinState, batch: Batch, patienceUs: number, axis: AxisSpec): void {
  const { splineAngle, splineSpeed, screwNutSpeed } = batch.frame.columns;
  const inNutPerMetre = (axis.screwSpline?.hand ?? 0) * screwAnglePerMetre(axis);
  const { clockUs: clocksUs } = window;
  for (let at = 0; at < batch.count; at++) {
    const row = batch.row + at;
    const index = batch.index + at;
    const clockUs = clocksUs[row]!;
    const link = row > 0 ? window.link[row]! : Link.None;
    if (link === Link.None) {
      const { angle, speed, roughSpins, band, screwNutBand } = newSpinState();
      Object.assign(state, { angle, speed, roughSpins, band, screwNutBand });
    }
    const interval = link === Link.None ? Number.NaN : (clockUs - clocksUs[row - 1]!) / SECOND_US;

    const angleBefore = clockUs - state.angle.clockUs <= patienceUs ? state.angle.value : Number.NaN;
    const angle = bridged(state.angle, valueIn(splineAngle, index), clockUs, angleBefore);
    let sent = valueIn(splineSpeed, index);
    if (!(Math.abs(sent) <= IMPOSSIBLE_SPIN)) {
      // What a screw spline's screw nut turns beyond the travel, the shaft turns with it.
      const isImplied = axis.screwSpline && Number.isNaN(angle);
      sent = isImplied ? valueIn(screwNutSpeed, index) - window.speed[row]! * inNutPerMetre : Number.NaN;
    }
    const speedBefore = clockUs - state.speed.clockUs <= patienceUs ? state.speed.value : Number.NaN;
    const speed = bridged(state.speed, sent, clockUs, speedBefore);

    let step = ((speed + speedBefore) / 2) * interval;
    if (Number.isNaN(step)) step = angleStep(state, angleBefore, angle);
    if (Math.abs(step) > IMPOSSIBLE_SPIN * interval) step = Number.NaN;
    const velocity = link === Link.Direct ? step / interval : Number.NaN;
    if (row >= 2) {
      const acceleration =
        (2 * SECOND_US * (velocity - window.spinVelocity[row - 1]!)) / (clockUs - clocksUs[row - 2]!);
      if (Math.abs(acceleration) <= IMPOSSIBLE_SPIN_ACCELERATION) window.spinAcceleration[row - 1] = acceleration;
    }

    const arc = link === Link.None ? 0 : (window.arc[row - 1] || 0) + RADIUS * (step || 0);
    const turn = advance(state.band, arc / RADIUS, DEADBAND);
    if (turn > 0) state.turnedAtUs = clockUs;
    window.arc[row] = arc;
    window.spinVelocity[row] = velocity;
    window.spinAcceleration[row] = Number.NaN;
    window.turn[row] = turn;
    window.screwNutTurn[row] = advance(state.screwNutBand, arc / RADIUS + window.path[row]! * inNutPerMetre, DEADBAND);
    window.spin[row] = speed;
    if (!Number.isNaN(speed) || Number.isNaN(angle)) continue;

    gauged.velocity[0] = RADIUS * velocity;
    gauged.interval[0] = interval;
    gauged.motion[0] = clockUs - state.turnedAtUs <= REFRESH_US ? 1 : 0;
    gaugeNoise(state.noise, gauged, 0, 1);
    const isKnown = !Number.isNaN(step) && link !== Link.Guessed;
    window.spin[row] = medianSpin(state, isKnown ? speedFromPath(window.arc, row, gauged, 0) / RADIUS : Number.NaN);
  }
}

/** A signal's value, which is then also its last known one, or else the one from `before`. */
function bridged(last: SpinState["angle"], value: number, clockUs: number, before: number): number {
  if (!Number.isFinite(value)) return before;
  last.value = value;
  last.clockUs = clockUs;
  return value;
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
  const { roughSpins } = state;
  const first = roughSpins[0];
  const second = roughSpins[1];
  roughSpins[0] = second;
  roughSpins[1] = spin;
  return Math.max(Math.min(first, second), Math.min(Math.max(first, second), spin));
}

/** From the spin a little before and after a row. NaN at a break. */
export function spinAccelerationAt(row: number): number {
  const { clockUs, spin, link } = window;
  let before = row;
  while (before > 0 && link[before]! < Link.Guessed && clockUs[row]! - clockUs[before]! < SPIN_REACH_US) before--;
  let after = row;
  while (link[after + 1]! < Link.Guessed && clockUs[after]! - clockUs[row]! < SPIN_REACH_US) after++;
  return (SECOND_US * (spin[after]! - spin[before]!)) / (clockUs[after]! - clockUs[before]!);
}
