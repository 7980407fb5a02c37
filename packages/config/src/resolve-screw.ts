import type { CatalogScrew, ScrewStyle } from "@raceway/catalog";
import {
  advisedPreload,
  hardnessFactors,
  permissibleBucklingLoad,
  permissibleNutSpeed,
  permissibleShaftSpeed,
  ratingPerMillionRevolutions,
} from "@raceway/mechanics";
import { type Key, listOf } from "./faults.ts";
import { figure } from "./quantity.ts";
import { checkLubrication, resolveLubrication } from "./resolve-lubrication.ts";
import { resolveModel } from "./resolve-model.ts";
import type { AxisDraft, ScrewDraft } from "./schema.ts";
import type { Notice, ScrewSpec } from "./spec.ts";

/** The catalog's part with the user's keys laid over it. Ratings are as printed. */
type Screw = ScrewDraft & Pick<Partial<CatalogScrew>, "maxSpeed" | "bearing" | "notes">;

const DEFAULT_LOAD_FACTOR = 1.2;
const DEFAULT_DN_LIMIT = 70_000;
const ASSUMED_PRELOAD = 0.05;
const PRELOADED_STYLES: (ScrewStyle | undefined)[] = ["double", "offset-preload"];

const mm = (metres: number): string => `${figure(metres * 1000, 5)} mm`;
const kN = (newtons: number): string => `${figure(newtons / 1000)} kN`;

/** Undefined after a fault that leaves no rating or lead. */
export function resolveScrew(axis: AxisDraft, key: Key, warnings: Notice[]): ScrewSpec | undefined {
  if (!axis.screw) return undefined;
  const part = resolveModel(axis.screw, key);
  const own = Object.fromEntries(Object.entries(axis.screw).filter(([, value]) => value !== undefined));
  const screw: Screw = { ...part, ...own, ...(part && { model: part.model }) };
  checkKeys(key);
  checkProportions(screw, key);
  checkLubrication(axis, key.at("lubrication"));
  const { dynamicRating, lead } = screw;
  if (dynamicRating === undefined || lead === undefined) return undefined;

  const hardness = hardnessFactors(screw.hardness ?? 60);
  const rootDiameter = screw.rootDiameter ?? assumedRoot(screw, warnings);
  const preload = resolvePreload(screw, dynamicRating, key.at("preload"), warnings);
  const limits = resolveLimits({ ...screw, rootDiameter }, warnings);
  warnings.push(...partNotices(screw));
  return {
    model: screw.model,
    dynamicRating: ratingForRevolutions(dynamicRating, lead, screw.ratingBasis) * hardness.dynamic,
    staticRating: screw.staticRating && screw.staticRating * hardness.static,
    lead,
    nominalDiameter: screw.nominalDiameter,
    rootDiameter,
    nutLength: screw.nutLength,
    preload,
    loadFactor: screw.loadFactor ?? DEFAULT_LOAD_FACTOR,
    method: screw.method ?? "iso3408",
    mounting: screw.mounting,
    span: screw.span,
    limits: { ...limits, staticSafety: axis.thresholds?.staticSafety ?? (screw.style === "high-load" ? 10 : 2) },
    lubrication: resolveLubrication(axis, part, lead, warnings),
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

/** Values that are each plausible, but not together: most often a slip of the unit. */
function checkProportions(screw: Screw, key: Key): void {
  const { dynamicRating, staticRating, nominalDiameter, rootDiameter, ballDiameter, span, nutLength } = screw;
  const refuseEither = (names: string[], problem: string): void =>
    key
      .at(names.find((name) => key.at(name).given) ?? "model")
      .refuse(`${problem}. Check the numbers and their units.`);

  if (dynamicRating && staticRating && (staticRating < dynamicRating / 4 || staticRating > dynamicRating * 25)) {
    refuseEither(
      ["staticRating", "dynamicRating"],
      `makes C0 ${kN(staticRating)} and C ${kN(dynamicRating)}, which no screw has together`,
    );
  }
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
  const force = preload.dimension === "share" ? preload.value * rating : preload.value;
  const nut = style === "double" ? "double" : "single";
  const advised = advisedPreload(rating, nut);
  if (force > 0.3 * rating) key.refuse(`is over 30 % of C (${kN(rating)}). Check the number and its unit.`);
  if (force > advised * (1 + 1e-9)) {
    warnings.push({
      code: "preload-high",
      message: `The preload is ${figure((100 * force) / rating)} % of C, above the ${figure((100 * advised) / rating)} % advised for a ${nut} nut. It adds heat and shortens life.`,
    });
  }
  return force;
}

function resolveLimits(screw: Screw, warnings: Notice[]): Omit<ScrewSpec["limits"], "staticSafety"> {
  const { rootDiameter, span, mounting, nominalDiameter, maxSpeed } = screw;
  const skip = (code: string, checks: string, names: (keyof Screw)[]): void => {
    const missing = names.filter((name) => screw[name] === undefined).map((name) => `screw.${name}`);
    if (missing.length > 0) warnings.push({ code, message: `${checks} not checked. Add ${listOf(missing, "and")}.` });
  };
  skip("shaft-checks-skipped", "Critical speed and buckling are", ["mounting", "span", "rootDiameter"]);
  skip("nut-speed-skipped", "The nut's speed limit is", ["nominalDiameter"]);
  skip("static-load-skipped", "Static safety is", ["staticRating"]);
  skip("short-stroke-skipped", "The need for more lubricant on short strokes is", ["nutLength"]);

  const shaft = rootDiameter && span && mounting ? { rootDiameter, span, mounting } : undefined;
  const dnSpeed = nominalDiameter && permissibleNutSpeed(screw.dnLimit ?? DEFAULT_DN_LIMIT, nominalDiameter);
  return {
    criticalSpeed: shaft && permissibleShaftSpeed(shaft),
    nutSpeed: dnSpeed && Math.min(dnSpeed, maxSpeed ?? dnSpeed),
    bucklingLoad: shaft && permissibleBucklingLoad(shaft),
  };
}

function partNotices({ model, notes, style, mounting, bearing }: Screw): Notice[] {
  const notices: Notice[] = [];
  if (notes?.length) notices.push({ code: "catalog-note", message: `Catalog note on ${model}: ${notes.join("; ")}.` });
  if (style === "safety") {
    notices.push({
      code: "safety-nut",
      message: "A safety nut works up to 0.4 mm of play, and is not a safety component. Raceway does not measure play.",
    });
  }
  if (style === "rotating") {
    notices.push({
      code: "nut-bearing",
      message: `A rotating nut's own bearing${bearing ? ` (C ${kN(bearing.dynamicRating)})` : ""} is often weaker than the nut. Its life is not counted.`,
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
