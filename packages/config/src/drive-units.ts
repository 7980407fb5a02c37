// The raw numbers of drives and encoders: presets, words, wraps and limits.
import { findUnit } from "@raceway/mechanics";
import type { Key } from "./faults.ts";
import { InputError } from "./input-error.ts";
import type { AxisDraft } from "./schema.ts";
import { dimensionOf, signalConversion } from "./signal-units.ts";
import { type AxisSpec, LOAD_SIGNALS, type SignalName, type SignalSpec, SPEED_SIGNALS } from "./spec.ts";

export type SignalDraft = NonNullable<NonNullable<AxisDraft["signals"]>["position"]>;
type Scaling = Pick<SignalSpec, "unit" | "scale" | "bits">;

const COUNTS = ["countsPerRev", "countsPerMm"] as const;

/** A signal's unit, scale and word, with those that its preset or its counts stand for. */
export function resolveScaling(name: SignalName, signal: SignalDraft, key: Key): Scaling {
  const { preset, unit, scale = 1 } = signal;
  const bits = signal.bits === undefined ? undefined : signal.bits === "16" ? 16 : 32;
  const refuseAny = (names: readonly string[], because: string): void => {
    for (const each of names) if (key.at(each).given) key.at(each).fault(`${because}. Remove it.`);
  };
  const refuseScaling = (because: string): void => {
    refuseAny(["unit", ...COUNTS], because);
    if (Math.abs(scale) !== 1) key.at("scale").refuse(`${because}. Remove it, or use -1 to reverse the sign.`);
  };
  if (key.at("preset").given && !preset) return { unit, scale, bits };

  if (preset === "profidrive") {
    if (name === "position" || name === "splineAngle") {
      key.at("preset").refuse("has no reference for a position. Use countsPerRev or countsPerMm, with bits: 32.");
    } else if (!key.at("reference").given) {
      key.fault("needs reference: what 100 % stands for in the drive, such as p2000 for speed or p2003 for torque.");
    }
    refuseScaling("follows from the preset and its reference");
    const { amount = 1, unit: referenceUnit } = signal.reference ?? {};
    return { unit: referenceUnit, scale: (scale * amount) / (bits === 32 ? 0x4000_0000 : 0x4000), bits: bits ?? 16 };
  }
  refuseAny(["reference"], "is for preset: profidrive");

  if (preset && (name === "torque" || name === "current")) {
    refuseScaling("follows from the preset: thousandths of drive.ratedTorque");
    return { unit: "%", scale: 0.1 * scale, bits: bits ?? 16 };
  }
  const isSpeed = SPEED_SIGNALS.includes(name);
  if (preset && !isSpeed && name !== "position") {
    key.at("preset").refuse("is for position, speeds, torque and current. Use unit and scale.");
    return { unit, scale, bits };
  }
  const word = bits ?? (preset && 32);
  const [counts, second] = COUNTS.filter((each) => key.at(each).given);
  if (!counts) {
    if (preset && !key.at("unit").given) {
      const ways = isSpeed
        ? "unit (with scale: 0.001 for thousandths of an rpm), or countsPerRev for counts a second"
        : "countsPerRev or countsPerMm, or unit and scale";
      key.fault(`needs the unit that the drive is set to, since CiA 402 fixes none. Add ${ways}.`);
    }
    return { unit, scale, bits: word };
  }
  const fits =
    name === "position" || name === "speed" || (counts === "countsPerRev" && (isSpeed || name === "splineAngle"));
  if (!fits) {
    refuseAny(COUNTS, `does not fit ${name}`);
    return { unit, scale, bits };
  }
  refuseAny(["unit", ...(second ? [second] : [])], `follows from ${counts}`);
  const counted = `${counts === "countsPerRev" ? "rev" : "mm"}${isSpeed ? "/s" : ""}`;
  return { unit: counted, scale: scale / (signal[counts] ?? 1), bits: word };
}

/** Adds `wrapsAt` and `clipsAt`, which are in SI and so need the rest of the axis. `key` is that of `signals`. */
export function resolveSignalLimits(axis: AxisSpec, { signals: drafts }: AxisDraft, key: Key): void {
  for (const name of ["position", ...LOAD_SIGNALS] as const) {
    const [spec, draft] = [axis.signals?.[name], drafts?.[name]];
    if (!spec || !draft) continue;
    const limit = name === "position" ? "wrapsAt" : "clipsAt";
    const stated = draft[limit];
    if (stated === undefined) {
      const step = factorOf(axis, name, spec);
      if (!spec.bits || !step) continue;
      if (name === "position") spec.wrapsAt = 2 ** spec.bits * step;
      // With an offset, the two ends of the word are of different magnitudes.
      else if (spec.offset === 0) spec.clipsAt = (2 ** (spec.bits - 1) - 1) * step;
      continue;
    }
    const { amount = 1, unit = "" } = stated;
    const own = key.at(name).at(limit);
    const isShare = (text = ""): boolean => findUnit("share", text) !== undefined;
    if (name === "current" && unit !== "counts" && isShare(unit) !== isShare(spec.unit)) {
      own.refuse(`is not in the kind of unit that current is read in. Write it in ${isShare(unit) ? "A" : "%"}.`);
    } else if (unit === "counts") {
      if (spec.unit === undefined) own.refuse("needs the signal's unit to be stated. Add unit and scale.");
      const step = factorOf(axis, name, spec);
      const zero = name === "position" || !step ? 0 : (spec.offset / spec.scale) * step;
      spec[limit] = step && Math.abs(amount * step + zero);
    } else {
      const factor = factorOf(axis, name, { ...spec, unit, scale: 1 });
      const isAngle = dimensionOf(name, unit) === "angle";
      if (!factor)
        own.refuse(
          isAngle
            ? "is a rotation, but no plain screw turns it into travel. Use mm."
            : "needs drive.ratedTorque. Add it.",
        );
      spec[limit] = factor && amount * factor;
    }
  }
}

/** Nothing, where the unit does not fit the axis, which is a fault of its own. */
function factorOf(axis: AxisSpec, name: SignalName, spec: SignalSpec): number | undefined {
  try {
    return Math.abs(signalConversion({ ...axis, signals: { [name]: spec } }, name).factor);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
