import {
  type CatalogScrew,
  type CatalogSpline,
  type CatalogSupport,
  choiceOf,
  findScrew,
  findSpline,
  findSupport,
  type SplineOrder,
} from "@raceway/catalog";
import { type Key, listOf } from "./faults.ts";
import { figure } from "./quantity.ts";
import type { ScrewDraft } from "./schema.ts";

const NARROWING_KEYS = ["process", "style", "ballDiameter"] as const;

/** The key that a name belongs under, for a part that was put under another. */
function homeOf(name: string): string | undefined {
  const spline = findSpline(name);
  if (spline.outcome === "found") return spline.spline.screwNut ? "screwSpline" : "spline";
  if (findSupport(name).outcome === "found") return "support";
  return findScrew(name).outcome === "unknown" ? undefined : "screw";
}

function refuseUnknown(name: string, key: Key, suggestions: string[], ownRatings: string): undefined {
  const home = homeOf(name);
  if (home) return key.refuse(`is another kind of part. Put it under ${home}.`);
  const advice = suggestions.length > 0 ? `Did you mean ${listOf(suggestions)}?` : "`raceway catalog` lists the parts.";
  return key.refuse(`is not in the catalog. ${advice} For any other ${ownRatings} instead.`);
}

/** The catalog part that `spline.model` or `screwSpline.model` names, and what its order code adds. */
export function resolveSplineModel(
  name: string | undefined,
  kind: "spline" | "screwSpline",
  key: Key,
): { spline: CatalogSpline; order: SplineOrder } | undefined {
  if (name === undefined) return undefined;
  const lookup = findSpline(name);
  if (lookup.outcome === "found" && homeOf(name) === kind) return lookup;
  const own =
    kind === "spline" ? "spline, give dynamicRating" : "screw spline, give the ratings under screw and spline";
  return refuseUnknown(name, key.at("model"), lookup.outcome === "unknown" ? lookup.suggestions : [], own);
}

export function resolveSupportModel(name: string | undefined, key: Key): CatalogSupport | undefined {
  if (name === undefined) return undefined;
  const lookup = findSupport(name);
  if (lookup.outcome === "found") return lookup.support;
  return refuseUnknown(name, key.at("model"), lookup.suggestions, "bearing, give dynamicRating");
}

function describeChoice(screw: CatalogScrew, among: CatalogScrew[]): string {
  const choice = among.length > 1 ? choiceOf(screw, among) : screw;
  const keys = [
    choice.process && `process: ${choice.process}`,
    choice.style && `style: ${choice.style}`,
    choice.ballDiameter && `ballDiameter: ${figure(choice.ballDiameter * 1000, 5)} mm`,
  ];
  return `\n    ${keys.filter(Boolean).join(", ")}   (C ${figure(screw.dynamicRating / 1000)} kN)`;
}

/** The catalog part that `screw.model` names. */
export function resolveScrewModel(draft: ScrewDraft, key: Key): CatalogScrew | undefined {
  if (draft.model === undefined) return undefined;
  const { process, style, ballDiameter } = draft;
  const lookup = findScrew(draft.model, { process, style, ballDiameter });
  if (lookup.outcome === "found") return lookup.screw;

  const model = key.at("model");
  if (lookup.outcome === "unknown") {
    return refuseUnknown(draft.model, model, lookup.suggestions, "screw, give dynamicRating and lead");
  }
  const parts = lookup.candidates.map((screw) => describeChoice(screw, lookup.candidates)).join("");
  if (lookup.outcome === "excluded") {
    const advice = lookup.suggestions.length > 0 ? ` Did you mean ${listOf(lookup.suggestions)}?` : "";
    return model.refuse(
      `is not made with that prefix, process, style or ballDiameter.${advice} It is made as:${parts}`,
    );
  }
  // A narrowing key that was itself refused has been reported, and may settle the matter.
  if (NARROWING_KEYS.some((name) => key.at(name).given && draft[name] === undefined)) return undefined;
  return model.refuse(`matches ${lookup.candidates.length} parts. Add the line for yours:${parts}`);
}
