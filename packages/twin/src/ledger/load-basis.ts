import { type AxisSpec, SIGNAL_NAMES, type SignalName, signalUnit } from "@raceway/config";
import { percent, rounded } from "../figures.ts";

/** The settings with which samples become load and travel: each one's value in words, by its name. It is stored. */
export type LoadBasis = Record<string, string>;

const WITHOUT_WEAR: SignalName[] = ["temperature", "lubricated"];

export function loadBasisOf(axis: AxisSpec): LoadBasis {
  const { drive, load, signals } = axis;
  const text = (value: number | undefined, unit = "", factor = 1): string =>
    value === undefined ? "none" : `${rounded(value * factor, 6)} ${unit}`.trim();
  const basis: LoadBasis = {
    "the ratio": text(drive.ratio),
    "the inertia": text(drive.inertia, "kg·cm²", 1e4),
    "the friction torque": text(drive.frictionTorque, "N·m"),
    "the viscous friction": text(drive.viscousFriction, "N·m·s/rad"),
    "the efficiency": text(drive.efficiency),
    "the back efficiency": text(drive.backEfficiency),
    "the torque constant": text(drive.torqueConstant, "N·m/A"),
    "the rated torque": text(drive.ratedTorque, "N·m"),
    "the mass": text(load.mass, "kg"),
    "the incline": text(load.incline, "deg", 180 / Math.PI),
    "the guide's friction": text(load.friction),
    "the guide's resistance": text(load.resistance, "N"),
    "the overhang": text(load.overhang, "mm", 1000),
    "the eccentricity": text(load.eccentricity, "mm", 1000),
    "the payload's inertia": text(load.inertia, "kg·cm²", 1e4),
  };
  for (const name of SIGNAL_NAMES) {
    const signal = signals?.[name];
    if (WITHOUT_WEAR.includes(name) || (signals && !signal)) continue;
    basis[`the scale of ${name}`] = text(signal?.scale ?? 1);
    basis[`the offset of ${name}`] = text(signal?.offset ?? 0);
    basis[`the unit of ${name}`] = signalUnit(axis, name);
  }
  return basis;
}

/** In words, and empty if there are none. A signal that came or went corrects nothing. */
export function basisChanges(before: LoadBasis, after: LoadBasis): string {
  return Object.keys(after)
    .filter((name) => name in before && before[name] !== after[name])
    .map((name) => `${name} from ${before[name]} to ${after[name]}`)
    .join(", ");
}

/** `measuredLife` is null where no load was known. */
export function countedBefore(partName: string, measuredLife: number | null): string {
  return measuredLife === null
    ? `the ${partName}'s running, with no load known`
    : `${percent(measuredLife)} of the ${partName}'s rated life`;
}

export const CANNOT_BE_REDONE =
  "That stays as it is, and cannot be redone: the old values went into the recorded load and travel themselves, and the samples are not kept.";
