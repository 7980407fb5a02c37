import {
  accuracyClassesOf,
  type CatalogScrew,
  greaseQuantity,
  type LubricantQuantity,
  longestScrew,
  oilQuantity,
  searchScrews,
} from "@raceway/catalog";
import { toRpm } from "@raceway/mechanics";
import { kilo, type Listing, listing, publicBearing, scaled } from "./listing.ts";

function estimate(quantity: LubricantQuantity | undefined): string | null {
  return quantity?.estimatedFrom ?? null;
}

function publicScrew(screw: CatalogScrew) {
  const grease = greaseQuantity(screw);
  const oil = oilQuantity(screw);
  return {
    kind: "screw",
    maker: screw.maker,
    model: screw.model,
    process: screw.process,
    style: screw.style,
    nominalDiameterMm: scaled(screw.nominalDiameter, 1000),
    leadMm: scaled(screw.lead, 1000),
    circuits: screw.circuits ?? null,
    ballDiameterMm: scaled(screw.ballDiameter, 1000),
    rootDiameterMm: scaled(screw.rootDiameter, 1000),
    nutLengthMm: scaled(screw.nutLength, 1000),
    dynamicRatingN: screw.dynamicRating,
    staticRatingN: screw.staticRating,
    dnLimit: screw.dnLimit,
    maxSpeedRpm: scaled(screw.maxSpeed, toRpm(1)),
    stiffnessNPerUm: scaled(screw.stiffness, 1e-6),
    bearing: publicBearing(screw.bearing),
    accuracyClasses: accuracyClassesOf(screw),
    longestShaftMm: scaled(longestScrew(screw), 1000),
    grease: {
      firstFillGrams: scaled(grease?.firstFill, 1000),
      refillGrams: scaled(grease?.refill, 1000),
      estimatedFrom: estimate(grease),
    },
    oil: {
      firstFillCm3: scaled(oil?.firstFill, 1e6),
      refillCm3: scaled(oil?.refill, 1e6),
      estimatedFrom: estimate(oil),
    },
    notes: [...screw.notes, ...(grease?.note ? [`grease quantity ${grease.note}`] : [])],
  };
}

export function listScrews(query: string): Listing {
  const parts = searchScrews(query).map(publicScrew);
  const sharesName = new Set(parts.map(({ model }) => model)).size < parts.length;
  return listing(
    parts,
    [
      ["Model", "", (part) => part.model],
      ["Process", "", (part) => part.process],
      ["Style", "", (part) => part.style],
      ["Diameter", "mm", (part) => part.nominalDiameterMm],
      ["Lead", "mm", (part) => part.leadMm],
      ["Ball", "mm", (part) => part.ballDiameterMm],
      ["Root", "mm", (part) => part.rootDiameterMm],
      ["Nut", "mm", (part) => part.nutLengthMm],
      ["C", "kN", (part) => kilo(part.dynamicRatingN)],
      ["C0", "kN", (part) => kilo(part.staticRatingN)],
      ["DN", "mm rpm", (part) => part.dnLimit],
      ["Grease", "g", ({ grease }) => (grease.estimatedFrom ? `~${grease.refillGrams}` : grease.refillGrams)],
    ],
    `for screw.model. Grease is one refill; ~ is estimated from the nearest row, and - is not printed.${sharesName ? "\nWhere parts share a name, add process, style or ballDiameter to screw.model." : ""}`,
  );
}
