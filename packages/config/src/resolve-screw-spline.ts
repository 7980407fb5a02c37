import { permissibleBucklingLoad } from "@raceway/mechanics";
import type { Key } from "./faults.ts";
import { definedOf, proportionFault, skipped } from "./part-keys.ts";
import { mm } from "./quantity.ts";
import { resolveSplineModel } from "./resolve-model.ts";
import { type ResolvedScrew, resolveScrewNut } from "./resolve-screw.ts";
import { type ResolvedSpline, resolveSpline } from "./resolve-spline.ts";
import type { AxisDraft } from "./schema.ts";
import type { Notice, ScrewSpec } from "./spec.ts";

export interface ResolvedScrewSpline {
  screw?: ResolvedScrew;
  spline?: ResolvedSpline;
  hand: 1 | -1;
}

/** Those that stand beside the model and hold for both nuts, unless a nut's own block has them. */
const SHARED_KEYS = [
  "model",
  "shaft",
  "bore",
  "mounting",
  "span",
  "spanAtZero",
  "preload",
  "loadFactor",
  "method",
  "temperatureFactors",
  "lubrication",
];

export function resolveScrewSpline(axis: AxisDraft, key: Key, warnings: Notice[]): ResolvedScrewSpline {
  const { hand, screw: ownScrew, spline: ownSpline, method, ...shared } = axis.screwSpline ?? {};
  const named = resolveSplineModel(shared.model, "screwSpline", key);
  const [screwKey, splineKey] = [key.at("screw").inheriting(SHARED_KEYS), key.at("spline").inheriting(SHARED_KEYS)];
  const spline = resolveSpline({ ...shared, ...definedOf(ownSpline) }, named, axis, splineKey, warnings);

  const { model, size, screwNut } = named?.spline ?? {};
  const { preload, loadFactor, lubrication } = shared;
  const forScrew = {
    method,
    lubrication,
    // Preload classes and load factors by speed are printed for splines only.
    preload: typeof preload === "string" ? undefined : preload,
    loadFactor: loadFactor === "by-speed" ? undefined : loadFactor,
  };
  const nut = resolveScrewNut(
    { ...screwNut, model, nominalDiameter: size, ...forScrew, ...definedOf(ownScrew) },
    axis,
    screwKey,
    warnings,
  );
  const spec = nut && spline && onSplineShaft(nut, spline, ownScrew?.rootDiameter, screwKey, warnings);
  const ownHand = hand && (hand === "right" ? 1 : -1);
  if (ownHand && screwNut && ownHand !== screwNut.hand) {
    key.at("hand").refuse(`is not the hand of ${model}: FBR is right and FBL is left. Remove it.`);
  }
  return {
    screw: spec && { spec, rotating: true, bearing: screwNut?.bearing },
    spline,
    hand: ownHand ?? screwNut?.hand ?? 1,
  };
}

/** The shaft whirls with the spline nut's speed, which the spline checks. The screw's force can still buckle it. */
function onSplineShaft(
  nut: ScrewSpec,
  spline: ResolvedSpline,
  threadRoot: number | undefined,
  key: Key,
  warnings: Notice[],
): ScrewSpec {
  const { mounting, span, spanAtZero, shaft } = spline.spec;
  const root = threadRoot ?? shaft?.rootDiameter;
  warnings.push(
    ...skipped("buckling-skipped", "Buckling is", { mounting, span: span ?? spanAtZero, rootDiameter: root }, key),
  );
  if (!root) return { ...nut, mounting, span };
  if (threadRoot && spline.bore >= threadRoot) {
    proportionFault(key)(["rootDiameter"], `puts a bore of ${mm(spline.bore)} in a root of ${mm(threadRoot)}`);
  }
  if (!threadRoot && mounting) {
    warnings.push({
      code: "root-diameter-assumed",
      message: `The thread's root diameter is not known, so buckling is checked at the spline's, ${mm(root)}. The thread may be deeper: set ${key.at("rootDiameter").label}.`,
    });
  }
  // The solid bar that bends as the tube does.
  const rootDiameter = (root ** 4 - spline.bore ** 4) ** 0.25;
  const bucklingLoad = mounting && span ? permissibleBucklingLoad({ rootDiameter, span, mounting }) : undefined;
  const thrustBearingAt = spanAtZero === undefined ? undefined : -spanAtZero;
  return {
    ...nut,
    rootDiameter,
    bore: spline.bore || undefined,
    mounting,
    span,
    thrustBearingAt,
    limits: { ...nut.limits, bucklingLoad },
  };
}
