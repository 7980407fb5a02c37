import type { ScrewSpec } from "@raceway/config";
import { combineFlanks, flankLoads, forceFromTorque } from "@raceway/mechanics";
import type { Transmission } from "../friction/drag.ts";
import { type DriveFit, type Moves, travelOf } from "./fit.ts";
import type { Point } from "./recording.ts";

const MOST_GROUPS = 7;
/** Student's t for 95 %, by the number of groups. */
const COVERAGE = [Number.NaN, Number.NaN, 12.71, 4.3, 3.18, 2.78, 2.57, 2.45];

export type Drive = Pick<DriveFit, "inertia" | "frictionTorque" | "viscousFriction">;

/**
 * The half-widths of 95 % intervals for what `estimate` gives, by the jackknife. Whole moves are left out in turn:
 * the points of one move share their errors, so a formula that counts them one by one claims far too much.
 */
export function jackknife<Name extends string>(
  { steady, ramps }: Moves,
  estimate: (moves: Moves) => Record<Name, number>,
): Record<Name, number> {
  const numbers = [...new Set(steady.map(({ move }) => move))];
  const groups = Math.min(MOST_GROUPS, numbers.length);
  const groupOf = new Map(numbers.map((move, index) => [move, index % groups]));
  const estimates = Array.from({ length: groups }, (_, group) => {
    const isKept = ({ move }: Point): boolean => (groupOf.get(move) ?? move % groups) !== group;
    return estimate({ steady: steady.filter(isKept), ramps: ramps.filter(isKept) });
  });
  const halfWidths = (Object.keys(estimates[0]!) as Name[]).map((name) => {
    const mean = estimates.reduce((sum, one) => sum + one[name], 0) / groups;
    const squares = estimates.reduce((sum, one) => sum + (one[name] - mean) ** 2, 0);
    return [name, COVERAGE[groups]! * Math.sqrt((squares * (groups - 1)) / groups)];
  });
  return Object.fromEntries(halfWidths);
}

/** In proportion to the life that the twin would count for these moves, with this drive in its configuration. */
export function wearOf(points: Point[], drive: Drive, given: Transmission, screw: ScrewSpec): number {
  const { anglePerMetre, efficiency, backEfficiency } = given;
  // As a screw that the motor turns directly, so that the ratio is in its lead.
  const direct = { lead: (2 * Math.PI) / anglePerMetre, efficiency, backEfficiency };
  const damage = { positive: 0, negative: 0, pooled: 0 };
  for (const point of points) {
    const drag = drive.frictionTorque + drive.viscousFriction * anglePerMetre * point.speed;
    const torque = point.torque - drive.inertia * anglePerMetre * point.acceleration - point.direction * drag;
    const force = forceFromTorque(torque, torque * point.direction >= 0, direct);
    const { loaded, other } = flankLoads(force, screw.preload);
    damage[force >= 0 ? "positive" : "negative"] += loaded ** 3 * travelOf(point);
    damage[force >= 0 ? "negative" : "positive"] += other ** 3 * travelOf(point);
    damage.pooled += loaded ** 3 * travelOf(point);
  }
  return combineFlanks(damage, screw.method);
}

/** The most that the wear changes, as a share, with each value at either end of its interval. */
export function wearDoubt(wear: (drive: Drive) => number, drive: Drive, doubt: Drive): number {
  const ends = (name: keyof Drive): number[] => [drive[name] - doubt[name], drive[name] + doubt[name]];
  const corners = ends("inertia").flatMap((inertia) =>
    ends("frictionTorque").flatMap((frictionTorque) =>
      ends("viscousFriction").map((viscousFriction) => wear({ inertia, frictionTorque, viscousFriction })),
    ),
  );
  const centre = wear(drive);
  return Math.max(...corners.map((corner) => Math.abs(corner / centre - 1)));
}
