import type { AxisSpec, DesignSpec } from "@raceway/config";
import { partLives } from "../design-life.ts";
import { dutyPoints } from "../duty-points.ts";
import type { SizingCheck } from "../report.ts";
import { bearingChecks } from "./bearing.ts";
import { type Comparison, judge } from "./check.ts";
import { motorChecks } from "./motor.ts";
import { screwChecks } from "./screw.ts";
import { screwAccuracyChecks } from "./screw-accuracy.ts";
import { splineChecks } from "./spline.ts";
import { splineShaftChecks } from "./spline-shaft.ts";
import type { CatalogParts, Trial } from "./trial.ts";

type Part = SizingCheck["part"];

/** In the order of the report. A part that the axis lacks has none. */
const CHECKS: Record<Part, (trial: Trial, axis: AxisSpec) => Comparison[] | undefined> = {
  screw: (trial, { screw }) => screw && [...screwChecks(trial, screw), ...screwAccuracyChecks(trial, screw)],
  support: (trial, { support }) => support && bearingChecks(trial, "support", support),
  screwBearing: (trial, { screwBearing }) => screwBearing && bearingChecks(trial, "screwBearing", screwBearing),
  spline: (trial, { spline }) => spline && [...splineChecks(trial, spline), ...splineShaftChecks(trial, spline)],
  splineBearing: (trial, { splineBearing }) => splineBearing && bearingChecks(trial, "splineBearing", splineBearing),
  motor: (trial, { screw }) => screw && motorChecks(trial, screw),
};

export const ALL_PARTS = Object.keys(CHECKS) as Part[];

export function trialOf(axis: AxisSpec, design: DesignSpec, catalog: CatalogParts): Trial {
  const duty = dutyPoints(axis, design);
  return { axis, design, duty, catalog, lives: partLives(axis, design, duty) };
}

export function runChecks(trial: Trial, parts: readonly Part[] = ALL_PARTS): SizingCheck[] {
  return parts.flatMap((part) => (CHECKS[part](trial, trial.axis) ?? []).map((comparison) => judge(part, comparison)));
}
