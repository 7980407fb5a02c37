import { findUnit } from "@raceway/mechanics";
import type { Key } from "./faults.ts";
import type { AxisDraft } from "./schema.ts";
import { type AxisSpec, SIGNAL_NAMES, type SignalName } from "./spec.ts";

const LOAD_SIGNALS: SignalName[] = ["force", "torque", "current"];

/** `axisKey` is the axis's, since signals depend on its drive. */
export function resolveSignals(axis: AxisDraft, axisKey: Key): AxisSpec["signals"] {
  const { signals } = axis;
  if (!signals) return undefined;
  const key = axisKey.at("signals");
  if (!key.at("position").given && !key.at("speed").given) {
    key.fault("has neither position nor speed, and only the signals listed are read. Add one of them.");
  }
  checkMotorSignals(axis, axisKey);

  const resolved: AxisSpec["signals"] = {};
  if (signals.time) {
    const { from = "time", unit, scale = 1, offset = 0, timeZone, dateOrder } = signals.time;
    if (scale <= 0) key.at("time").at("scale").refuse("would stop or reverse time. Use a positive number.");
    resolved.time = { from, unit, scale, offset, signed: true, timeZone, dateOrder };
  }
  for (const name of SIGNAL_NAMES) {
    const signal = signals[name];
    if (!signal) continue;
    const { from = name, unit, scale = 1, offset = 0, signed = true } = signal;
    if (scale === 0) key.at(name).at("scale").refuse("would make every value the same. Use another number.");
    if (!signed && !LOAD_SIGNALS.includes(name)) {
      key.at(name).at("signed").refuse("is for force, torque and current only. Remove it.");
    }
    resolved[name] = { from, unit, scale, offset, signed };
  }
  return resolved;
}

function checkMotorSignals({ signals }: AxisDraft, axisKey: Key): void {
  const drive = axisKey.at("drive");
  const key = axisKey.at("signals");
  const inPercent = (name: "torque" | "current"): boolean =>
    findUnit("share", signals?.[name]?.unit ?? "") !== undefined;
  for (const name of ["torque", "current"] as const) {
    if (inPercent(name) && !drive.at("ratedTorque").given) {
      key.at(name).at("unit").refuse("needs the torque that 100 % stands for. Add drive.ratedTorque.");
    }
  }
  if (!signals?.current) return;
  const current = key.at("current");
  const unitRefused = current.at("unit").given && signals.current.unit === undefined;
  if (inPercent("current")) {
    if (signals.torque) current.fault("in % is read as torque, which is listed too. Remove one of the two.");
  } else if (!unitRefused && !drive.at("torqueConstant").given) {
    current.fault("cannot be turned into torque. Add drive.torqueConstant, or unit: % with drive.ratedTorque.");
  }
}
