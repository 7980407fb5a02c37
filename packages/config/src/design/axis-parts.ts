import type { Key } from "../faults.ts";
import type { Measure } from "../quantity.ts";
import type { AxisSpec } from "../spec.ts";

/** What a design is resolved against. */
export type AxisParts = Pick<AxisSpec, "screw" | "spline" | "splineBearing" | "drive" | "load">;

/** A motor's speed becomes the axis's, so that the duty stays the same when another lead is tried. */
export function linearSpeed(
  speed: Measure<"speed" | "angularSpeed">,
  key: Key,
  { screw, drive }: AxisParts,
): number | undefined {
  if (speed.dimension === "speed") return speed.value;
  if (screw) return (speed.value * screw.lead) / (2 * Math.PI * drive.ratio);
  return key.refuse("is a motor's speed, and this axis has no screw. Write it like 200 mm/s.");
}

/** Refuses keys that would be ignored, since the axis lacks the part that they are for. */
export function refuseWithout(part: "screw" | "spline", names: readonly string[], key: Key, axis: AxisParts): void {
  if (axis[part]) return;
  for (const name of names) {
    if (key.at(name).given) key.at(name).fault(`is for a ${part}, and this axis has none. Remove it.`);
  }
}
