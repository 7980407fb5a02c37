import type { ScrewProcess } from "./screw-kinds.ts";

export interface TypedName {
  /** The words of the model, without what an order adds. */
  words: string[];
  /** From an order's prefix. */
  process?: ScrewProcess;
}

const ORDER_PREFIXES: Record<string, ScrewProcess> = { GBS: "ground", RBS: "rolled" };
/** The `-x` of a printed name, and an order's lengths, tolerance and accuracy class. */
const TRAILING_WORD = /^(X|[\d.]+(MM)?|MM)$/;
const ACCURACY_CLASS = /^[TC](\d|10)$/;

/** Upper case, split at spaces and at dashes of any kind, with a point for a decimal comma. */
export function wordsOf(text: string): string[] {
  return text
    .normalize("NFKC")
    .toUpperCase()
    .replace(/(\d),(\d)/g, "$1.$2")
    .split(/[\s\p{Pd}−_/,]+/u)
    .filter(Boolean);
}

export function readName(text: string): TypedName {
  const prefix = /^\s*([GR]BS)/i.exec(text);
  const words = wordsOf(text.slice(prefix?.[0].length));
  while (words.length > 1 && isOrderDetail(words)) words.pop();
  return { words, process: ORDER_PREFIXES[prefix?.[1]?.toUpperCase() ?? ""] };
}

/** Numbers up to the circuits, such as `K4`, belong to the name. */
function isOrderDetail(words: string[]): boolean {
  const last = words.at(-1) ?? "";
  const hasCircuits = /\d[A-Z]\d/.test(words.slice(0, -1).join(""));
  return hasCircuits && (TRAILING_WORD.test(last) || ACCURACY_CLASS.test(last));
}

/** What is left of a name once its separators and leading zeros are gone: `R20-05K4-DEB` is `R205K4DEB`. */
export function nameKey(words: string[]): string {
  return words
    .map((word) => word.replace(/^([RL]?)0+(?=\d)/, "$1"))
    .join("")
    .replace(/^1(?=[RL])/, "");
}
