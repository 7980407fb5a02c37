import { type Program, repeatingCycle } from "../motion/program.ts";
import { requirePositive } from "../positive.ts";

export interface FreeMoves {
  /** The moves run between 0 and this. */
  stroke: number;
  rapidSpeed: number;
  acceleration: number;
}

const SPEED_SHARES = [1, 0.25, 0.75, 0.5];
const DWELL = 0.3;

/** A run for calibration: out and back over the whole stroke at four speeds, with no cut, again and again. */
export function freeMoves({ stroke, rapidSpeed, acceleration }: FreeMoves): Program {
  requirePositive("Free moves", { stroke, rapidSpeed, acceleration });
  return repeatingCycle(
    SPEED_SHARES.flatMap((share) =>
      [stroke, 0].flatMap((to) => [{ to, speed: share * rapidSpeed, acceleration }, { dwell: DWELL }]),
    ),
  );
}
