import type { CatalogScrew, NutBearing, ScrewStyle } from "@raceway/catalog";
import {
  advisedPreload,
  hardnessFactors,
  permissibleBucklingLoad,
  permissibleNutSpeed,
  permissibleShaftSpeed,
  ratingPerMillionRevolutions,
} from "@raceway/mechanics";
import { type Key, listOf } from "./faults.ts";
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
import { checkLubrication, screwLubrication } from "./resolve-lubrication.ts";
import { resolveScrewModel } from "./resolve-model.ts";
import type { AxisDraft, ScrewDraft } from "./schema.ts";
import type { Notice, ScrewSpec } from "./spec.ts";

/** The catalog's part with the user's keys laid over it. Ratings are as printed. */
type Screw = ScrewDraft & { part?: CatalogScrew; notes?: string[] };

const DEFAULT_DN_LIMIT = 70_000;
const ASSUMED_PRELOAD = 0.05;
const PRELOADED_STYLES: (ScrewStyle | undefined)[] = ["double", "offset-preload"];

export interface ResolvedScrew {
  spec: ScrewSpec;
  /** Whether the nut turns, in place of the shaft. */
  rotating: boolean;
  bearing?: NutBearing;
}

/** Undefined without a screw, and after a fault that leaves no rating or lead. */
export function resolveScrew(axis: AxisDraft, key: Key, warnings: Notice[]): ResolvedScrew | undefined {
  if (!axis.screw) return undefined;
  const part = resolveScrewModel(axis.screw, key);
  const screw: Screw = { ...part, ...definedOf(axis.screw), ...(part && { model: part.model }), part };
  const notices: Notice[] = [];
  const nut = resolveScrewNut(screw, axis, key, notices);
  if (!nut) return undefined;

  const { mounting, span, thrustBearingAt } = screw;
  const rootDiameter = screw.rootDiameter ?? assumedRoot(screw, warnings);
  warnings.push(
    ...skipped("shaft-checks-skipped", "Critical speed and buckling are", { mounting, span, rootDiameter }, key),
    ...notices,
    ...partNotices(screw),
  );
  const shaft = rootDiameter && span && mounting ? { rootDiameter, span, mounting } : undefined;
  const limits = {
    criticalSpeed: shaft && permissibleShaftSpeed(shaft),
    bucklingLoad: shaft && permissibleBucklingLoad(shaft),
    ...nut.limits,
  };
  return {
    spec: { ...nut, rootDiameter, mounting, span, thrustBearingAt, limits },
    rotating: screw.style === "rotating",
    bearing: part?.bearing,
  };
}

/** All of a screw but its shaft, which a screw spline shares with the spline. */
export function resolveScrewNut(screw: Screw, axis: AxisDraft, key: Key, warnings: Notice[]): ScrewSpec | undefined {
  checkKeys(key);
  checkProportions(screw, key);
  checkLubrication(screw.lubrication, key.at("lubrication"));
  const { dynamicRating, staticRating, lead, nominalDiameter, nutLength, maxSpeed, part } = screw;
  if (dynamicRating === undefined || lead === undefined) return undefined;

  const hardness = hardnessFactors(screw.hardness ?? 60);
  const preload = resolvePreload(screw, dynamicRating, key.at("preload"), warnings);
  const dnSpeed = nominalDiameter && permissibleNutSpeed(screw.dnLimit ?? DEFAULT_DN_LIMIT, nominalDiameter);
  warnings.push(
    ...skipped(
      "nut-speed-skipped",
      maxSpeed ? "The nut's DN limit is" : "The nut's speed limit is",
      { nominalDiameter },
      key,
    ),
    ...skipped("static-load-skipped", "Static safety is", { staticRating }, key),
    ...skipped("short-stroke-skipped", "The need for more lubricant on short strokes is", { nutLength }, key),
    ...catalogNote("catalog-note", screw.model, screw.notes),
  );
  const incline = axis.load?.orientation ?? 0;
  return {
    model: screw.model,
    dynamicRating: ratingForRevolutions(dynamicRating, lead, screw.ratingBasis) * hardness.dynamic,
    staticRating: staticRating && staticRating * hardness.static,
    lead,
    nominalDiameter,
    nutLength,
    preload,
    loadFactor: screw.loadFactor ?? DEFAULT_LOAD_FACTOR,
    method: screw.method ?? "iso3408",
    limits: {
      nutSpeed: dnSpeed ? Math.min(dnSpeed, maxSpeed ?? dnSpeed) : maxSpeed,
      staticSafety: axis.thresholds?.staticSafety ?? (screw.style === "high-load" ? 10 : 2),
    },
    lubrication: screwLubrication(screw.lubrication, { part, lead, incline }, key.at("lubrication"), warnings),
  };
}

function checkKeys(key: Key): void {
  if (key.at("model").given) {
    if (key.at("ratingBasis").given && !key.at("dynamicRating").given) {
      key.at("ratingBasis").refuse("is for a dynamicRating of your own, not the catalog's. Remove it.");
    }
    return;
  }
  const missing = ["dynamicRating", "lead"].filter((name) => !key.at(name).given);
  if (missing.length > 0) key.fault(`has no ${listOf(missing)}. Give a catalog model, or dynamicRating and lead.`);
  if (key.at("process").given) key.at("process").refuse("only narrows a model. Add model, or remove it.");
}

function checkProportions(screw: Screw, key: Key): void {
  const { dynamicRating, staticRating, nominalDiameter, rootDiameter, ballDiameter, span, nutLength } = screw;
  const refuseEither = proportionFault(key);

  checkStaticRating({ dynamicRating, staticRating }, "screw", key);
  if (nominalDiameter && rootDiameter && (rootDiameter >= nominalDiameter || rootDiameter < nominalDiameter / 2)) {
    refuseEither(
      ["rootDiameter", "nominalDiameter"],
      `makes the root ${mm(rootDiameter)} on a ${mm(nominalDiameter)} shaft; it must be smaller, and over half`,
    );
  }
  if (nominalDiameter && ballDiameter && ballDiameter >= nominalDiameter / 2) {
    refuseEither(
      ["ballDiameter", "nominalDiameter"],
      `puts ${mm(ballDiameter)} balls on a ${mm(nominalDiameter)} shaft`,
    );
  }
  if (span && nutLength && span <= nutLength) {
    refuseEither(["span", "nutLength"], `puts a ${mm(nutLength)} nut on a span of ${mm(span)}`);
  }
}

function ratingForRevolutions(rating: number, lead: number, basis: ScrewDraft["ratingBasis"]): number {
  if (!basis) return rating;
  const travel = basis.dimension === "length" ? basis.value : (basis.value / (2 * Math.PI)) * lead;
  return Number(ratingPerMillionRevolutions(rating, travel, lead).toPrecision(12));
}

function assumedRoot({ nominalDiameter, ballDiameter }: Screw, warnings: Notice[]): number | undefined {
  if (!nominalDiameter || !ballDiameter) return undefined;
  const root = nominalDiameter - ballDiameter;
  warnings.push({
    code: "root-diameter-assumed",
    message: `The root diameter is taken as nominal minus ball diameter, ${mm(root)}, which is on the safe side. Set screw.rootDiameter if you know it.`,
  });
  return root;
}

function resolvePreload({ preload, style }: Screw, rating: number, key: Key, warnings: Notice[]): number {
  if (!preload) {
    if (!PRELOADED_STYLES.includes(style)) return 0;
    warnings.push({
      code: "preload-assumed",
      message: `This nut is preloaded by construction, so 5 % of C (${kN(ASSUMED_PRELOAD * rating)}) is assumed. At light load, preload decides the life: set screw.preload.`,
    });
    return ASSUMED_PRELOAD * rating;
  }
  const force = preloadForce(preload, rating, key);
  const nut = style === "double" ? "double" : "single";
  const advised = advisedPreload(rating, nut);
  if (force > advised * (1 + 1e-9)) {
    warnings.push({
      code: "preload-high",
      message: `The preload is ${figure((100 * force) / rating)} % of C, above the ${figure((100 * advised) / rating)} % advised for a ${nut} nut. It adds heat and shortens life.`,
    });
  }
  return force;
}

function partNotices({ style, mounting }: Screw): Notice[] {
  const notices: Notice[] = [];
  if (style === "safety") {
    notices.push({
      code: "safety-nut",
      message: "A safety nut works up to 0.4 mm of play, and is not a safety component. Raceway does not measure play.",
    });
  }
  if (mounting === "fixed-fixed") {
    notices.push({
      code: "fixed-fixed-mounting",
      message: "With both ends fixed, heat and pretension load the bearings in a way that motor torque cannot show.",
    });
  }
  return notices;
}
