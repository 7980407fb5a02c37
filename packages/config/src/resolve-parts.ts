import type { Key } from "./faults.ts";
import { resolveScrewBearing, resolveSplineBearing, resolveSupport } from "./resolve-bearings.ts";
import { resolveSplineModel } from "./resolve-model.ts";
import { resolveScrew } from "./resolve-screw.ts";
import { type ResolvedScrewSpline, resolveScrewSpline } from "./resolve-screw-spline.ts";
import type { AxisBuild } from "./resolve-signals.ts";
import { resolveSpline } from "./resolve-spline.ts";
import type { AxisDraft } from "./schema.ts";
import type { AxisSpec, Notice } from "./spec.ts";

type Parts = Pick<AxisSpec, "screw" | "spline" | "screwSpline" | "support" | "screwBearing" | "splineBearing">;

/** `parts` is left out after a fault that leaves the screw or the spline without its ratings. */
export function resolveParts(axis: AxisDraft, key: Key, warnings: Notice[]): { parts?: Parts; build: AxisBuild } {
  const has = (name: string): boolean => key.at(name).given;
  const { screw, spline, hand } = axis.screwSpline
    ? resolveScrewSpline(axis, key.at("screwSpline"), warnings)
    : resolveSeparateParts(axis, key, warnings);
  const screwSpline = has("screwSpline");
  // An axis without any part is reported once, and not again for each key that needs one.
  const isBare = !screwSpline && !has("screw") && !has("spline");
  const build = {
    screw: isBare || screwSpline || has("screw"),
    spline: isBare || screwSpline || has("spline"),
    screwSpline,
    rotatingNut: screwSpline || has("screwBearing") || (screw ? screw.rotating : has("screw")),
  };
  if (isBare) key.fault("has no part to monitor. Add screw, spline or screwSpline.");
  checkCompany(key, build);

  const parts = {
    screw: screw?.spec,
    spline: spline?.spec,
    screwSpline: hand && { hand },
    support: resolveSupport(axis, screw, key, warnings),
    screwBearing: resolveScrewBearing(axis, screw, key, warnings),
    splineBearing: resolveSplineBearing(axis, spline, key, warnings),
  };
  const isWhole = (screw || !build.screw) && (spline || !build.spline);
  return { parts: isWhole ? parts : undefined, build };
}

function resolveSeparateParts(axis: AxisDraft, axisKey: Key, warnings: Notice[]): Partial<ResolvedScrewSpline> {
  const key = axisKey.at("spline");
  const named = resolveSplineModel(axis.spline?.model, "spline", key);
  return {
    screw: resolveScrew(axis, axisKey.at("screw"), warnings),
    spline: axis.spline && resolveSpline(axis.spline, named, axis, key, warnings),
  };
}

/** Refuses keys that would be ignored, since the axis lacks the part that they are for. */
function checkCompany(key: Key, build: AxisBuild): void {
  const refuse = (keys: Key[], problem: string): void => {
    for (const each of keys) if (each.given) each.fault(problem);
  };
  const load = key.at("load");
  if (build.screwSpline) {
    refuse(
      [key.at("screw"), key.at("spline")],
      "cannot stand beside screwSpline, which is both. Remove it, or move it inside screwSpline.",
    );
    refuse(
      [key.at("support")],
      "a screw spline has no fixed bearing. Its nuts turn in screwBearing and splineBearing.",
    );
  }
  if (!build.screw) {
    refuse(
      [key.at("support"), key.at("screwBearing"), key.at("drive")],
      "is for a screw, and this axis has none. Remove it.",
    );
  }
  if (!build.spline) {
    refuse(
      [key.at("splineBearing"), load.at("overhang"), load.at("eccentricity"), load.at("inertia")],
      "is for a spline, and this axis has none. Remove it.",
    );
  }
}
