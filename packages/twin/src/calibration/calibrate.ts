import { type AxisSpec, BASELINE_THRESHOLDS, type BaselineSpec, type DriveSpec, type Notice } from "@raceway/config";
import { percent, rounded } from "../figures.ts";
import type { Frame } from "../frame.ts";
import { type Transmission, transmissionOf } from "../friction/drag.ts";
import { quantile } from "../friction/order-statistics.ts";
import { checkAxis, checkSignals, coveredStroke, HOW_TO_RECORD, refuse, usableMoves } from "./excitation.ts";
import {
  blankFit,
  type DriveFit,
  dragOf,
  fitDrive,
  type Moves,
  massRatioOf,
  residualOf,
  rootMeanSquare,
  travelOf,
} from "./fit.ts";
import { weightedMean } from "./least-squares.ts";
import { checkFit, checkLoad, checkMass, checkSign } from "./misfit.ts";
import { type Point, readRecording } from "./recording.ts";
import { type Drive, jackknife, wearDoubt, wearOf } from "./uncertainty.ts";

/** The least that is claimed, as a share: no recording shows the errors of the method itself. */
const LEAST_DOUBT = 0.005;
/** Shares of the inertia, and of the drag. */
const MOST_DOUBT = 0.2;
const MASS_ERROR = 0.1;
const EFFICIENCY_ERROR = 0.05;
const FREE_SPEED_SHARE = 0.5;
const KELVIN_OF_NOTE = 5;

/** In SI units. */
export interface Calibration {
  /** The configured drive, with the fitted values and the baseline in it. */
  drive: DriveSpec & { inertia: number };
  /** Half-widths of 95 % intervals, with the configured load and efficiencies taken as right. */
  doubt: Drive;
  /** How the values would change with 10 % more mass, and with both efficiencies 0.05 lower. */
  sensitivity: Record<"mass" | "efficiency", Drive>;
  /** The root mean square of the smoothed torque that is left unexplained. */
  residual: { steady: number; ramps: number };
  /** Of the life that these moves consume: the share by which `doubt` can move it, and what the configured drive counts ÷ it. */
  life: { doubt: number; configuredRatio: number };
  moves: number;
  movingSeconds: number;
  speeds: number[];
  peakAcceleration: number;
  warnings: Notice[];
}

/** Fits a screw axis's rotating inertia and friction to free moves. Throws a `CalibrationRefusal` with the reason if they cannot show them. */
export async function calibrate(axis: AxisSpec, frames: Iterable<Frame> | AsyncIterable<Frame>): Promise<Calibration> {
  checkAxis(axis);
  const recording = await readRecording(axis, frames);
  checkSignals(recording);
  const { speeds, ...moves } = usableMoves(recording);
  checkSign(recording, moves, axis);

  const screw = axis.screw!;
  const given = transmissionOf(axis);
  checkLoad(recording, moves, fitDrive(moves, given, blankFit(undefined), true), given);
  let fit = fitDrive(moves, given, blankFit(coveredStroke(moves.steady)), true);
  const viscous = fit.viscousFriction > 0;
  const estimate = (some: Moves, from: DriveFit, withViscous: boolean): Drive & { massRatio: number } => {
    const found = fitDrive(some, given, from, withViscous);
    return { ...driveOf(found), massRatio: massRatioOf(some.ramps, found, given) };
  };
  const free = fit;
  if (!viscous) fit = fitDrive(moves, given, fit, false);
  checkFit(moves, fit, given, screw.dynamicRating);

  const spread = jackknife(moves, (some) => estimate(some, free, true));
  const mass = weightedMean(moves.ramps, (point) => point.mass, travelOf);
  checkMass(massRatioOf(moves.ramps, fit, given), spread.massRatio, mass, fit, given);
  const doubt = doubtOf(spread, fit, free, given);
  const drag = weightedMean(moves.steady, (point) => dragOf(point, fit, given), travelOf);
  if (!(doubt.inertia <= MOST_DOUBT * fit.inertia)) {
    refuse(
      `the recording has too little acceleration to show the inertia to within ${percent(MOST_DOUBT)}. Record more moves, with harder ramps.`,
    );
  }
  if (!(doubt.frictionTorque <= MOST_DOUBT * drag && doubt.frictionTorque < fit.frictionTorque)) {
    refuse(
      `the moves do not agree on the friction to within ${percent(MOST_DOUBT)}. ${HOW_TO_RECORD} Repeat them a few times.`,
    );
  }

  const points = [...moves.steady, ...moves.ramps];
  const wear = (drive: Drive): number => wearOf(points, drive, given, screw);
  const residual = (point: Point): number => residualOf(point, fit, given);
  const baseline = baselineOf(moves.steady, speeds.at(-1)!, fit, axis.drive.baseline);
  return {
    drive: { ...axis.drive, ...driveOf(fit), baseline },
    doubt,
    sensitivity: sensitivityOf(moves, fit, given, viscous),
    residual: { steady: rootMeanSquare(moves.steady, residual), ramps: rootMeanSquare(moves.ramps, residual) },
    life: {
      doubt: wearDoubt(wear, fit, doubt),
      configuredRatio: wear({ ...axis.drive, inertia: axis.drive.inertia ?? 0 }) / wear(fit),
    },
    moves: new Set(points.map(({ move }) => move)).size,
    movingSeconds: recording.movingSeconds,
    speeds,
    peakAcceleration: Math.max(...moves.ramps.map(({ acceleration }) => Math.abs(acceleration))),
    warnings: warningsOf(moves.steady, fit, doubt, baseline),
  };
}

function driveOf({ inertia, frictionTorque, viscousFriction }: Drive): Drive {
  return { inertia, frictionTorque, viscousFriction };
}

/** `free` is the fit in which viscous friction may be negative. What holding it at 0 changed is in doubt too. */
function doubtOf(spread: Drive, fit: DriveFit, free: DriveFit, given: Transmission): Drive {
  const of = (name: keyof Drive): number => Math.hypot(spread[name], LEAST_DOUBT * fit[name], fit[name] - free[name]);
  // On a slope an offset is most likely weight, and the thread's loss on that weight has been counted as friction.
  const { efficiency, backEfficiency, load } = given;
  const lossShare = (1 / efficiency - backEfficiency) / (1 / efficiency + backEfficiency);
  const weightLoss = load.incline === 0 ? 0 : Math.abs(fit.offset) * lossShare;
  return {
    inertia: of("inertia"),
    frictionTorque: of("frictionTorque") + weightLoss,
    viscousFriction: of("viscousFriction"),
  };
}

function sensitivityOf(moves: Moves, fit: DriveFit, given: Transmission, viscous: boolean): Calibration["sensitivity"] {
  const changeTo = (other: Drive): Drive => ({
    inertia: other.inertia - fit.inertia,
    frictionTorque: other.frictionTorque - fit.frictionTorque,
    viscousFriction: other.viscousFriction - fit.viscousFriction,
  });
  const heavier = (points: Point[]): Point[] =>
    points.map((point) => ({ ...point, mass: point.mass * (1 + MASS_ERROR) }));
  const lossier = {
    ...given,
    efficiency: given.efficiency - EFFICIENCY_ERROR,
    backEfficiency: given.backEfficiency - EFFICIENCY_ERROR,
  };
  return {
    mass: changeTo(fitDrive({ steady: heavier(moves.steady), ramps: heavier(moves.ramps) }, given, fit, viscous)),
    efficiency: changeTo(fitDrive(moves, lossier, fit, viscous)),
  };
}

/** The settings of an earlier baseline are kept. */
function baselineOf(
  steady: Point[],
  topSpeed: number,
  fit: DriveFit,
  earlier?: BaselineSpec,
): BaselineSpec | undefined {
  if (!fit.pattern) return undefined;
  const freeSpeed = earlier && earlier.freeSpeed <= topSpeed ? earlier.freeSpeed : FREE_SPEED_SHARE * topSpeed;
  const ripples = steady.filter(({ speed }) => speed >= 0.9 * freeSpeed).map(({ ripple }) => ripple);
  const withTemperature = steady.filter(({ temperature }) => !Number.isNaN(temperature));
  const temperature =
    withTemperature.length > steady.length / 2
      ? weightedMean(withTemperature, (point) => point.temperature, travelOf)
      : undefined;
  const measured = { ...fit.pattern, temperature, offset: fit.offset, ripple: quantile(ripples, 0.9) };
  return { ...BASELINE_THRESHOLDS, ...earlier, ...measured, freeSpeed, topSpeed };
}

function warningsOf(steady: Point[], fit: DriveFit, doubt: Drive, baseline: BaselineSpec | undefined): Notice[] {
  const temperatures = steady.map(({ temperature }) => temperature).filter((value) => !Number.isNaN(value));
  const kelvin = Math.max(...temperatures) - Math.min(...temperatures);
  const messages = {
    "no-baseline":
      !baseline &&
      "There is no baseline, so friction will not be followed in service. It needs the position, and steady moves in both directions over one unbroken stretch of the stroke.",
    "no-temperature":
      baseline &&
      baseline.temperature === undefined &&
      "The recording has no temperature, so it cannot be allowed for in service. Calibrate at working temperature: against a cold baseline, a warm axis looks like lost preload.",
    "temperature-drift":
      kelvin > KELVIN_OF_NOTE &&
      `The temperature moved by ${rounded(kelvin, 2)} K in the recording, and friction with it. Warm the axis up first for a sharper result.`,
    "viscous-unclear":
      fit.viscousFriction <= doubt.viscousFriction &&
      "Friction does not rise with speed by more than the uncertainty, so the viscous part may be 0.",
  };
  return Object.entries(messages).flatMap(([code, message]) => (message ? [{ code, message }] : []));
}
