import { type Dimension, dimensionsOf, findUnit } from "@raceway/mechanics";
import { InputError } from "./input-error.ts";
import type { AxisSpec, SignalName } from "./spec.ts";

/** What `toSi` needs. `signal` is what the value then is: a current in % is a torque. */
export interface SignalConversion {
  signal: SignalName;
  factor: number;
  offset: number;
  bits?: 16 | 32;
}

/**
 * Every source and reader turns raw numbers into SI with this. It gives NaN for one that does not fit the signal's word,
 * as a 32-bit value read as 16 bits would be thousands of times too large.
 */
export function toSi({ signal, factor, offset, bits }: SignalConversion, raw: number): number {
  if (bits === undefined) return raw * factor + offset;
  const half = bits === 16 ? 0x8000 : 0x8000_0000;
  let word = raw;
  if (raw >= half && raw < 2 * half) word -= 2 * half;
  // A short word with its sign extended to 32 bits, and then taken as unsigned.
  else if (raw >= 2 ** 32 - half && raw < 2 ** 32) word -= 2 ** 32;
  // A PLC may have unwrapped a position into a longer word.
  else if ((raw < -half || raw >= half) && signal !== "position") return Number.NaN;
  return word * factor + offset;
}

export const SIGNAL_UNITS: Record<SignalName, { standard: string; dimensions: Dimension[]; examples: string }> = {
  position: { standard: "mm", dimensions: ["length", "angle"], examples: "mm, µm, m or in, or the motor's rev or deg" },
  speed: {
    standard: "mm/s",
    dimensions: ["speed", "angularSpeed"],
    examples: "mm/s, mm/min, m/s or in/s, or the motor's rpm or rad/s",
  },
  force: { standard: "N", dimensions: ["force"], examples: "N, kN, kgf or lbf" },
  torque: { standard: "N m", dimensions: ["torque", "share"], examples: "N m, lbf in, or % of drive.ratedTorque" },
  current: { standard: "A", dimensions: ["current", "share"], examples: "A, mA, or % of drive.ratedTorque" },
  temperature: { standard: "°C", dimensions: ["temperature"], examples: "°C, °F or K" },
  radialForce: { standard: "N", dimensions: ["force"], examples: "N, kN, kgf or lbf" },
  moment: { standard: "N m", dimensions: ["torque"], examples: "N m, N mm or lbf in" },
  splineTorque: { standard: "N m", dimensions: ["torque"], examples: "N m, N mm or lbf in" },
  splineSpeed: { standard: "rpm", dimensions: ["angularSpeed"], examples: "rpm, rad/s or deg/s" },
  splineAngle: { standard: "deg", dimensions: ["angle"], examples: "deg, rad or rev" },
  screwNutSpeed: { standard: "rpm", dimensions: ["angularSpeed"], examples: "rpm, rad/s or deg/s" },
  lateralAcceleration: { standard: "m/s²", dimensions: ["acceleration"], examples: "m/s2, mm/s2 or g" },
  mass: { standard: "kg", dimensions: ["mass"], examples: "kg, g or lb" },
  lubricated: { standard: "", dimensions: [], examples: "no unit: it is a flag or a count" },
};

/** Whether the text in a header's brackets is a unit at all. */
export function isUnit(text: string): boolean {
  return dimensionsOf(text).length > 0;
}

/** Nothing, when it is no unit of that signal. */
export function dimensionOf(signal: SignalName, unit = ""): Dimension | undefined {
  return SIGNAL_UNITS[signal].dimensions.find((dimension) => findUnit(dimension, unit));
}

export function standardUnit(signal: SignalName): string {
  return SIGNAL_UNITS[signal].standard;
}

export function timeUnitSeconds(unit: string): number | undefined {
  return findUnit("time", unit)?.factor;
}

/** The unit under `signals` wins over the header's, which wins over the signal's default. */
export function signalUnit(axis: AxisSpec, signal: SignalName, headerUnit?: string): string {
  return axis.signals?.[signal]?.unit ?? (headerUnit?.trim() || SIGNAL_UNITS[signal].standard);
}

/** Throws an `InputError` when the unit does not fit the signal, or is % of a `ratedTorque` that is not given. */
export function signalConversion(axis: AxisSpec, signal: SignalName, headerUnit?: string): SignalConversion {
  const { dimensions, examples } = SIGNAL_UNITS[signal];
  const { scale = 1, offset = 0, bits } = axis.signals?.[signal] ?? {};
  if (dimensions.length === 0) return { signal, factor: scale, offset };
  const unit = signalUnit(axis, signal, headerUnit);
  for (const dimension of dimensions) {
    const conversion = findUnit(dimension, unit);
    if (!conversion) continue;
    const factor = conversion.factor * axisFactor(axis, signal, dimension);
    return {
      signal: dimension === "share" ? "torque" : signal,
      factor: scale * factor,
      offset: offset * factor + conversion.offset,
      bits,
    };
  }
  throw new InputError(
    `Axis ${axis.id}: ${JSON.stringify(unit)} is not a unit of ${signal}. Set signals.${signal}.unit to ${examples}.`,
  );
}

/** Whether a position or speed is given as the rotation of a screw's motor. */
export function isMotorRotation(signal: SignalName, dimension: Dimension): boolean {
  return (signal === "position" && dimension === "angle") || (signal === "speed" && dimension === "angularSpeed");
}

/** Why an axis without a plain screw cannot have its travel given so. */
export function motorRotationProblem(isScrewSpline: boolean): string {
  return isScrewSpline
    ? "is a rotation, but a screw spline's travel depends on both its nuts. Give them as screwNutSpeed and splineSpeed."
    : "is a rotation, and this axis has no screw to turn it into travel. For the shaft's rotation, use splineSpeed or splineAngle.";
}

/** From the motor's rotation to the table's travel, and from a share of rated torque to torque. */
function axisFactor({ id, screw, screwSpline, drive }: AxisSpec, signal: SignalName, dimension: Dimension): number {
  if (isMotorRotation(signal, dimension)) {
    if (screw && !screwSpline) return screw.lead / (2 * Math.PI * drive.ratio);
    throw new InputError(`Axis ${id}: the unit of ${signal} ${motorRotationProblem(screwSpline !== undefined)}`);
  }
  if (dimension !== "share") return 1;
  if (drive.ratedTorque !== undefined) return drive.ratedTorque;
  throw new InputError(`Axis ${id}: ${signal} is in %. Add drive.ratedTorque, the torque that 100 % stands for.`);
}
