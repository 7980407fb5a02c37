// The accuracy classes and lengths that shafts are made in.
import { GROUND_LENGTHS, LEAD_ERRORS } from "./data/hiwin-accuracy.ts";
import type { CatalogScrew } from "./screws.ts";
import type { CatalogSpline } from "./splines.ts";

/** Finest first. */
export const ACCURACY_CLASSES = ["T0", "T1", "T2", "T3", "T4", "T5", "T7", "T10"] as const;
export type AccuracyClass = (typeof ACCURACY_CLASSES)[number];

/** In m. */
export interface LeadAccuracy {
  meanError: number;
  variation?: number;
}

type Made = Pick<CatalogScrew, "process" | "style" | "size">;

/** In mm. */
const ROLLED_LENGTHS = [
  [8, 800],
  [12, 1500],
  [22, 3000],
  [36, 4500],
  [Infinity, 5600],
] as const;
const PEELED_LENGTH = 6000;
const HIGH_LOAD_LENGTH = 2000;

/** The printed limits over a stroke. Undefined beyond the table, and for T7 and T10, which go by the error in 300 mm. */
export function leadAccuracy(accuracy: AccuracyClass, stroke: number): LeadAccuracy | undefined {
  const row = LEAD_ERRORS[accuracy]?.find(([upTo]) => stroke <= upTo / 1000);
  return row && { meanError: row[1] / 1e6, variation: row[2] === null ? undefined : row[2] / 1e6 };
}

/** Finest first. */
export function accuracyClassesOf({ process }: Pick<Made, "process">): AccuracyClass[] {
  return process === "ground" ? ACCURACY_CLASSES.filter((name) => name in GROUND_LENGTHS) : ["T5", "T7"];
}

/**
 * The longest shaft that is made in this class, or in any; undefined where the screw is not made in the class.
 * A ground size between two rows of the table gets the smaller one's length.
 */
export function longestScrew(screw: Made, accuracy: AccuracyClass = "T5"): number | undefined {
  if (!accuracyClassesOf(screw).includes(accuracy)) return undefined;
  const size = Math.round(screw.size * 1000);
  const length = {
    rolled: ROLLED_LENGTHS.find(([upTo]) => size <= upTo)?.[1],
    peeled: PEELED_LENGTH,
    ground: GROUND_LENGTHS[accuracy]?.findLast(([rowSize]) => rowSize <= size)?.[1],
  }[screw.process];
  return length && Math.min(length, screw.style === "high-load" ? HIGH_LOAD_LENGTH : length) / 1000;
}

/** PMI's longest shaft. HIWIN prints none. */
export function longestSpline(
  { maker, size }: Pick<CatalogSpline, "maker" | "size">,
  grade: "normal" | "higher" = "normal",
): number | undefined {
  if (maker !== "PMI") return undefined;
  if (size >= 0.025) return 0.8;
  return grade === "normal" ? 0.63 : 0.5;
}
