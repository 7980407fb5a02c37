import { type CatalogScrew, choiceOf, findScrew } from "@raceway/catalog";
import { type Key, listOf } from "./faults.ts";
import { figure } from "./quantity.ts";
import type { ScrewDraft } from "./schema.ts";

const NARROWING_KEYS = ["process", "style", "ballDiameter"] as const;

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
export function resolveModel(draft: ScrewDraft, key: Key): CatalogScrew | undefined {
  if (draft.model === undefined) return undefined;
  const { process, style, ballDiameter } = draft;
  const lookup = findScrew(draft.model, { process, style, ballDiameter });
  if (lookup.outcome === "found") return lookup.screw;

  const model = key.at("model");
  if (lookup.outcome === "unknown") {
    const advice =
      lookup.suggestions.length > 0
        ? `Did you mean ${listOf(lookup.suggestions)}?`
        : "`raceway catalog` lists the parts.";
    return model.refuse(`is not in the catalog. ${advice} For any other screw, give dynamicRating and lead instead.`);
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
