import type { AxisSpec } from "@raceway/config";
import { SECOND_US } from "../time.ts";
import { Link } from "../timeline/cadence.ts";
import { advance, type Deadband, newDeadband } from "./deadband.ts";
import { screwAnglePerMetre } from "./rotations.ts";
import type { Window } from "./window.ts";

const TURN = 2 * Math.PI;
/** 0.05°. */
const DEADBAND = TURN / 7200;
/** 30,000 rpm, and a change of that much in a tenth of a second. Beyond them is homing or a fault code. */
const IMPOSSIBLE_SPIN = 500 * TURN;
const IMPOSSIBLE_SPIN_ACCELERATION = 10 * IMPOSSIBLE_SPIN;

export interface SpinState {
  /** The last sample's signals. */
  angle: number;
  speed: number;
  /** The angle that the shaft has turned through, and the deadbands on it and on a screw spline's screw nut. */
  turned: number;
  band: Deadband;
  screwNutBand: Deadband;
}

export function newSpinState(): SpinState {
  return { angle: Number.NaN, speed: Number.NaN, turned: 0, band: newDeadband(0), screwNutBand: newDeadband(0) };
}

/** Adds the spline's rotation to the newest row, whose linear motion is there already. */
export function addSpin(
  state: SpinState,
  window: Window,
  sample: { angle: number; speed: number },
  axis: AxisSpec,
): void {
  const row = window.clockUs.length - 1;
  const link = row > 0 ? window.link[row]! : Link.None;
  if (link === Link.None) Object.assign(state, newSpinState());
  const interval = link === Link.None ? Number.NaN : (window.clockUs[row]! - window.clockUs[row - 1]!) / SECOND_US;
  const speed = Math.abs(sample.speed) <= IMPOSSIBLE_SPIN ? sample.speed : Number.NaN;

  let step = ((speed + state.speed) / 2) * interval;
  if (Number.isNaN(step)) step = unwrapped(sample.angle - state.angle, (window.spin[row - 1] || 0) * interval);
  if (Math.abs(step) > IMPOSSIBLE_SPIN * interval) step = Number.NaN;
  const velocity = link === Link.Direct ? step / interval : Number.NaN;
  const span = (window.clockUs[row]! - window.clockUs[row - 2]!) / (2 * SECOND_US);
  const acceleration = (velocity - window.spinVelocity[row - 1]!) / span;
  const glitch = Math.abs(acceleration) > IMPOSSIBLE_SPIN_ACCELERATION;
  if (row > 0 && !glitch) window.spinAcceleration[row - 1] = acceleration;

  state.angle = sample.angle;
  state.speed = speed;
  state.turned += step || 0;
  window.spin.push(Number.isNaN(speed) && !glitch && link !== Link.Guessed ? step / interval : speed);
  window.spinVelocity.push(velocity);
  window.spinAcceleration.push(Number.NaN);
  window.turn.push(advance(state.band, state.turned, DEADBAND));
  const inNut = (axis.screwSpline?.hand ?? 0) * window.path[row]! * screwAnglePerMetre(axis);
  window.screwNutTurn.push(advance(state.screwNutBand, state.turned + inNut, DEADBAND));
}

/** Many controls wrap an angle at each turn. Of the steps that end there, this is the one nearest to the expected. */
function unwrapped(step: number, expected: number): number {
  return Math.abs(step) > TURN ? step : step - TURN * Math.round((step - expected) / TURN);
}
