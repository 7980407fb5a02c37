import { SPLINE_LIFT_OFF } from "../spline-life.ts";

export type PreloadClass = "light" | "medium";

const SCREW_LIFT_OFF = 2 ** 1.5;
const LIGHT_PRELOAD = 0.02;

/** The least preload that keeps both flanks in contact under a load. */
export function preloadToHold(load: number, part: "screw" | "spline"): number {
  return Math.abs(load) / (part === "screw" ? SCREW_LIFT_OFF : SPLINE_LIFT_OFF);
}

/** The most that a spline's medium preload gives, as a share of C. Other makers' parts are taken as PMI's. */
export function mostSplinePreload(maker?: string): number {
  return maker === "HIWIN" ? 0.07 : 0.05;
}

/** The lightest class that reaches a preload, given as a share of C. Undefined when none does. */
export function splinePreloadClass(share: number, maker?: string): PreloadClass | undefined {
  if (share <= LIGHT_PRELOAD) return "light";
  return share <= mostSplinePreload(maker) ? "medium" : undefined;
}
