import type { Dwell, Wait } from "../motion/program.ts";
import { requirePositive } from "../positive.ts";
import type { Random } from "../random.ts";

/** In m, m/s and m/s² for a stroke; in rad, rad/s and rad/s² for a turn or a swing. */
export interface Pace {
  speed: number;
  acceleration: number;
}

export interface Target extends Pace {
  to: number;
}

/** Moves from rest to rest that start together. The next step waits for the slowest. A stroke with a turn is a spiral. */
export interface ShaftMove {
  stroke?: Target;
  turn?: Target;
  /** Of the arm that carries the shaft. */
  swing?: Target;
}

/** From here on, the shaft carries so many kg in all. */
export interface Grip {
  mass: number;
}

export type ShaftStep = ShaftMove | Grip | Dwell | Wait;

/** What a shaft does, starting at rest with every coordinate at 0. When the steps run out, it stays where it is. */
export type ShaftProgram = (random: Random) => Iterable<ShaftStep>;

export interface PickAndPlace {
  /** Positions stay between 0 and `length`, and each stroke is at least 70 % of it. */
  stroke: Pace & { length: number };
  /** Left out: the shaft does not turn. */
  turn?: Pace;
  /** Left out: what carries the shaft stands still. */
  swing?: Pace;
  /** What the shaft carries, in kg, without and with the part. Left out: always the same. */
  gripper?: { empty: number; laden: number };
  /** With it, each cycle waits for its turn. */
  period?: number;
}

const GRIP_TIME = 0.15;
const SWING_ANGLE = 1.5;

/**
 * Fetches a part and sets it down: out empty and back laden, then out laden and back empty. A shaft that turns does so
 * once while it stands and once in a spiral. An arm that swings does so while the shaft draws back.
 */
export function pickAndPlace({ stroke, turn, swing, gripper, period = 0 }: PickAndPlace): ShaftProgram {
  requirePositive("A pick and place", { ...stroke });
  const toward = (pace: Pace | undefined, to: number): Target | undefined => pace && { ...pace, to };
  function* grip(mass: number | undefined): Iterable<ShaftStep> {
    yield { dwell: GRIP_TIME };
    if (mass !== undefined) yield { mass };
    yield { dwell: GRIP_TIME };
  }
  return function* cycles(random: Random): Iterable<ShaftStep> {
    const reach = (): Target | undefined => toward(stroke, stroke.length * random.between(0.7, 1));
    if (gripper) yield { mass: gripper.empty };
    for (let done = 1; ; done++) {
      yield { stroke: reach() };
      yield* grip(gripper?.laden);
      yield { stroke: toward(stroke, 0), swing: toward(swing, SWING_ANGLE) };
      yield { turn: toward(turn, Math.PI * random.between(1, 2)) };
      yield { stroke: reach(), turn: toward(turn, 0) };
      yield* grip(gripper?.empty);
      yield { stroke: toward(stroke, 0), swing: toward(swing, 0) };
      yield { dwell: GRIP_TIME };
      yield { until: done * period };
    }
  };
}
