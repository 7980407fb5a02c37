export type DecimalMark = "." | ",";

const PLAIN = {
  ".": /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i,
  ",": /^[+-]?(?:\d+(?:,\d*)?|,\d+)(?:e[+-]?\d+)?$/i,
};
const GROUPED = {
  ".": /^[+-]?[1-9]\d{0,2}([,'’\s])\d{3}(?:\1\d{3})*(?:\.\d+)?$/,
  ",": /^[+-]?[1-9]\d{0,2}([.'’\s])\d{3}(?:\1\d{3})*(?:,\d+)?$/,
};

/** The number in a trimmed cell, or NaN. */
export function readNumber(cell: string, mark: DecimalMark): number {
  if (PLAIN[mark].test(cell)) return Number(mark === "." ? cell : cell.replace(",", "."));
  if (cell.startsWith("−")) return readNumber(`-${cell.slice(1)}`, mark);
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
