// Ratings from HIWIN's ball spline catalogs of 2024 and from PMI's, in mm, N, N·m, degrees and rpm. null is not printed.
import type { SplineMaker, SplineSeries, SplineShaftKind } from "../spline-kinds.ts";

export type SplineRow = readonly [
  maker: SplineMaker,
  series: SplineSeries,
  size: number,
  dynamicRating: number,
  staticRating: number,
  dynamicTorque: number,
  staticTorque: number,
  staticMoment: number,
  twoNutMoment: number | null,
  loadedRows: number,
  contactAngle: number,
  momentFactor: number | null,
  twoNutMomentFactor: number | null,
  nutLength: number,
  bearingDynamicRating: number | null,
  bearingStaticRating: number | null,
  bearingGreaseSpeed: number | null,
  bearingOilSpeed: number | null,
  ...notes: string[],
];

export type SplineShaftRow = readonly [
  maker: SplineMaker,
  size: number,
  kind: SplineShaftKind,
  rootDiameter: number,
  ballCircle: number,
  bore: number,
  areaMoment: number,
  sectionModulus: number,
  polarMoment: number,
  polarModulus: number,
  kgPerMetre: number | null,
  ...notes: string[],
];

export type ScrewNutRow = readonly [
  size: number,
  lead: number,
  dynamicRating: number,
  otherEditionRating: number,
  staticRating: number,
  nutLength: number,
  bearingDynamicRating: number,
  bearingStaticRating: number,
];

// biome-ignore format: one part to a line
export const SPLINE_ROWS: readonly SplineRow[] = [
  ["HIWIN", "RS", 13, 4070, 5990, 5.98, 10.88, 19.6, null, 2, 70, null, null, 36, null, null, null, null, "loaded rows not printed; 2 as for other makers' size 13"],
  ["HIWIN", "RS", 16, 7200, 13500, 32.1, 34.4, 67.6, null, 3, 70, null, null, 50, null, null, null, null],
  ["HIWIN", "RS", 20, 10400, 20000, 57.8, 63.2, 118, null, 3, 70, null, null, 63, null, null, null, null],
  ["HIWIN", "RS", 25, 15400, 27500, 106.5, 108.8, 210, null, 3, 70, null, null, 71, null, null, null, null],
  ["HIWIN", "RS", 32, 20500, 34400, 181.5, 173.1, 290, null, 3, 70, null, null, 80, null, null, null, null],
  ["HIWIN", "FS", 13, 4070, 5990, 5.98, 10.88, 19.6, null, 2, 70, null, null, 36, null, null, null, null, "loaded rows not printed; 2 as for other makers' size 13"],
  ["HIWIN", "FS", 16, 7200, 13500, 32.1, 34.4, 67.6, null, 3, 70, null, null, 50, null, null, null, null],
  ["HIWIN", "FS", 20, 10400, 20000, 57.8, 63.2, 118, null, 3, 70, null, null, 63, null, null, null, null],
  ["HIWIN", "FS", 25, 15400, 27500, 106.5, 108.8, 210, null, 3, 70, null, null, 71, null, null, null, null],
  ["HIWIN", "FS", 32, 20500, 34400, 181.5, 173.1, 290, null, 3, 70, null, null, 80, null, null, null, null],
  ["HIWIN", "FSR", 16, 7200, 13500, 32.1, 34.4, 67.6, null, 3, 70, null, null, 50, 9300, 11500, null, null],
  ["HIWIN", "FSR", 20, 10400, 20000, 57.8, 63.2, 118, null, 3, 70, null, null, 63, 9800, 13300, null, null, "bearing static rating is 13,500 N in the European edition"],
  ["HIWIN", "FSR", 25, 15400, 27500, 106.5, 108.8, 210, null, 3, 70, null, null, 71, 13100, 22000, null, null],
  ["HIWIN", "FSR", 32, 20500, 34400, 181.5, 173.1, 290, null, 3, 70, null, null, 80, 13700, 25200, null, null],
  ["HIWIN", "FBR", 16, 7200, 13500, 32.1, 34.4, 67.6, null, 3, 70, null, null, 50, 9300, 11500, null, null],
  ["HIWIN", "FBR", 20, 10400, 20000, 57.8, 63.2, 118, null, 3, 70, null, null, 63, 9800, 13300, null, null, "bearing static rating is 13,500 N in the European edition"],
  ["HIWIN", "FBR", 25, 15400, 27500, 106.5, 108.8, 210, null, 3, 70, null, null, 71, 13100, 22000, null, null],
  ["HIWIN", "FBR", 32, 20500, 34400, 181.5, 173.1, 290, null, 3, 70, null, null, 80, 13700, 25200, null, null],
  ["HIWIN", "FBL", 16, 7200, 13500, 32.1, 34.4, 67.6, null, 3, 70, null, null, 50, 9300, 11500, null, null],
  ["HIWIN", "FBL", 20, 10400, 20000, 57.8, 63.2, 118, null, 3, 70, null, null, 63, 9800, 13300, null, null, "bearing static rating is 13,500 N in the European edition"],
  ["HIWIN", "FBL", 25, 15400, 27500, 106.5, 108.8, 210, null, 3, 70, null, null, 71, 13100, 22000, null, null],
  ["HIWIN", "FBL", 32, 20500, 34400, 181.5, 173.1, 290, null, 3, 70, null, null, 80, 13700, 25200, null, null],
  ["PMI", "SLT", 16, 6900, 12400, 31.4, 34.3, 60, 360, 3, 30, 0.21, 0.035, 50, null, null, null, null],
  ["PMI", "SLT", 20, 10100, 17800, 56.8, 55.8, 120, 720, 3, 30, 0.17, 0.028, 63, null, null, null, null],
  ["PMI", "SLT", 25, 15200, 25300, 105, 103, 180, 1140, 3, 30, 0.15, 0.023, 71, null, null, null, null],
  ["PMI", "SLF", 16, 6950, 12410, 31.4, 34.3, 60, 360, 3, 30, 0.21, 0.035, 50, null, null, null, null],
  ["PMI", "SLF", 20, 10090, 17830, 56.8, 55.8, 120, 720, 3, 30, 0.17, 0.028, 63, null, null, null, null],
  ["PMI", "SLF", 25, 15180, 25330, 105, 103, 180, 1140, 3, 30, 0.15, 0.023, 71, null, null, null, null],
  ["PMI", "STRA", 16, 6900, 12400, 31.4, 34.3, 60, null, 3, 30, 0.21, 0.035, 50, 6740, 6360, 4000, 5400],
  ["PMI", "STRA", 20, 10100, 17800, 56.8, 55.8, 120, null, 3, 30, 0.17, 0.028, 63, 7490, 8160, 3600, 4900],
  ["PMI", "STRA", 25, 15200, 25300, 105, 103, 180, null, 3, 30, 0.15, 0.023, 71, 9450, 10650, 3200, 4300],
];

// biome-ignore format: one part to a line
export const SPLINE_SHAFT_ROWS: readonly SplineShaftRow[] = [
  ["HIWIN", 13, "solid", 12.02, 14.8, 0, 1320, 209, 2700, 419, null],
  ["HIWIN", 13, "hollow", 12.02, 14.8, 7, 1290, 200, 2630, 409, null, "doubtful: I exceeds a plain tube's; about 1200 is likely"],
  ["HIWIN", 16, "solid", 15.02, 17.8, 0, 3090, 390, 6180, 780, null],
  ["HIWIN", 16, "hollow", 15.02, 17.8, 11, 2370, 299, 4740, 599, null],
  ["HIWIN", 20, "solid", 18.92, 22.1, 0, 7610, 767, 15200, 1530, null],
  ["HIWIN", 20, "hollow", 18.92, 22.1, 14, 5720, 577, 11400, 1150, null],
  ["HIWIN", 25, "solid", 23.62, 27.6, 0, 18600, 1500, 37100, 2990, null],
  ["HIWIN", 25, "hollow", 23.62, 27.6, 18, 13400, 1080, 26800, 2160, null],
  ["HIWIN", 32, "solid", 30.42, 33.2, 0, 50100, 3150, 99000, 6270, null],
  ["HIWIN", 32, "hollow", 30.42, 33.2, 23, 36400, 2290, 71500, 4530, null],
  ["PMI", 16, "solid", 15, 17.8, 0, 3150, 402, 6300, 804, 1.56],
  ["PMI", 16, "hollow", 15, 17.8, 11, 2500, 312, 5000, 624, 1.17, "Ip printed as 500; Ip = 2 I; the bore implies 0.83 kg/m"],
  ["PMI", 20, "solid", 19, 22.2, 0, 7740, 785, 15500, 1570, 2.44],
  ["PMI", 20, "hollow", 19, 22.2, 14, 5970, 596, 11900, 1190, 1.83, "Z printed as 5960; Z = Zp / 2; the bore implies 1.26 kg/m"],
  ["PMI", 25, "solid", 23.9, 27.9, 0, 19000, 1530, 38000, 3060, 3.82, "I printed as 11900; I = Ip / 2"],
  ["PMI", 25, "hollow", 23.9, 27.9, 18, 14000, 1120, 28000, 2240, 2.44, "the bore implies 1.86 kg/m"],
];

/** The screw nut of an FBR or FBL. */
// biome-ignore format: one part to a line
export const SCREW_NUT_ROWS: readonly ScrewNutRow[] = [
  [16, 16, 4700, 5880, 9600, 40, 9300, 11500],
  [20, 20, 6400, 7960, 14000, 46, 9800, 13300],
  [25, 25, 9500, 11900, 21900, 58, 13100, 22000],
  [32, 32, 13000, 16200, 29800, 72, 13700, 25200],
];
