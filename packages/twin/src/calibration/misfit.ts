// Whether the recording is of free moves of the axis as it is configured. A fit to anything else is refused.
import type { AxisSpec } from "@raceway/config";
import { GRAVITY } from "@raceway/mechanics";
import { newtons, percent, rounded } from "../figures.ts";
import { loadTorque, type Transmission } from "../friction/drag.ts";
import { HOW_TO_RECORD, refuse } from "./excitation.ts";
import { type DriveFit, dragOf, type Moves, residualOf, rootMeanSquare, travelOf } from "./fit.ts";
import { weightedMean } from "./least-squares.ts";
import type { Point, Recording } from "./recording.ts";

const CLEAR_CORRELATION = 0.6;
/** Shares of the drag: of the residual over all steady points, of its mean over one move, and of the offset. */
const MOST_STEADY_RESIDUAL = 0.25;
const MOST_MOVE_RESIDUAL = 0.15;
const MOST_OFFSET = 0.4;
/** A move is judged by itself from this many points. */
const POINTS_IN_A_MOVE = 8;
/** Of the torque that the ramps take. */
const MOST_RAMP_RESIDUAL = 0.2;
/** Drag, as a force at the nut ÷ C. The heaviest preload, 0.1 C, drags with 0.03 C. */
const MOST_DRAG = 0.1;
const PATTERN_SHARES = [0.3, 2.5] as const;
/** The efficiencies' printed ranges alone move the mass that the ramps show by a third either way. */
const MASS_RATIOS = [0.5, 1.8] as const;
const INERTIA_SHARE_OF_NOTE = 0.1;

const NO_CUTS = "Record with no cutting, pressing or braking, and with one payload throughout.";

export function checkSign({ torqueRange }: Recording, { ramps }: Moves, axis: AxisSpec): void {
  const correlation = correlationOf(ramps);
  if (correlation >= CLEAR_CORRELATION) return;
  if (correlation <= -CLEAR_CORRELATION) {
    const signal = axis.signals?.current && !axis.signals.torque ? "current" : "torque";
    refuse(
      `the torque falls when the axis speeds up forward, so its sign is opposite to the position's. Reverse the sign of signals.${signal}.scale: -1 if it has none.`,
    );
  }
  if (torqueRange[0] === torqueRange[1]) refuse("the torque never changes. Check that the right column is read.");
  if (torqueRange[0] >= 0) {
    refuse(
      "the torque is never negative and does not follow the acceleration, so it seems to be unsigned. Record the signed torque or current.",
    );
  }
  refuse(
    `the torque does not follow the acceleration. Check that it is this axis's motor torque, recorded in step with the position. ${NO_CUTS}`,
  );
}

/** Of torque with acceleration, each about its mean in its own direction, which takes friction and weight out. */
function correlationOf(ramps: Point[]): number {
  const sums = { product: 0, torque: 0, acceleration: 0 };
  for (const way of [1, -1]) {
    const points = ramps.filter(({ direction }) => direction === way);
    const meanTorque = weightedMean(
      points,
      ({ torque }) => torque,
      () => 1,
    );
    const meanAcceleration = weightedMean(
      points,
      ({ acceleration }) => acceleration,
      () => 1,
    );
    for (const { torque, acceleration } of points) {
      sums.product += (torque - meanTorque) * (acceleration - meanAcceleration);
      sums.torque += (torque - meanTorque) ** 2;
      sums.acceleration += (acceleration - meanAcceleration) ** 2;
    }
  }
  return sums.product / Math.sqrt(sums.torque * sums.acceleration);
}

/** `even` is the fit without a pattern, which a wrong load cannot bend. */
export function checkLoad(recording: Recording, moves: Moves, even: DriveFit, given: Transmission): void {
  const { steady, ramps } = moves;
  const drag = weightedMean(steady, (point) => dragOf(point, even, given), travelOf);
  const rampTorque = rootMeanSquare(ramps, (point) => rampTorqueOf(point, even, given));
  const rampResidual = rootMeanSquare(ramps, (point) => residualOf(point, even, given));
  if (
    recording.torqueRange[0] >= 0 &&
    ramps.some((point) => point.torque - residualOf(point, even, given) < -0.05 * rampTorque) &&
    rampResidual > 0.05 * rampTorque
  ) {
    refuse(
      "the torque stays positive where braking should reverse it, so it seems to be unsigned. Record the signed torque or current.",
    );
  }
  const scatter = rootMeanSquare(steady, (point) => residualOf(point, even, given));
  if (Math.abs(even.offset) > Math.max(MOST_OFFSET * drag, scatter)) {
    const force = even.offset * given.anglePerMetre;
    refuse(
      `the motor holds ${newtons(Math.abs(force))} ${force > 0 ? "more" : "less"} in the forward direction than load explains, as the weight of ${rounded(Math.abs(force) / GRAVITY, 2)} kg would. Check load.mass and load.orientation (positive is up), and the torque's zero. For a counterbalance, give the angle whose sine is the share of the weight that the screw carries.`,
    );
  }
}

function rampTorqueOf(point: Point, fit: DriveFit, given: Transmission): number {
  const tableTorque = loadTorque(point, given) - loadTorque({ ...point, acceleration: 0 }, given);
  return tableTorque + fit.inertia * given.anglePerMetre * point.acceleration;
}

export function checkFit({ steady, ramps }: Moves, fit: DriveFit, given: Transmission, rating: number): void {
  const residual = (point: Point): number => residualOf(point, fit, given);
  const drag = weightedMean(steady, (point) => dragOf(point, fit, given), travelOf);
  if (!(drag > 0 && fit.frictionTorque > 0)) {
    refuse(
      `no friction is left once load has been taken out. Check load.friction, load.resistance, load.mass, load.orientation, the efficiencies and the torque's unit. ${NO_CUTS}`,
    );
  }
  const scatter = rootMeanSquare(steady, residual);
  // Noise averages out over a move, and a cut does not.
  const strays = byMove(steady).map(
    (points) => Math.abs(weightedMean(points, residual, travelOf)) - scatter / Math.sqrt(points.length),
  );
  const shares = fit.pattern ? [...fit.pattern.forward, ...fit.pattern.backward] : [];
  const isUneven = shares.some((share) => !(share >= PATTERN_SHARES[0] && share <= PATTERN_SHARES[1]));
  if (isUneven || scatter > MOST_STEADY_RESIDUAL * drag || strays.some((stray) => stray > MOST_MOVE_RESIDUAL * drag)) {
    refuse(
      `the torque at steady speed differs by place or from move to move more than friction does (${percent(scatter / drag)} of the drag is unexplained). That is a sign of cutting, or of an axis that is still warming up. ${NO_CUTS}`,
    );
  }
  const dragForce = fit.frictionTorque * given.anglePerMetre;
  if (dragForce > MOST_DRAG * rating) {
    refuse(
      `the drag is as large as ${newtons(dragForce)} on the nut, ${percent(dragForce / rating)} of the screw's rating, which is too much for friction. Check the torque's unit, drive.ratio and the lead. ${NO_CUTS}`,
    );
  }
  const unexplained =
    rootMeanSquare(ramps, residual) / rootMeanSquare(ramps, (point) => rampTorqueOf(point, fit, given));
  if (!(unexplained <= MOST_RAMP_RESIDUAL)) {
    refuse(
      `${percent(unexplained)} of the torque in the ramps is unexplained. Check that torque and position are recorded in step, and that the torque is not filtered or clipped. ${HOW_TO_RECORD}`,
    );
  }
  if (!(fit.inertia > 0)) {
    refuse(
      "load.mass alone would take more torque to accelerate than the motor gave, which leaves no inertia. Check load.mass, drive.ratio, the lead and the torque's unit.",
    );
  }
}

function byMove(points: Point[]): Point[][] {
  const moves = new Map<number, Point[]>();
  for (const point of points)
    moves
      .set(point.move, moves.get(point.move) ?? [])
      .get(point.move)!
      .push(point);
  return [...moves.values()].filter(({ length }) => length >= POINTS_IN_A_MOVE);
}

/** `massRatio` is what the ramps show, give or take `doubt`. A wrong mass that hardly moves the inertia passes. */
export function checkMass(massRatio: number, doubt: number, mass: number, fit: DriveFit, given: Transmission): void {
  const inertiaShare = (Math.abs(massRatio - 1) * mass) / given.anglePerMetre ** 2 / fit.inertia;
  const isOff = massRatio + doubt < MASS_RATIOS[0] || massRatio - doubt > MASS_RATIOS[1];
  if (!isOff || inertiaShare < INERTIA_SHARE_OF_NOTE) return;
  const [mistake, remedy] = massRatio > 1 ? ["heavier", "lower"] : ["lighter", "raise"];
  refuse(
    `the thread's losses in the ramps are those of a much ${mistake} table than ${rounded(mass)} kg, and the difference would be counted into the inertia. Check load.mass. If it is right, ${remedy} drive.efficiency and drive.backEfficiency.`,
  );
}
