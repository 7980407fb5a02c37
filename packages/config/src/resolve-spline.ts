import { type CatalogSpline, type SplineOrder, splinePreloadRange } from "@raceway/catalog";
import {
  contactFactor,
  MAX_TOUCHING_NUTS,
  ratingPer50Km,
  splineMomentFactor,
  splineTorqueFactor,
  touchingNutsMoment,
} from "@raceway/mechanics";
import type { Key } from "./faults.ts";
import {
  catalogNote,
  checkStaticRating,
  DEFAULT_LOAD_FACTOR,
  definedOf,
  preloadForce,
  proportionFault,
  skipped,
} from "./part-keys.ts";
import { figure, kN, mm } from "./quantity.ts";
import { checkLubrication, splineLubrication } from "./resolve-lubrication.ts";
import { resolveSplineShaft } from "./resolve-spline-shaft.ts";
import type { AxisDraft, SplineDraft } from "./schema.ts";
import type { Notice, SplineSpec } from "./spec.ts";

export interface ResolvedSpline {
  spec: SplineSpec;
  part?: CatalogSpline;
  bore: number;
  /** The shaft's size, or the nearest thing to it that is known. */
  size?: number;
}

const DEFAULT_STATIC_SAFETY = 3;

/** Undefined after a fault that leaves no rating. */
export function resolveSpline(
  draft: SplineDraft,
  named: { spline: CatalogSpline; order: SplineOrder } | undefined,
  axis: AxisDraft,
  key: Key,
  warnings: Notice[],
): ResolvedSpline | undefined {
  const part = named?.spline;
  const own: SplineDraft = { ...definedOf(named?.order), ...definedOf(draft) };
  checkKeys(key);
  checkLubrication(own.lubrication, key.at("lubrication"));
  const shaft = resolveSplineShaft(own, part, key, warnings);
  const temperatureFactors = resolveTemperatureFactors(own, key.at("temperatureFactors"));
  const nuts = resolveNuts(own, part, key);
  const ratings = resolveRatings(own, part, shaft.ballCircle, key);
  if (!ratings) return undefined;

  const spec: SplineSpec = {
    model: part?.model,
    ...ratings,
    ...nuts,
    ...resolveMoment(own, part, nuts, ratings.staticRating),
    loadFactor: own.loadFactor ?? DEFAULT_LOAD_FACTOR,
    temperatureFactors,
    preload: resolvePreload(own, part, own.dynamicRating ?? ratings.dynamicRating, key.at("preload"), warnings),
    mounting: own.mounting,
    span: own.span,
    spanAtZero: own.spanAtZero,
    shaft: shaft.spec,
    staticSafety: axis.thresholds?.staticSafety ?? DEFAULT_STATIC_SAFETY,
    lubrication: splineLubrication(own.lubrication),
  };
  warnings.push(...missingInputs(spec, key), ...catalogNote("spline-catalog-note", part?.model, part?.notes));
  return { spec, part, bore: shaft.bore, size: part?.size ?? shaft.spec?.rootDiameter ?? shaft.ballCircle };
}

function checkKeys(key: Key): void {
  const has = (name: string): boolean => key.at(name).given;
  if (!has("model") && !has("dynamicRating"))
    key.fault("has no dynamicRating. Give a catalog model, or dynamicRating.");
  if (has("model") && has("ratingBasis") && !has("dynamicRating") && !has("dynamicTorque")) {
    key.at("ratingBasis").refuse("is for ratings of your own, not the catalog's. Remove it.");
  }
}

function resolveRatings(
  own: SplineDraft,
  part: CatalogSpline | undefined,
  ballCircle: number | undefined,
  key: Key,
): Pick<SplineSpec, "dynamicRating" | "staticRating" | "staticTorque" | "torqueFactor"> | undefined {
  const for50Km = (rating: number | undefined): number | undefined =>
    rating && own.ratingBasis ? ratingPer50Km(rating, own.ratingBasis) : rating;
  const dynamicRating = for50Km(own.dynamicRating) ?? part?.dynamicRating;
  const dynamicTorque = for50Km(own.dynamicTorque) ?? part?.dynamicTorque;
  const { staticRating, staticTorque, loadedRows, contactAngle } = { ...part, ...own };
  if (!dynamicRating) return undefined;

  const refuseEither = proportionFault(key);
  checkStaticRating({ dynamicRating, staticRating }, "spline", key);
  // A torque rating is the load rating on an arm about as long as the shaft is thick.
  if (dynamicTorque && (dynamicTorque / dynamicRating < 2e-4 || dynamicTorque / dynamicRating > 0.5)) {
    refuseEither(
      ["dynamicTorque", "dynamicRating"],
      `makes CT ${figure(dynamicTorque)} N m and C ${kN(dynamicRating)}, which no spline has together`,
    );
  }
  const torqueFactor = splineTorqueFactor({ dynamicRating, dynamicTorque, loadedRows, ballCircle, contactAngle });
  return { dynamicRating, staticRating, staticTorque, torqueFactor };
}

function resolveNuts(
  own: SplineDraft,
  part: CatalogSpline | undefined,
  key: Key,
): Pick<SplineSpec, "nuts" | "nutSpacing" | "nutLength" | "contactFactor"> {
  const { nutSpacing, nuts = nutSpacing ? 2 : 1, nutLength = part?.nutLength } = own;
  if (nuts > MAX_TOUCHING_NUTS) key.at("model").refuse(`has ${nuts} nuts. Catalogs rate up to ${MAX_TOUCHING_NUTS}.`);
  if (nutSpacing && nuts !== 2)
    key.at("nutSpacing").refuse(`is for two nuts, and this spline has ${nuts}. Remove it, or set nuts: 2.`);
  if (nutSpacing && nutLength && nutSpacing < nutLength) {
    key
      .at("nutSpacing")
      .refuse(
        `is less than the nut's length of ${mm(nutLength)}. Measure from centre to centre, or remove it for nuts that touch.`,
      );
  }
  return {
    nuts,
    nutSpacing,
    nutLength,
    contactFactor: nutSpacing ? 1 : contactFactor(Math.min(nuts, MAX_TOUCHING_NUTS)),
  };
}

/** Nothing is printed for more than two touching nuts, so they are rated as two. */
function resolveMoment(
  own: SplineDraft,
  part: CatalogSpline | undefined,
  { nuts, nutSpacing }: Pick<SplineSpec, "nuts" | "nutSpacing">,
  staticRating: number | undefined,
): Pick<SplineSpec, "staticMoment" | "momentFactor"> {
  if (nutSpacing) return {};
  const oneNut = own.staticMoment ?? part?.staticMoment;
  const twoNuts = (own.staticMoment ? undefined : part?.twoNutMoment) ?? (oneNut && touchingNutsMoment(oneNut));
  const staticMoment = nuts === 1 ? oneNut : twoNuts;
  const printed = own.momentFactor ?? (nuts === 1 ? part?.momentFactor : part?.twoNutMomentFactor);
  return {
    staticMoment,
    momentFactor: printed ?? (staticRating && staticMoment && splineMomentFactor(staticRating, staticMoment)),
  };
}

function resolvePreload(
  { preload = "none" }: SplineDraft,
  part: CatalogSpline | undefined,
  rating: number,
  key: Key,
  warnings: Notice[],
): number {
  if (typeof preload === "string") {
    const [least, most] = splinePreloadRange(preload, part?.maker);
    // The low end lifts off first. Light preload has only an upper end.
    return (least || most) * rating;
  }
  const force = preloadForce(preload, rating, key);
  const [, advised] = splinePreloadRange("medium", part?.maker);
  if (force > advised * rating * (1 + 1e-9)) {
    warnings.push({
      code: "spline-preload-high",
      message: `The spline's preload is ${figure((100 * force) / rating)} % of C, above the ${figure(100 * advised)} % of the heaviest class. The rated life does not allow for it.`,
    });
  }
  return force;
}

function resolveTemperatureFactors(
  { temperatureFactors: rows }: SplineDraft,
  key: Key,
): SplineSpec["temperatureFactors"] {
  const table = rows
    ?.flatMap((row): [number, number][] => (row?.temperature && row.factor ? [[row.temperature, row.factor]] : []))
    .sort(([a], [b]) => a - b);
  table?.forEach(([celsius, factor], index) => {
    const [cooler, before] = table[index - 1] ?? [NaN, NaN];
    if (celsius === cooler) key.fault(`has ${figure(celsius)} °C twice. Remove one of the two.`);
    else if (factor > before)
      key.fault(
        `rises from ${before} to ${factor} at ${figure(celsius)} °C, but heat never adds to a rating. Check the numbers.`,
      );
  });
  return table;
}

function missingInputs(spec: SplineSpec, key: Key): Notice[] {
  const { staticRating, staticTorque, staticMoment, nutSpacing, nutLength } = spec;
  const statics = { staticRating, staticTorque, ...(!nutSpacing && { staticMoment }) };
  const some = Object.values(statics).some(Boolean);
  const label = (name: string): string => key.at(name).label;
  const notices = [
    ...skipped("spline-static-load-skipped", `${some ? "Part of the" : "The"} spline's static safety is`, statics, key),
    ...skipped("spline-short-stroke-skipped", "Short strokes of the spline are", { nutLength }, key),
  ];
  if (!spec.torqueFactor) {
    notices.push({
      code: "torque-factor-missing",
      message: `Torque is left out of the spline's load, so any torque makes its life too long. Add ${label("dynamicTorque")}, or ballCircle, loadedRows and contactAngle.`,
    });
  }
  if (!spec.momentFactor && !nutSpacing) {
    notices.push({
      code: "moment-factor-missing",
      message: `Moments are left out of the spline's load, so any overhang makes its life too long. Add ${label("momentFactor")}, or staticRating and staticMoment.`,
    });
  }
  return notices;
}
