import { isUnit } from "@raceway/config";

export type DecimalMark = "." | ",";

const PLAIN = {
  ".": /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i,
  ",": /^[+-]?(?:\d+(?:,\d*)?|,\d+)(?:e[+-]?\d+)?$/i,
};
const GROUPED = {
  ".": /^[+-]?[1-9]\d{0,2}([,'’\s])\d{3}(?:\1\d{3})*(?:\.\d+)?$/,
  ",": /^[+-]?[1-9]\d{0,2}([.'’\s])\d{3}(?:\1\d{3})*(?:,\d+)?$/,
};

export const FULL_WIDTH = /[\uFF0B-\uFF19]/;
/** As typesetters, accountants and SAP write it. */
const NEGATIVE = /^(?:[−–]([\d.,].*)|\(([\d.,][^()]*)\)|([\d.,].*)-)$/;
const WITH_UNIT = /^(.*?\d)\s?([\p{L}°%]\D{0,12}2?)$/u;

const MOST_REMEMBERED = 100;
const remembered = new Map<string, boolean>();

/** A look-up is slow, and each cell of a column asks the same: in ISO dates, whether "Z" is a unit. */
function isKnownUnit(text: string): boolean {
  if (remembered.size > MOST_REMEMBERED) remembered.clear();
  if (!remembered.has(text)) remembered.set(text, isUnit(text));
  return remembered.get(text)!;
}

/** Takes the unit off a cell such as "1.2 kN". */
export function splitUnit(cell: string): { digits: string; unit?: string } {
  if (cell.length > 60 || PLAIN["."].test(cell)) return { digits: cell };
  const [, digits, unit] = WITH_UNIT.exec(cell) ?? [];
  return digits && unit && isKnownUnit(unit) ? { digits, unit } : { digits: cell };
}

/** The number in a trimmed cell, or NaN. */
export function readNumber(cell: string, mark: DecimalMark): number {
  if (PLAIN[mark].test(cell)) return Number(mark === "." ? cell : cell.replace(",", "."));
  if (FULL_WIDTH.test(cell)) return readNumber(cell.normalize("NFKC"), mark);
  const negative = NEGATIVE.exec(cell);
  if (negative) return readNumber(`-${negative[1] ?? negative[2] ?? negative[3]}`, mark);
  const group = GROUPED[mark].exec(cell)?.[1];
  return group === undefined ? Number.NaN : readNumber(cell.replaceAll(group, ""), mark);
}

export function isNumber(cell: string): boolean {
  return !Number.isNaN(readNumber(cell, ".")) || !Number.isNaN(readNumber(cell, ","));
}

/** The decimal mark that a cell proves. "1,234" could be either. "12" and text prove nothing. */
export function markShownBy(cell: string): DecimalMark | "ambiguous" | undefined {
  if (!/[.,]/.test(cell)) return undefined;
  const asPoint = !Number.isNaN(readNumber(cell, "."));
  const asComma = !Number.isNaN(readNumber(cell, ","));
  if (asPoint === asComma) return asPoint ? "ambiguous" : undefined;
  return asPoint ? "." : ",";
}
