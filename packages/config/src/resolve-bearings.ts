import type { CatalogSupport } from "@raceway/catalog";
import type { Lubricant } from "@raceway/mechanics";
import type { Key } from "./faults.ts";
import { catalogNote, checkStaticRating, DEFAULT_LOAD_FACTOR, definedOf, preloadForce, skipped } from "./part-keys.ts";
import { kN, mm } from "./quantity.ts";
import { bearingLubrication, checkLubrication } from "./resolve-lubrication.ts";
import { resolveSupportModel } from "./resolve-model.ts";
import type { ResolvedScrew } from "./resolve-screw.ts";
import type { ResolvedSpline } from "./resolve-spline.ts";
import type { AxisDraft, BearingDraft } from "./schema.ts";
import type { BearingSpec, Notice } from "./spec.ts";

/** What a bearing has unless its block says otherwise. */
type Standard = Partial<Omit<BearingSpec, "lubrication">>;

const NAMES = {
  support: { code: "support", title: "the support bearing" },
  screwBearing: { code: "screw-bearing", title: "the screw nut's bearing" },
  splineBearing: { code: "spline-bearing", title: "the spline nut's bearing" },
};
const DEFAULT_STATIC_SAFETY = 2;

export function resolveSupport(
  axis: AxisDraft,
  screw: ResolvedScrew | undefined,
  axisKey: Key,
  warnings: Notice[],
): BearingSpec | undefined {
  const own = axis.support;
  if (!own) return undefined;
  const key = axisKey.at("support");
  const part = resolveSupportModel(own.model, key);
  if (!key.at("model").given && !key.at("dynamicRating").given) {
    key.fault("has no dynamicRating. Give a catalog model, or dynamicRating.");
  }
  if (own.strongerDirection && !part?.weakerSide && (part || !key.at("model").given)) {
    key.at("strongerDirection").refuse("is for a DFD set from the catalog. Remove it.");
  }
  const { loadFactor, method } = screw?.spec ?? {};
  const spec = resolveBearing("support", { ...part, loadFactor, method }, axis, axisKey, warnings);
  if (!spec) return undefined;
  warnings.push(...catalogNote("support-catalog-note", part?.model, part?.notes));
  if (!own.preload && !part?.preload) {
    warnings.push({
      code: "support-preload-unknown",
      message:
        "The support bearing's preload is not known, so none is assumed. At light load, preload decides the life: set support.preload.",
    });
  }
  if (screw?.rotating) {
    warnings.push({
      code: "support-with-rotating-nut",
      message: "The support bearing is counted as turning with the nut. If the shaft stands still, remove support.",
    });
  }
  return part?.weakerSide ? { ...spec, ...sidesOf(own, spec, part.weakerSide, warnings) } : spec;
}

/** A DFD set is rated as its weaker side, until the user says which way the stronger one faces. */
function sidesOf(
  own: BearingDraft,
  spec: BearingSpec,
  weaker: NonNullable<CatalogSupport["weakerSide"]>,
  warnings: Notice[],
): Standard {
  const permissibleLoad = own.permissibleLoad ?? weaker.permissibleLoad;
  const [strong, weak] = [spec.dynamicRating, Math.min(spec.dynamicRating, weaker.dynamicRating)];
  if (own.strongerDirection === "positive") return { permissibleLoad, dynamicRating: strong, reverseRating: weak };
  if (own.strongerDirection === "negative") return { permissibleLoad, dynamicRating: weak, reverseRating: strong };
  if (own.dynamicRating) return { permissibleLoad };
  warnings.push({
    code: "support-weaker-side",
    message: `${spec.model} is rated ${kN(strong)} one way and ${kN(weak)} the other. The weaker is used for both: set support.strongerDirection.`,
  });
  return { permissibleLoad, dynamicRating: weak };
}

export function resolveScrewBearing(
  axis: AxisDraft,
  screw: ResolvedScrew | undefined,
  axisKey: Key,
  warnings: Notice[],
): BearingSpec | undefined {
  if (!screw || !(screw.rotating || axis.screwBearing)) return undefined;
  const { loadFactor, method, model } = screw.spec;
  if (!screw.bearing && lacksRating("screwBearing", axisKey, warnings)) return undefined;
  return resolveBearing(
    "screwBearing",
    { ...screw.bearing, model: screw.bearing && model, loadFactor, method },
    axis,
    axisKey,
    warnings,
  );
}

export function resolveSplineBearing(
  axis: AxisDraft,
  spline: ResolvedSpline | undefined,
  axisKey: Key,
  warnings: Notice[],
): BearingSpec | undefined {
  const listed = spline?.part?.bearing;
  if (!spline || !(listed || axis.splineBearing || axis.screwSpline)) return undefined;
  if (!listed && lacksRating("splineBearing", axisKey, warnings)) return undefined;
  const { loadFactor, model, lubrication } = spline.spec;
  const lubricant = axis.splineBearing?.lubrication?.type ?? lubrication.type;
  const standard = {
    ...listed,
    model: listed && model,
    maxSpeed: lubricant === "oil" ? listed?.oilSpeed : listed?.greaseSpeed,
    loadFactor: loadFactor === "by-speed" ? undefined : loadFactor,
    method: axis.screwSpline?.method,
    diameter: spline.size && 2 * spline.size,
  };
  if (!axis.splineBearing?.diameter) {
    const effect = standard.diameter
      ? `is taken as twice the shaft's, ${mm(standard.diameter)}`
      : "is not known, so moments are left out of its load";
    warnings.push({
      code: "spline-bearing-diameter",
      message: `The diameter of the spline nut's bearing ${effect}. Set splineBearing.diameter.`,
    });
  }
  return resolveBearing("splineBearing", standard, axis, axisKey, warnings, lubricant);
}

/** For a nut whose bearing the catalog does not rate. */
function lacksRating(name: "screwBearing" | "splineBearing", axisKey: Key, warnings: Notice[]): boolean {
  const key = axisKey.at(name);
  if (key.at("dynamicRating").given) return false;
  if (key.given) key.fault("has no dynamicRating, and the catalog has none for this nut. Add it.");
  warnings.push({
    code: `${NAMES[name].code}-unrated`,
    message: `No rating is known for ${NAMES[name].title}, so its life is not counted. It is often weaker than the nut. Add ${name}.dynamicRating.`,
  });
  return true;
}

function resolveBearing(
  name: keyof typeof NAMES,
  standard: Standard,
  axis: AxisDraft,
  axisKey: Key,
  warnings: Notice[],
  lubricant?: Lubricant,
): BearingSpec | undefined {
  const key = axisKey.at(name);
  const own: BearingDraft = definedOf(axis[name]);
  const lubrication = { type: lubricant, ...own.lubrication };
  checkLubrication(lubrication, key.at("lubrication"));
  if (lubrication.pistonVolume && !bearingLubrication(lubrication)) {
    key
      .at("lubrication")
      .at("pistonVolume")
      .refuse("needs an interval, and none is printed for bearings. Add interval, movingTime or calendarTime.");
  }
  const { dynamicRating, staticRating, permissibleLoad, radialLoad, diameter, maxSpeed, loadFactor, method } = {
    ...standard,
    ...own,
  };
  if (!dynamicRating) return undefined;
  checkStaticRating({ dynamicRating, staticRating }, "bearing", key);
  const { code, title } = NAMES[name];
  warnings.push(
    ...skipped(`${code}-speed-skipped`, `The speed limit of ${title} is`, { maxSpeed }, key),
    ...skipped(
      `${code}-static-load-skipped`,
      `The static load of ${title} is`,
      { staticRating: staticRating ?? permissibleLoad },
      key,
    ),
  );
  return {
    model: standard.model,
    dynamicRating,
    staticRating,
    permissibleLoad,
    staticSafety: axis.thresholds?.staticSafety ?? DEFAULT_STATIC_SAFETY,
    preload: own.preload ? preloadForce(own.preload, dynamicRating, key.at("preload")) : (standard.preload ?? 0),
    radialLoad,
    diameter,
    loadFactor: loadFactor ?? DEFAULT_LOAD_FACTOR,
    method: method ?? "iso3408",
    maxSpeed,
    lubrication: bearingLubrication(lubrication),
  };
}
