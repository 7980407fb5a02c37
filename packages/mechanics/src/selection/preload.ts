import { SPLINE_LIFT_OFF } from "../spline-life.ts";

const SCREW_LIFT_OFF = 2 ** 1.5;

/** The least preload that keeps both flanks in contact under a load. */
export function preloadToHold(load: number, part: "screw" | "spline"): number {
  return Math.abs(load) / (part === "screw" ? SCREW_LIFT_OFF : SPLINE_LIFT_OFF);
}
