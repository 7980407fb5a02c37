import { loadTorque, locate, shareAt, type Transmission } from "../friction/drag.ts";
import { LeastSquares, weightedMean } from "./least-squares.ts";
import type { Point } from "./recording.ts";

export const PLACES = 16;
const MOST_ROUNDS = 60;
/** The change in the pattern at which the rounds end. */
const SETTLED = 2e-5;
/** Ties each value of the pattern to its neighbours, just enough to carry it over a place without points. */
const STIFFNESS = 1e-5;

export interface Moves {
  steady: Point[];
  ramps: Point[];
}

export interface Pattern {
  from: number;
  to: number;
  /** Each has a mean of 1 over the stroke. */
  forward: number[];
  backward: number[];
}

/** torque = load + inertia · α + offset + direction · pattern · (frictionTorque + viscousFriction · |ω|) */
export interface DriveFit {
  inertia: number;
  frictionTorque: number;
  viscousFriction: number;
  offset: number;
  pattern?: Pattern;
}

export function travelOf({ speed, seconds }: Point): number {
  return speed * seconds;
}

function shareOf({ position, direction }: Point, pattern: Pattern | undefined): number {
  if (!pattern || Number.isNaN(position)) return 1;
  return shareAt(position, pattern, direction > 0 ? pattern.forward : pattern.backward);
}

/** Without its sign. */
export function dragOf(point: Point, fit: DriveFit, { anglePerMetre }: Transmission): number {
  return shareOf(point, fit.pattern) * (fit.frictionTorque + fit.viscousFriction * anglePerMetre * point.speed);
}

export function residualOf(point: Point, fit: DriveFit, given: Transmission): number {
  const spinUp = fit.inertia * given.anglePerMetre * point.acceleration;
  return point.torque - loadTorque(point, given) - spinUp - fit.offset - point.direction * dragOf(point, fit, given);
}

/**
 * Friction and its pattern come from the steady moves, and inertia from the ramps, each in turn until they settle.
 * Keeping the ramps out of friction keeps an error in the given efficiencies out of it too.
 */
export function fitDrive(moves: Moves, given: Transmission, start: DriveFit, viscous: boolean): DriveFit {
  let fit = start;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const before = fit.pattern;
    fit = { ...fit, ...fitFriction(moves.steady, fit, given, viscous) };
    fit.inertia += inertiaStep(moves.ramps, fit, given);
    fit.pattern = before && fitPattern(moves.steady, fit, before, given);
    if (round >= 2 && !(changeOf(before, fit.pattern) > SETTLED)) break;
  }
  return fit;
}

export function blankFit(stroke: { from: number; to: number } | undefined): DriveFit {
  const flat = new Array<number>(PLACES + 1).fill(1);
  const pattern = stroke && { ...stroke, forward: flat, backward: flat };
  return { inertia: 0, frictionTorque: 0, viscousFriction: 0, offset: 0, pattern };
}

function changeOf(before: Pattern | undefined, after: Pattern | undefined): number {
  if (!before || !after) return 0;
  const changes = (["forward", "backward"] as const).flatMap((way) =>
    after[way].map((share, at) => Math.abs(share - before[way][at]!)),
  );
  return Math.max(...changes);
}

function fitFriction(steady: Point[], fit: DriveFit, given: Transmission, viscous: boolean): Partial<DriveFit> {
  const squares = new LeastSquares(viscous ? 3 : 2);
  for (const point of steady) {
    const coulomb = point.direction * shareOf(point, fit.pattern);
    const terms = viscous ? [1, coulomb, coulomb * given.anglePerMetre * point.speed] : [1, coulomb];
    const left = point.torque - loadTorque(point, given) - fit.inertia * given.anglePerMetre * point.acceleration;
    squares.add(terms, left, travelOf(point));
  }
  const [offset, frictionTorque, viscousFriction = 0] = squares.solve();
  return { offset, frictionTorque, viscousFriction };
}

function inertiaStep(ramps: Point[], fit: DriveFit, given: Transmission): number {
  const squares = new LeastSquares(1);
  for (const point of ramps) {
    squares.add([given.anglePerMetre * point.acceleration], residualOf(point, fit, given), point.seconds);
  }
  return squares.solve()[0]!;
}

function fitPattern(steady: Point[], fit: DriveFit, pattern: Pattern, given: Transmission): Pattern {
  const even = { ...fit, pattern: undefined };
  const [forward, backward] = [1, -1].map((direction) => {
    const squares = new LeastSquares(PLACES + 1);
    let weights = 0;
    for (const point of steady) {
      if (point.direction !== direction || Number.isNaN(point.position)) continue;
      const [place, into] = locate(point.position, pattern, PLACES);
      const drag = dragOf(point, even, given);
      const measured = drag + direction * residualOf(point, even, given);
      squares.add([drag * (1 - into), drag * into], measured, travelOf(point), place);
      weights += drag * drag * travelOf(point);
    }
    for (let place = 0; place < PLACES; place++) squares.add([1, -1], 0, STIFFNESS * weights, place);
    const shares = squares.solve();
    const mean = (shares.reduce((sum, share) => sum + share) - (shares[0]! + shares.at(-1)!) / 2) / PLACES;
    return shares.map((share) => share / mean);
  });
  return { ...pattern, forward: forward!, backward: backward! };
}

/**
 * The true mass ÷ the given one, as the ramps see it. The thread loses a share of the table's force and none of the
 * torque that spins the rotor up, and only that tells the two apart. It takes the efficiencies as right.
 */
export function massRatioOf(ramps: Point[], fit: DriveFit, given: Transmission): number {
  const squares = new LeastSquares(2);
  for (const point of ramps) {
    const tableTorque = loadTorque(point, given) - loadTorque({ ...point, acceleration: 0 }, given);
    squares.add([point.acceleration, tableTorque], residualOf(point, fit, given), point.seconds);
  }
  return 1 + squares.solve()[1]!;
}

export function rootMeanSquare(points: Point[], value: (point: Point) => number): number {
  return Math.sqrt(
    weightedMean(
      points,
      (point) => value(point) ** 2,
      ({ seconds }) => seconds,
    ),
  );
}
