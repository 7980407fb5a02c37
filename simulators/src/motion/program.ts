import { requirePositive } from "../positive.ts";
import type { Random } from "../random.ts";

/** A move from rest to rest, in m, m/s, m/s² and m/s³. */
export interface Move {
  to: number;
  speed: number;
  acceleration: number;
  /** Left out: the acceleration builds up in 50 ms. */
  jerk?: number;
  cut?: Cut;
}

export interface Cut {
  /** The mean force against the move, in N. A negative one pulls the table along, as climb milling does. */
  force: number;
  /** The swing about the mean as a share of it. Default 0.1, at 23 Hz. */
  ripple?: number;
  rippleHz?: number;
}

/** A wait, in seconds. */
export interface Dwell {
  dwell: number;
}

/** A wait until so many seconds after the start; no wait if that time has passed. */
export interface Wait {
  until: number;
}

export type Step = Move | Dwell | Wait;

/** What an axis does, starting at rest at position 0. When the steps run out, it stays where it is. */
export type Program = (random: Random) => Iterable<Step>;

/** With a `period`, each cycle waits for its turn, as on a production line. */
export function repeatingCycle(steps: readonly Step[], period = 0): Program {
  const stops = new Set(steps.flatMap((step) => ("to" in step ? [step.to] : [])));
  if (!(period > 0) && stops.size < 2 && !steps.some((step) => "dwell" in step && step.dwell > 0)) {
    throw new RangeError("A cycle must take time: give it a period, a dwell, or moves to two different positions");
  }
  return function* cycle(): Iterable<Step> {
    for (let done = 1; ; done++) {
      yield* steps;
      yield { until: done * period };
    }
  };
}

export interface MixedDuty {
  /** Positions stay between 0 and this. */
  stroke: number;
  rapidSpeed: number;
  acceleration: number;
  /** The fastest feed. The slowest is 40 % of it. */
  feedSpeed: number;
  /** The heaviest cut. The lightest is 30 % of it. */
  cuttingForce: number;
  /** The longest wait between passes. Default 1 s. */
  dwell?: number;
}

const CLIMB_SHARE = 0.2;

/** A machine tool's day: a rapid to somewhere, a feed up to the work, a cut, a wait, and again. */
export function mixedDuty(duty: MixedDuty): Program {
  const { stroke, rapidSpeed, acceleration, feedSpeed, cuttingForce, dwell = 1 } = duty;
  requirePositive("A mixed duty", { stroke, rapidSpeed, acceleration, feedSpeed });
  return function* passes(random: Random): Iterable<Step> {
    for (;;) {
      const start = random.between(0, stroke);
      yield { to: start, speed: rapidSpeed, acceleration };

      const speed = feedSpeed * random.between(0.4, 1);
      const towardRoom = start < stroke / 2 ? 1 : -1;
      const length = towardRoom * Math.min(speed * random.between(1.5, 4), stroke / 2);
      const sense = random.between(0, 1) < CLIMB_SHARE ? -1 : 1;
      const cut = { force: sense * cuttingForce * random.between(0.3, 1), rippleHz: random.between(12, 30) };
      yield { to: start + length / 5, speed, acceleration };
      yield { to: start + length, speed, acceleration, cut };
      yield { dwell: dwell * random.between(0.2, 1) };
    }
  };
}
