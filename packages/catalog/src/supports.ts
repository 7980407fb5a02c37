import { fromRpm } from "@raceway/mechanics";
import { HIWIN_SUPPORTS, type SupportRow } from "./data/hiwin-supports.ts";
import { nearNames } from "./near-names.ts";
import { wordsOf } from "./screw-names.ts";

/** A screw's fixed support unit or bearing set, in m, N, N/m, N·m and rad/s. What the maker does not print is undefined. */
export interface CatalogSupport {
  maker: string;
  /** Unique. */
  model: string;
  /** WBK, EK, BK, FK or BSB. */
  series: string;
  bore: number;
  /** For 10⁶ revolutions. With `weakerSide`, this and `permissibleLoad` are for the stronger direction. */
  dynamicRating: number;
  staticRating?: number;
  permissibleLoad: number;
  /** A DFD set has two rows against one direction and one against the other. */
  weakerSide?: { dynamicRating: number; permissibleLoad: number };
  preload?: number;
  stiffness?: number;
  startingTorque?: number;
  maxSpeed: number;
  /** Corrections and doubts, for whoever uses the part. */
  notes: string[];
}

export type SupportLookup =
  { outcome: "found"; support: CatalogSupport } | { outcome: "unknown"; suggestions: string[] };

/** The bores that the catalog gives for each size of screw, in mm. */
const BORES_BY_SCREW_SIZE: Record<number, number[]> = {
  12: [8],
  16: [10, 12],
  20: [15],
  25: [17, 20],
  32: [25],
  40: [30],
  45: [35],
  50: [40],
};

function fromRow(row: SupportRow): CatalogSupport {
  const [model, dynamicRating, staticRating, permissibleLoad, preload, stiffness, startingTorque, maxRpm, ...notes] =
    row;
  const oneRow = model.endsWith("DFD") ? HIWIN_SUPPORTS.find(([name]) => name === model.slice(0, -1)) : undefined;
  return {
    maker: "HIWIN",
    model,
    series: /[A-Z]+/.exec(model)?.[0] ?? model,
    bore: Number(/\d+/.exec(model)?.[0]) / 1000,
    dynamicRating,
    staticRating: staticRating ?? undefined,
    permissibleLoad,
    weakerSide: oneRow && { dynamicRating: oneRow[1], permissibleLoad: oneRow[3] },
    preload: preload ?? undefined,
    stiffness: stiffness ? stiffness * 1e6 : undefined,
    startingTorque: startingTorque ?? undefined,
    maxSpeed: fromRpm(maxRpm),
    notes,
  };
}

export const SUPPORTS: readonly CatalogSupport[] = HIWIN_SUPPORTS.map(fromRow);

/** The supports that fit a screw of this size (the one in its name). None for a size that the catalog does not list. */
export function supportsFor(screwSize: number): CatalogSupport[] {
  const bores = BORES_BY_SCREW_SIZE[Math.round(screwSize * 1000)] ?? [];
  return SUPPORTS.filter(({ bore }) => bores.includes(Math.round(bore * 1000)));
}

/** Without separators, the maker, a leading zero and an order's accuracy class: `ek 08-C5` is `EK8`. */
function keyOf(name: string): string {
  return wordsOf(name)
    .filter((word) => !/^(HIWIN|[CPT]\d)$/.test(word))
    .join("")
    .replace(/(?<!\d)0+(?=\d)/, "");
}

const ENTRIES = SUPPORTS.map((support) => ({ support, model: support.model, key: keyOf(support.model) }));

export function findSupport(name: string): SupportLookup {
  const key = keyOf(name);
  const support = ENTRIES.find((entry) => entry.key === key)?.support;
  return support ? { outcome: "found", support } : { outcome: "unknown", suggestions: nearNames(key, ENTRIES) };
}

/** The part of a name, else those that match every word: `support 25`, `WBK25`, `BSB DFF`. */
export function searchSupports(query: string): CatalogSupport[] {
  const lookup = findSupport(query);
  if (lookup.outcome === "found") return [lookup.support];
  const piecesOf = (text: string): string[] =>
    wordsOf(text.replace(/\d+/g, (digits) => ` ${Number(digits)} `)).map((word) => word.replace(/(?<=\w{4})S$/, ""));
  const words = piecesOf(query);
  return SUPPORTS.filter(({ maker, model }) => {
    const traits = piecesOf(`${maker} ${model} support bearing`);
    return words.every((word) => traits.includes(word));
  });
}
