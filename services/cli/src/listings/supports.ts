import { type CatalogSupport, searchSupports } from "@raceway/catalog";
import { toRpm } from "@raceway/mechanics";
import { kilo, type Listing, listing, scaled } from "./listing.ts";

function publicSupport({ weakerSide, ...support }: CatalogSupport) {
  return {
    kind: "support",
    maker: support.maker,
    model: support.model,
    boreMm: scaled(support.bore, 1000),
    dynamicRatingN: support.dynamicRating,
    staticRatingN: scaled(support.staticRating),
    permissibleLoadN: support.permissibleLoad,
    weakerSide: weakerSide
      ? { dynamicRatingN: weakerSide.dynamicRating, permissibleLoadN: weakerSide.permissibleLoad }
      : null,
    preloadN: scaled(support.preload),
    stiffnessNPerUm: scaled(support.stiffness, 1e-6),
    startingTorqueNm: scaled(support.startingTorque),
    maxSpeedRpm: scaled(support.maxSpeed, toRpm(1)),
    notes: support.notes,
  };
}

export function listSupports(query: string): Listing {
  return listing(
    searchSupports(query).map(publicSupport),
    [
      ["Model", "", (part) => part.model],
      ["Bore", "mm", (part) => part.boreMm],
      ["C", "kN", (part) => kilo(part.dynamicRatingN)],
      ["C0", "kN", (part) => kilo(part.staticRatingN)],
      ["Permissible", "kN", (part) => kilo(part.permissibleLoadN)],
      ["Preload", "N", (part) => part.preloadN],
      ["Stiffness", "N/µm", (part) => part.stiffnessNPerUm],
      ["Speed", "rpm", (part) => part.maxSpeedRpm],
    ],
    "for support.model. Loads are axial, and - is not printed.",
  );
}
