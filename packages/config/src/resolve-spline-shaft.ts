import type { CatalogSpline, CatalogSplineShaft } from "@raceway/catalog";
import { roundSection } from "@raceway/mechanics";
import type { Key } from "./faults.ts";
import { catalogNote, proportionFault, skipped } from "./part-keys.ts";
import { mm } from "./quantity.ts";
import type { SplineDraft } from "./schema.ts";
import type { Notice, SplineShaftSpec } from "./spec.ts";

export interface ResolvedShaft {
  /** Left out without a root diameter. */
  spec?: SplineShaftSpec;
  bore: number;
  ballCircle?: number;
}

/** The catalog's shaft. With a root diameter or bore of the user's, a plain bar or tube of the root diameter. */
export function resolveSplineShaft(
  own: SplineDraft,
  part: CatalogSpline | undefined,
  key: Key,
  warnings: Notice[],
): ResolvedShaft {
  checkKeys(own, key);
  const listed = part && listedShaft(own, part, key, warnings);
  const {
    rootDiameter = listed?.rootDiameter,
    bore = listed?.bore ?? 0,
    ballCircle = listed?.ballCircle,
    mounting,
  } = own;
  const refuseEither = proportionFault(key);
  if (rootDiameter && bore >= rootDiameter) {
    refuseEither(["bore", "rootDiameter"], `puts a bore of ${mm(bore)} in a root of ${mm(rootDiameter)}`);
  }
  if (rootDiameter && ballCircle && (ballCircle < rootDiameter || ballCircle > 2 * rootDiameter)) {
    refuseEither(
      ["ballCircle", "rootDiameter"],
      `puts the balls on a circle of ${mm(ballCircle)} around a root of ${mm(rootDiameter)}`,
    );
  }
  warnings.push(
    ...skipped(
      "spline-speed-skipped",
      "The spline shaft's critical speed is",
      { mounting, span: own.span ?? own.spanAtZero, rootDiameter },
      key,
    ),
    ...skipped("shaft-stress-skipped", "The spline shaft's bending, torsion and twist are", { rootDiameter }, key),
  );
  if (!rootDiameter) return { bore, ballCircle };
  const { areaMoment, sectionModulus, polarMoment, polarModulus } =
    listed && !own.rootDiameter && !own.bore ? listed : roundSection(rootDiameter, bore);
  return { spec: { rootDiameter, areaMoment, sectionModulus, polarMoment, polarModulus }, bore, ballCircle };
}

function checkKeys({ shaft }: SplineDraft, key: Key): void {
  if (key.at("span").given && key.at("spanAtZero").given) {
    key
      .at("spanAtZero")
      .refuse("is for a free length that follows the position, and span for a constant one. Remove one of the two.");
  }
  if (shaft === "solid" && key.at("bore").given)
    key.at("bore").refuse("is for a hollow shaft, and this one is solid. Remove it.");
  if (shaft === "hollow" && !key.at("model").given && !key.at("bore").given) {
    key.at("shaft").refuse("needs its inside diameter. Add bore.");
  }
}

function listedShaft(
  { shaft, bore }: SplineDraft,
  part: CatalogSpline,
  key: Key,
  warnings: Notice[],
): CatalogSplineShaft {
  if (!shaft && !bore) {
    warnings.push({
      code: "hollow-shaft-assumed",
      message: `The name ${part.model} does not say whether the shaft is solid, so the weaker, hollow one is assumed. Set ${key.at("shaft").label}, or give the whole order code.`,
    });
  }
  const kind = shaft ?? "hollow";
  warnings.push(...catalogNote("shaft-catalog-note", `the ${kind} shaft of ${part.model}`, part.shafts[kind].notes));
  return part.shafts[kind];
}
