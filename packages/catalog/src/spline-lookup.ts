import { nearNames } from "./near-names.ts";
import { wordsOf } from "./screw-names.ts";
import { SPLINE_SERIES, type SplinePreloadClass, type SplineShaftKind } from "./spline-kinds.ts";
import { type CatalogSpline, SPLINES, splineKind } from "./splines.ts";

/** What an order code says beyond the part. A short name says none of it. */
export interface SplineOrder {
  nuts?: number;
  shaft?: SplineShaftKind;
  preload?: SplinePreloadClass;
}

export type SplineLookup =
  { outcome: "found"; spline: CatalogSpline; order: SplineOrder } | { outcome: "unknown"; suggestions: string[] };

const SERIES = `(?<series>${SPLINE_SERIES.toSorted((a, b) => b.length - a.length).join("|")})`;
const NUTS = "(?:(?<nuts>[1-9])-?)?";
const SIZE = String.raw`(?<size>\d\d)`;
/** HIWIN's `SP-20-2FS-…`, and PMI's `2-SLT-25-…`, which is also how people shorten HIWIN's names: `FBR20`. */
const NAME_FORMS = [`${SIZE}-?${NUTS}${SERIES}(?![A-Z])`, String.raw`${NUTS}${SERIES}-?${SIZE}(?!\d)`].map(
  (form) => new RegExp(`^(?:(?:HIWIN|PMI)-?)?(?:SP-?)?${form}-?(?<details>.*)$`),
);
/** Seals, preload, lengths, grade and the solid shaft's S, in that order. The 0 of F0 is often read as a letter. */
const DETAILS = /^(?:UU?)?(?<preload>F[ZC0O])?(?<lengths>\d[\d.LM]*)?[CHPN]{0,2}(?<solid>S)?$/;
const PRELOADS: Record<string, SplinePreloadClass> = { FZ: "none", FC: "light", F0: "medium", FO: "medium" };

const ENTRIES = SPLINES.map(({ model }) => ({ model, key: wordsOf(model).join("") }));

function readName(name: string): Record<string, string | undefined> {
  const text = wordsOf(name).join("-");
  return NAME_FORMS.map((form) => form.exec(text)?.groups).find(Boolean) ?? {};
}

/** Finds a spline or screw spline by its short name or order code. */
export function findSpline(name: string): SplineLookup {
  const { series, size, nuts, details = "" } = readName(name);
  const spline = SPLINES.find((part) => part.series === series && part.size === Number(size) / 1000);
  const ordered = DETAILS.exec(details.replaceAll("-", ""))?.groups;
  if (!spline || !ordered) return { outcome: "unknown", suggestions: spline ? [spline.model] : suggestSplines(name) };
  // A whole order code without the S is for a hollow shaft.
  const shaft = ordered.solid ? "solid" : ordered.lengths ? "hollow" : undefined;
  const order = { nuts: nuts ? Number(nuts) : undefined, shaft, preload: PRELOADS[ordered.preload ?? ""] } as const;
  return { outcome: "found", spline, order };
}

/** The sizes that a name's series is made in, else the nearest names. */
export function suggestSplines(name: string): string[] {
  const { series } = readName(name);
  if (series) return SPLINES.filter((part) => part.series === series).map(({ model }) => model);
  return nearNames(wordsOf(name).slice(0, 3).join(""), ENTRIES);
}

/** The part of a name or order code, else those that match every word: `spline 20`, `PMI rotary`, `FBR`. */
export function searchSplines(query: string): CatalogSpline[] {
  const lookup = findSpline(query);
  if (lookup.outcome === "found") return [lookup.spline];
  const words = wordsOf(query).map((word) => word.replace(/^(SPLINE|SCREW)S$/, "$1"));
  // `screw` alone asks for ball screws.
  if (words.includes("SCREW") && !words.includes("SPLINE")) return [];
  return SPLINES.filter((spline) => {
    const { maker, model, size } = spline;
    const traits = wordsOf(`ball ${maker} ${model} ${Math.round(size * 1000)} ${splineKind(spline)}`);
    return words.every((word) => traits.includes(word));
  });
}
