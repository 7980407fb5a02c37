import { type CatalogSpline, type CatalogSplineShaft, longestSpline, searchSplines } from "@raceway/catalog";
import { kilo, type Listing, listing, publicBearing, scaled } from "./listing.ts";

function publicShaft(shaft: CatalogSplineShaft) {
  return {
    rootDiameterMm: scaled(shaft.rootDiameter, 1000),
    boreMm: scaled(shaft.bore, 1000),
    areaMomentMm4: scaled(shaft.areaMoment, 1e12),
    sectionModulusMm3: scaled(shaft.sectionModulus, 1e9),
    polarMomentMm4: scaled(shaft.polarMoment, 1e12),
    polarModulusMm3: scaled(shaft.polarModulus, 1e9),
  };
}

function publicSpline(spline: CatalogSpline) {
  const { screwNut, shafts } = spline;
  const shaftNotes = Object.entries(shafts).flatMap(([kind, { notes }]) =>
    notes.map((note) => `${kind} shaft: ${note}`),
  );
  return {
    kind: screwNut ? "screwSpline" : "spline",
    maker: spline.maker,
    model: spline.model,
    sizeMm: scaled(spline.size, 1000),
    nutLengthMm: scaled(spline.nutLength, 1000),
    dynamicRatingN: spline.dynamicRating,
    staticRatingN: spline.staticRating,
    dynamicTorqueNm: spline.dynamicTorque,
    staticTorqueNm: spline.staticTorque,
    staticMomentNm: spline.staticMoment,
    twoNutMomentNm: scaled(spline.twoNutMoment),
    longestShaftMm: scaled(longestSpline(spline), 1000),
    shafts: { solid: publicShaft(shafts.solid), hollow: publicShaft(shafts.hollow) },
    bearing: publicBearing(spline.bearing),
    screw: screwNut
      ? {
          hand: screwNut.hand === 1 ? "right" : "left",
          leadMm: scaled(screwNut.lead, 1000),
          nutLengthMm: scaled(screwNut.nutLength, 1000),
          dynamicRatingN: screwNut.dynamicRating,
          staticRatingN: screwNut.staticRating,
          bearing: publicBearing(screwNut.bearing),
        }
      : null,
    notes: [...spline.notes, ...(screwNut?.notes ?? []), ...shaftNotes],
  };
}

export function listSplines(query: string): Listing {
  return listing(
    searchSplines(query)
      .filter(({ screwNut }) => !screwNut)
      .map(publicSpline),
    [
      ["Model", "", (part) => part.model],
      ["Maker", "", (part) => part.maker],
      ["Size", "mm", (part) => part.sizeMm],
      ["Nut", "mm", (part) => part.nutLengthMm],
      ["C", "kN", (part) => kilo(part.dynamicRatingN)],
      ["C0", "kN", (part) => kilo(part.staticRatingN)],
      ["CT", "N m", (part) => part.dynamicTorqueNm],
      ["C0T", "N m", (part) => part.staticTorqueNm],
      ["MA", "N m", (part) => part.staticMomentNm],
      ["Bearing C", "kN", (part) => kilo(part.bearing?.dynamicRatingN)],
    ],
    "for spline.model. Ratings are of one nut, for 50 km. Only a rotary spline has a bearing.",
  );
}

export function listScrewSplines(query: string): Listing {
  return listing(
    searchSplines(query)
      .filter(({ screwNut }) => screwNut)
      .map(publicSpline),
    [
      ["Model", "", (part) => part.model],
      ["Size", "mm", (part) => part.sizeMm],
      ["Lead", "mm", (part) => part.screw?.leadMm],
      ["Screw C", "kN", (part) => kilo(part.screw?.dynamicRatingN)],
      ["C0", "kN", (part) => kilo(part.screw?.staticRatingN)],
      ["Spline C", "kN", (part) => kilo(part.dynamicRatingN)],
      ["C0", "kN", (part) => kilo(part.staticRatingN)],
      ["CT", "N m", (part) => part.dynamicTorqueNm],
      ["MA", "N m", (part) => part.staticMomentNm],
      ["Bearing C", "kN", (part) => kilo(part.bearing?.dynamicRatingN)],
    ],
    "for screwSpline.model. FBR is right-hand and FBL left-hand. Each nut has a bearing.",
  );
}
