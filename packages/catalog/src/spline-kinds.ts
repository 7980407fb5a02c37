export type SplineMaker = "HIWIN" | "PMI";

export const SPLINE_SERIES = ["RS", "FS", "FSR", "FBR", "FBL", "SLT", "SLF", "STRA"] as const;
export type SplineSeries = (typeof SPLINE_SERIES)[number];

export const SPLINE_SHAFT_KINDS = ["solid", "hollow"] as const;
export type SplineShaftKind = (typeof SPLINE_SHAFT_KINDS)[number];

export const SPLINE_PRELOAD_CLASSES = ["none", "light", "medium"] as const;
export type SplinePreloadClass = (typeof SPLINE_PRELOAD_CLASSES)[number];

/** The printed range of a class's preload, as shares of C. Other makers' splines are taken to be like HIWIN's. */
export function splinePreloadRange(preload: SplinePreloadClass, maker?: SplineMaker): [least: number, most: number] {
  if (preload === "none") return [0, 0];
  if (preload === "light") return [0, 0.02];
  return maker === "PMI" ? [0.03, 0.05] : [0.05, 0.07];
}
