import type { AxisSpec } from "@raceway/config";
import { LoadSource } from "../motion/load-source.ts";
import { accelerationNoise } from "../motion/smoothing.ts";
import type { Window } from "../motion/window.ts";
import { SECOND_US } from "../time.ts";

const SHORTEST_SLICE = 0.024;
const LONGEST_SLICE = 0.1;
/** Slices are made long enough to bring the noise in acceleration down to this, in m/s². */
const QUIET_ACCELERATION = 0.02;
/** A coarse encoder stands still between its steps. Any longer, and the axis has stopped, and friction with it. */
const LONGEST_PAUSE = 0.01;
/** Of the speed, from one slice to the next. */
const STEADY_CHANGE = 0.01;
/** In rad/s. While the shaft of a screw spline turns, the motor also drags a bearing that travel says nothing of. */
const SLOWEST_SPIN = 0.1;

/** Integrals over a short stretch of motion in one direction. */
interface Slice {
  seconds: number;
  way: number;
  /** ∫T dt, ∫T·t dt and ∫T² dt, with t from the slice's start. */
  impulse: number;
  moment: number;
  squares: number;
}

export interface SlicerState {
  direction: number;
  /** The last row's. */
  torque: number;
  pausedSeconds: number;
  open: Slice;
  closed?: Slice;
}

/** Motion and motor torque around one instant, all smoothed by the same triangle, so that they are in step. */
export interface MotionPoint {
  timeUs: number;
  /** The time that the point stands for. */
  seconds: number;
  direction: number;
  position: number;
  /** Without its sign. */
  speed: number;
  acceleration: number;
  /** The standard deviation that noise in the position leaves in `acceleration`. */
  accelerationNoise: number;
  torque: number;
  /** The standard deviation of the torque before smoothing. */
  ripple: number;
  steady: boolean;
  temperature: number;
  mass: number;
}

export function newSlicerState(): SlicerState {
  return { direction: 0, torque: Number.NaN, pausedSeconds: 0, open: newSlice() };
}

function newSlice(): Slice {
  return { seconds: 0, way: 0, impulse: 0, moment: 0, squares: 0 };
}

/** Takes the next row, and gives a point when it closes a slice. No point spans a hole, a jump, a stop or a reversal. */
export function slice(state: SlicerState, window: Window, row: number, axis: AxisSpec): MotionPoint | undefined {
  const before = state.torque;
  const torque =
    window.loadSource[row] === LoadSource.Torque ? (axis.screwSpline?.hand ?? 1) * window.load[row]! : Number.NaN;
  const direction = window.direction[row]!;
  const velocity = window.velocity[row]!;
  const seconds = (window.clockUs[row]! - window.clockUs[row - 1]!) / SECOND_US;
  state.torque = torque;
  state.pausedSeconds = velocity * direction > 0 ? 0 : state.pausedSeconds + (seconds || 0);

  const known = !Number.isNaN(before + torque + velocity + seconds) && window.jump[row] === 0;
  const spinning = axis.screwSpline && Math.abs(window.spin[row] ?? 0) > SLOWEST_SPIN;
  if (!known || spinning || direction === 0 || direction !== state.direction || state.pausedSeconds > LONGEST_PAUSE) {
    state.direction = direction;
    state.closed = undefined;
    if (state.open.seconds > 0) state.open = newSlice();
    return undefined;
  }

  const { open, closed } = state;
  if (open.seconds === 0 && state.pausedSeconds > 0 && !closed) return undefined;
  open.way += velocity * seconds;
  open.impulse += (seconds * (before + torque)) / 2;
  open.moment += (seconds * (before * open.seconds + torque * (open.seconds + seconds))) / 2;
  open.squares += (seconds * (before * before + torque * torque)) / 2;
  open.seconds += seconds;

  if (state.pausedSeconds > 0 || open.seconds < SHORTEST_SLICE - 1e-9) return undefined;
  const noise = accelerationNoise(window.noise[row]!, open.seconds * SECOND_US);
  if (noise > QUIET_ACCELERATION && open.seconds < LONGEST_SLICE) return undefined;
  state.closed = open;
  state.open = newSlice();
  return closed && pointBetween(closed, open, window, row);
}

/** The change in mean velocity between two slices is exactly the acceleration under a triangle that peaks where they meet. */
function pointBetween(first: Slice, second: Slice, window: Window, row: number): MotionPoint {
  const seconds = (first.seconds + second.seconds) / 2;
  const change = second.way / second.seconds - first.way / first.seconds;
  const speed = Math.abs(first.way + second.way) / (2 * seconds);
  const noise = accelerationNoise(window.noise[row]!, seconds * SECOND_US);
  const mean = (first.impulse + second.impulse) / (2 * seconds);
  return {
    timeUs: window.timeUs[row]!,
    seconds,
    direction: window.direction[row]!,
    position: window.position[row]! - second.way,
    speed,
    acceleration: change / seconds,
    accelerationNoise: noise,
    torque: (first.moment / first.seconds + second.impulse - second.moment / second.seconds) / seconds,
    ripple: Math.sqrt(Math.max(0, (first.squares + second.squares) / (2 * seconds) - mean * mean)),
    steady: Math.abs(change) <= STEADY_CHANGE * speed + Math.min(3 * noise * seconds, 0.1 * speed),
    temperature: window.temperature[row]!,
    mass: window.mass[row]!,
  };
}
