import { fromRpm, type ShaftSection } from "@raceway/mechanics";
import { SCREW_NUT_ROWS, SPLINE_ROWS, SPLINE_SHAFT_ROWS, type SplineRow } from "./data/ball-splines.ts";
import type { SplineMaker, SplineSeries, SplineShaftKind } from "./spline-kinds.ts";

/** The bearing that a rotating nut turns in. */
export interface NutBearing {
  dynamicRating: number;
  staticRating: number;
  greaseSpeed?: number;
  oilSpeed?: number;
}

export interface CatalogSplineShaft extends ShaftSection {
  rootDiameter: number;
  ballCircle: number;
  /** 0 for a solid shaft. */
  bore: number;
  massPerLength?: number;
  notes: string[];
}

/** The screw half of a ball screw spline. */
export interface CatalogScrewNut {
  /** 1 for a right-hand thread. */
  hand: 1 | -1;
  lead: number;
  /** The lower of the two that the maker prints. */
  dynamicRating: number;
  staticRating: number;
  nutLength: number;
  bearing: NutBearing;
  notes: string[];
}

/** One nut on its shaft, in m, N, N·m, rad and rad/s. Ratings are for 50 km. What the maker does not print is undefined. */
export interface CatalogSpline {
  maker: SplineMaker;
  /** The short name, which is unique: `SP-20-FS`, `SLT-25`. */
  model: string;
  series: SplineSeries;
  size: number;
  dynamicRating: number;
  staticRating: number;
  dynamicTorque: number;
  staticTorque: number;
  /** M_A of one nut, and of two that touch. */
  staticMoment: number;
  twoNutMoment?: number;
  /** K in 1/m of one nut, and of two that touch. */
  momentFactor?: number;
  twoNutMomentFactor?: number;
  loadedRows: number;
  contactAngle: number;
  nutLength: number;
  shafts: Record<SplineShaftKind, CatalogSplineShaft>;
  /** Of a rotary spline or a screw spline. */
  bearing?: NutBearing;
  /** Of a screw spline. */
  screwNut?: CatalogScrewNut;
  /** Corrections and doubts, for whoever uses the part. The shafts and the screw nut have their own. */
  notes: string[];
}

const HANDS: Partial<Record<SplineSeries, 1 | -1>> = { FBR: 1, FBL: -1 };

function shaftOf(maker: SplineMaker, size: number, kind: SplineShaftKind): CatalogSplineShaft {
  const row = SPLINE_SHAFT_ROWS.find((row) => row[0] === maker && row[1] === size && row[2] === kind);
  if (!row) throw new Error(`The catalog has no ${kind} ${maker} shaft of size ${size}.`);
  const [, , , root, ballCircle, bore, areaMoment, sectionModulus, polarMoment, polarModulus, mass, ...notes] = row;
  return {
    rootDiameter: root / 1000,
    ballCircle: ballCircle / 1000,
    bore: bore / 1000,
    areaMoment: areaMoment / 1e12,
    sectionModulus: sectionModulus / 1e9,
    polarMoment: polarMoment / 1e12,
    polarModulus: polarModulus / 1e9,
    massPerLength: mass ?? undefined,
    notes,
  };
}

function screwNutOf(series: SplineSeries, size: number): CatalogScrewNut | undefined {
  const hand = HANDS[series];
  const row = SCREW_NUT_ROWS.find(([rowSize]) => rowSize === size);
  if (!hand || !row) return undefined;
  const [, lead, lower, higher, staticRating, nutLength, bearingDynamic, bearingStatic] = row;
  return {
    hand,
    lead: lead / 1000,
    dynamicRating: lower,
    staticRating,
    nutLength: nutLength / 1000,
    bearing: { dynamicRating: bearingDynamic, staticRating: bearingStatic },
    notes: [
      `HIWIN's two editions of 2024 rate the screw at ${lower} and ${higher} N; the lower is used, and the higher would give ${((higher / lower) ** 3).toFixed(1)} times the life`,
    ],
  };
}

function fromRow(row: SplineRow): CatalogSpline {
  // biome-ignore format: the table's columns
  const [maker, series, size, dynamicRating, staticRating, dynamicTorque, staticTorque, staticMoment, twoNutMoment,
    loadedRows, contactAngle, momentFactor, twoNutFactor, nutLength, bearingDynamic, bearingStatic, greaseRpm, oilRpm,
    ...notes] = row;
  const speeds = greaseRpm && oilRpm ? { greaseSpeed: fromRpm(greaseRpm), oilSpeed: fromRpm(oilRpm) } : {};
  return {
    maker,
    model: maker === "HIWIN" ? `SP-${size}-${series}` : `${series}-${size}`,
    series,
    size: size / 1000,
    dynamicRating,
    staticRating,
    dynamicTorque,
    staticTorque,
    staticMoment,
    twoNutMoment: twoNutMoment ?? undefined,
    momentFactor: momentFactor ? momentFactor * 1000 : undefined,
    twoNutMomentFactor: twoNutFactor ? twoNutFactor * 1000 : undefined,
    loadedRows,
    contactAngle: (contactAngle * Math.PI) / 180,
    nutLength: nutLength / 1000,
    shafts: { solid: shaftOf(maker, size, "solid"), hollow: shaftOf(maker, size, "hollow") },
    bearing:
      bearingDynamic && bearingStatic
        ? { dynamicRating: bearingDynamic, staticRating: bearingStatic, ...speeds }
        : undefined,
    screwNut: screwNutOf(series, size),
    notes,
  };
}

/** Plain splines, rotary ones (with a `bearing`) and screw splines (with a `screwNut` too). */
export const SPLINES: readonly CatalogSpline[] = SPLINE_ROWS.map(fromRow);

export function splineKind({ screwNut, bearing }: CatalogSpline): "spline" | "rotary-spline" | "screw-spline" {
  if (screwNut) return "screw-spline";
  return bearing ? "rotary-spline" : "spline";
}
