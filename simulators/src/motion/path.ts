import type { Cut, Step } from "./program.ts";
import { type Motion, SCurve } from "./s-curve.ts";

const JERK_TIME = 0.05;
const TOOL_ENTRY_TIME = 0.2;

export interface PathPoint extends Motion {
  /** What the work takes from the axis, in N. Positive when the nut must push toward higher positions. */
  cuttingForce: number;
}

interface Leg {
  duration: number;
  end: number;
  at(time: number): PathPoint;
}

/** A program's steps laid out in time. It can only be read forward. */
export class Path {
  readonly #steps: Iterator<Step>;
  #leg = rest(0, 0);
  #legStart = 0;

  constructor(steps: Iterable<Step>) {
    this.#steps = steps[Symbol.iterator]();
  }

  at(time: number): PathPoint {
    while (time >= this.#legStart + this.#leg.duration) {
      this.#legStart += this.#leg.duration;
      const step = this.#steps.next();
      const from = this.#leg.end;
      this.#leg = step.done ? rest(from, Number.POSITIVE_INFINITY) : plan(from, this.#legStart, step.value);
    }
    return this.#leg.at(time - this.#legStart);
  }
}

function rest(position: number, duration: number): Leg {
  if (!(duration >= 0)) throw new RangeError(`A dwell must be 0 s or longer, not ${duration}`);
  const point = { position, speed: 0, acceleration: 0, cuttingForce: 0 };
  return { duration, end: position, at: () => point };
}

function plan(from: number, start: number, step: Step): Leg {
  if ("dwell" in step) return rest(from, step.dwell);
  if ("until" in step) return rest(from, Math.max(0, step.until - start));
  if (step.to === from) return rest(from, 0);
  const { to, cut, jerk = step.acceleration / JERK_TIME } = step;
  const curve = new SCurve(from, to, { ...step, jerk });
  return {
    duration: curve.duration,
    end: to,
    at(time: number): PathPoint {
      const { position, speed, acceleration } = curve.at(time);
      const cuttingForce = cut ? Math.sign(to - from) * toolForce(cut, time, curve.duration) : 0;
      return { position, speed, acceleration, cuttingForce };
    },
  };
}

function toolForce({ force, ripple = 0.1, rippleHz = 23 }: Cut, time: number, duration: number): number {
  const entry = Math.min(TOOL_ENTRY_TIME, duration / 2);
  const depth = Math.min(1, time / entry, (duration - time) / entry);
  const engagement = depth * depth * (3 - 2 * depth);
  return force * engagement * (1 + ripple * Math.sin(2 * Math.PI * rippleHz * time));
}
