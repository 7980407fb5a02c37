import type { AxisSpec } from "@raceway/config";

/** A screw spline has these once, for both of its nuts. */
const SHARED = ["mounting", "span", "temperatureFactors"];

/** Where a part's key stands in the axis's configuration. */
export function keyOf({ screwSpline }: AxisSpec, part: "screw" | "spline", name: string): string {
  if (!screwSpline) return `${part}.${name}`;
  return SHARED.includes(name) ? `screwSpline.${name}` : `screwSpline.${part}.${name}`;
}
