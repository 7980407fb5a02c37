import { findUnit } from "@raceway/mechanics";
import { resolveScaling, type SignalDraft } from "./drive-units.ts";
import { type Key, listOf } from "./faults.ts";
import type { AxisDraft } from "./schema.ts";
import { dimensionOf, isMotorRotation, motorRotationProblem } from "./signal-units.ts";
import { type AxisSpec, LOAD_SIGNALS, SIGNAL_NAMES, type SignalName, type SignalSpec } from "./spec.ts";

const MOTION_SIGNALS: SignalName[] = ["position", "speed", "splineSpeed", "splineAngle", "screwNutSpeed"];

/** What an axis is built of, as far as its signals care. */
export interface AxisBuild {
  screw: boolean;
  spline: boolean;
  screwSpline: boolean;
  rotatingNut: boolean;
}

const NEEDS_SPLINE = { part: "spline", problem: "is for a spline, and this axis has none. Remove it." } as const;
const NEEDS_SCREW = {
  part: "screw",
  problem: "is that of a screw's motor, and this axis has no screw. The torque on a spline is splineTorque.",
} as const;
const NEEDS: Partial<Record<SignalName, { part: keyof AxisBuild; problem: string }>> = {
  torque: NEEDS_SCREW,
  current: NEEDS_SCREW,
  radialForce: NEEDS_SPLINE,
  moment: NEEDS_SPLINE,
  splineTorque: NEEDS_SPLINE,
  splineSpeed: NEEDS_SPLINE,
  splineAngle: NEEDS_SPLINE,
  lateralAcceleration: NEEDS_SPLINE,
  screwNutSpeed: {
    part: "rotatingNut",
    problem: "is for a screw spline or a rotating nut, and this axis has neither. Use speed, with unit: rpm.",
  },
};

/** `axisKey` is the axis's, since signals depend on its drive. */
export function resolveSignals(axis: AxisDraft, axisKey: Key, build: AxisBuild): AxisSpec["signals"] {
  const { signals } = axis;
  if (!signals) return undefined;
  const key = axisKey.at("signals");

  const resolved: AxisSpec["signals"] = {};
  if (signals.time) {
    const { from = "time", unit, scale = 1, offset = 0, timeZone, dateOrder, decimalMark } = signals.time;
    if (scale <= 0) key.at("time").at("scale").refuse("would stop or reverse time. Use a positive number.");
    resolved.time = { from, unit, scale, offset, signed: true, timeZone, dateOrder, decimalMark };
  }
  for (const name of SIGNAL_NAMES) {
    const signal: SignalDraft | undefined = signals[name];
    if (!signal) continue;
    const own = key.at(name);
    const { from = name, topic, preset, offset = 0, signed = true } = signal;
    const where = signal.where as SignalSpec["where"];
    const isLoad = LOAD_SIGNALS.some((load) => load === name);
    if (signal.scale === 0) own.at("scale").refuse("would make every value the same. Use another number.");
    if (!signed && !isLoad) own.at("signed").refuse("is for force, torque and current only. Remove it.");
    if (signal.clipsAt && !isLoad) own.at("clipsAt").refuse("is for force, torque and current only. Remove it.");
    if (signal.wrapsAt && name !== "position") own.at("wrapsAt").refuse("is for position only. Remove it.");
    resolved[name] = {
      from,
      topic,
      where,
      preset,
      ...resolveScaling(name, signal, own),
      offset,
      signed,
      decimalMark: signal.decimalMark,
    };
  }
  checkAgainstParts(resolved, key, build);
  if (build.screw) checkMotorSignals(resolved, axisKey);
  return resolved;
}

/** The key from which a signal has its unit. */
function unitKey(signal: Key): Key {
  const keys = ["unit", "reference", "countsPerRev", "preset"].map((name) => signal.at(name));
  return keys.find(({ given }) => given) ?? signal.at("unit");
}

function checkAgainstParts(signals: AxisSpec["signals"], key: Key, build: AxisBuild): void {
  const fits = (name: SignalName): boolean => !NEEDS[name] || build[NEEDS[name].part];
  const motion = MOTION_SIGNALS.filter(fits);
  if (!motion.some((name) => key.at(name).given)) {
    const lack = motion.length > 2 ? `no ${listOf(motion)}` : "neither position nor speed";
    key.fault(`has ${lack}, and only the signals listed are read. Add one of them.`);
  }
  for (const name of SIGNAL_NAMES) {
    const need = NEEDS[name];
    if (need && key.at(name).given && !fits(name)) key.at(name).fault(need.problem);
    const dimension = dimensionOf(name, signals?.[name]?.unit);
    if (dimension && isMotorRotation(name, dimension) && (!build.screw || build.screwSpline)) {
      unitKey(key.at(name)).refuse(motorRotationProblem(build.screwSpline));
    }
  }
}

function checkMotorSignals(signals: AxisSpec["signals"], axisKey: Key): void {
  const drive = axisKey.at("drive");
  const key = axisKey.at("signals");
  const inPercent = (name: "torque" | "current"): boolean =>
    findUnit("share", signals?.[name]?.unit ?? "") !== undefined;
  for (const name of ["torque", "current"] as const) {
    if (inPercent(name) && !drive.at("ratedTorque").given) {
      unitKey(key.at(name)).refuse("needs the torque that 100 % stands for. Add drive.ratedTorque.");
    }
  }
  if (!signals?.current) return;
  const current = key.at("current");
  const unitRefused = unitKey(current).given && signals.current.unit === undefined;
  if (inPercent("current")) {
    if (signals.torque) current.fault("in % is read as torque, which is listed too. Remove one of the two.");
  } else if (!unitRefused && !drive.at("torqueConstant").given) {
    current.fault("cannot be turned into torque. Add drive.torqueConstant, or unit: % with drive.ratedTorque.");
  }
}
