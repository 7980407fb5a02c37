import type { ScrewSpec } from "@raceway/config";
import type { Comparison } from "./check.ts";
import { keyOf } from "./keys.ts";
import type { Trial } from "./trial.ts";

/** Without `design.shaftLength`, a shaft can still be seen to be too short for the lengths that it must hold. */
export function lengthCheck({ design }: Trial, longest: number, holds: (number | undefined)[]): Comparison {
  const least = Math.max(design.shaftLength ?? 0, ...holds.map((length) => length ?? 0));
  const decided = design.shaftLength !== undefined || least > longest;
  return {
    id: "length",
    title: "Shaft length made",
    unit: "mm",
    value: decided ? least : undefined,
    atMost: longest,
    inputs: decided ? {} : { "design.shaftLength": undefined },
    note: decided && least !== design.shaftLength && "The span, or the stroke and the nuts, take this much.",
  };
}

/** From the thrust bearing to the nut at its farthest; without their positions, the whole span. */
export function loadedLength(
  { axis, design }: Trial,
  screw: ScrewSpec,
): Pick<Comparison, "inputs"> & { length?: number } {
  const { thrustBearingAt, span, mounting, rootDiameter } = screw;
  const { stroke, strokeStart } = design;
  const reach =
    thrustBearingAt === undefined || stroke === undefined
      ? undefined
      : Math.max(Math.abs(strokeStart - thrustBearingAt), Math.abs(strokeStart + stroke - thrustBearingAt));
  const length = reach ?? span;
  const inputs = {
    [keyOf(axis, "screw", "mounting")]: mounting,
    [thrustBearingAt === undefined ? keyOf(axis, "screw", "span") : "design.stroke"]: length,
    [keyOf(axis, "screw", "rootDiameter")]: rootDiameter,
  };
  return { length, inputs };
}
