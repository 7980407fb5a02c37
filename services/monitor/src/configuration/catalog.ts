import type { CatalogKind, CatalogPart } from "@raceway/api";
import {
  type CatalogScrew,
  type CatalogSpline,
  type CatalogSupport,
  choiceOf,
  searchScrews,
  searchSplines,
  searchSupports,
  splineKind,
} from "@raceway/catalog";

/** Without the noise that the conversion leaves. */
const mm = (metres: number): number => Number((metres * 1000).toPrecision(12));

function screwPart(screw: CatalogScrew): CatalogPart {
  const { maker, model, ballDiameter } = screw;
  const choice = choiceOf(screw);
  return {
    kind: "screw",
    maker,
    model,
    narrowing: { ...choice, ballDiameter: choice.ballDiameter ? `${mm(choice.ballDiameter)} mm` : undefined },
    description: `${screw.process}, ${screw.style}${ballDiameter ? `, ${mm(ballDiameter)} mm balls` : ""}`,
    diameterMm: mm(screw.nominalDiameter),
    leadMm: mm(screw.lead),
    dynamicRatingN: screw.dynamicRating,
    staticRatingN: screw.staticRating,
    notes: screw.notes,
  };
}

function splinePart(spline: CatalogSpline): CatalogPart {
  const { maker, model, screwNut } = spline;
  const { dynamicRating, staticRating } = screwNut ?? spline;
  return {
    kind: screwNut ? "screwSpline" : "spline",
    maker,
    model,
    narrowing: {},
    description: splineKind(spline),
    diameterMm: mm(spline.size),
    leadMm: screwNut ? mm(screwNut.lead) : null,
    dynamicRatingN: dynamicRating,
    staticRatingN: staticRating,
    notes: [...spline.notes, ...(screwNut?.notes ?? [])],
  };
}

function supportPart({ maker, model, bore, dynamicRating, staticRating, notes }: CatalogSupport): CatalogPart {
  return {
    kind: "support",
    maker,
    model,
    narrowing: {},
    description: "fixed support",
    diameterMm: mm(bore),
    leadMm: null,
    dynamicRatingN: dynamicRating,
    staticRatingN: staticRating ?? null,
    notes,
  };
}

export function searchCatalog(kind: CatalogKind, query: string): CatalogPart[] {
  if (kind === "screw") return searchScrews(query).map(screwPart);
  if (kind === "support") return searchSupports(query).map(supportPart);
  return searchSplines(query)
    .map(splinePart)
    .filter((part) => part.kind === kind);
}
