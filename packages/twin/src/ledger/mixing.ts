import type { LubricationSpec, Notice } from "@raceway/config";

export interface Filling {
  lubricant?: string | undefined;
  grams?: number | undefined;
  cm3?: number | undefined;
}

const SOLIDS = /mos2|molybd|\bmoly\b|graphit|grafit/;
const WITHOUT_SOLIDS =
  /\b(no|without|free of|ohne) (mos2|moly\w*|graphite?)( (or|and) \w+)?|(mos2|moly\w*|graphite?)[- ](free|frei)/g;
const OIL = /\boil\b|öl(?![a-z])|\bvg ?\d|\bcglp/;
const GREASE = /grease|fett\b|\bnlgi/;
const PURGE = "Clean the old lubricant out, or purge it with three fills and a few full strokes after each.";

/** What is wrong with putting `next` into a nut that holds `last`. */
export function mixingWarnings(next: Filling, last: Filling, type: LubricationSpec["type"] | undefined): Notice[] {
  const warnings: Notice[] = [];
  if (SOLIDS.test(plain(next).replace(WITHOUT_SOLIDS, ""))) {
    warnings.push({
      code: "solid-lubricant",
      message: `${next.lubricant} seems to contain MoS₂ or graphite, which must not be used on ball raceways. Use a lubricant without solids.`,
    });
  }
  const [nextCode, lastCode] = [greaseCodeOf(next), greaseCodeOf(last)];
  const isSame = nextCode ? nextCode === lastCode : productOf(next) === productOf(last);
  if (isSame && next.lubricant) return warnings;

  const pair = [nextCode, lastCode].sort().join();
  const [nextIsOil, lastIsOil] = [isOil(next, type), isOil(last, type)];
  if (nextIsOil !== lastIsOil) {
    const message = nextIsOil
      ? `Oil washes out the grease that is in the nut${last.lubricant ? ` (${last.lubricant})` : ""}, and lasts hours where grease lasts months. Use grease, or change the lubrication type in the configuration.`
      : "This is grease, and the nut is oiled. Grease can block the oil's passages.";
    warnings.push({ code: "oil-and-grease", message });
  } else if (pair === "G01,G04" || pair === "G01,G05") {
    const message = `${next.lubricant} mixes only partly with the last grease, ${last.lubricant}. ${PURGE}`;
    warnings.push({ code: "mixes-badly", message });
  } else if (next.lubricant && last.lubricant && !(nextCode && lastCode)) {
    const message = `The last lubricant was ${last.lubricant}. Check compatibility with ${next.lubricant} in the makers' data sheets.`;
    warnings.push({ code: "check-compatibility", message });
  }
  return warnings;
}

function plain({ lubricant = "" }: Filling): string {
  return lubricant.normalize("NFKC").toLowerCase();
}

function productOf(filling: Filling): string {
  return plain(filling).replace(/[^\p{L}\d]/gu, "");
}

/** HIWIN's G01 to G05, also where the zero was typed as a letter. */
function greaseCodeOf(filling: Filling): string | undefined {
  const digit = plain(filling).match(/\bg[- ]?[0o]([1-5])\b/)?.[1];
  return digit && `G0${digit}`;
}

function isOil(filling: Filling, type: LubricationSpec["type"] | undefined): boolean {
  if (greaseCodeOf(filling) || GREASE.test(plain(filling))) return false;
  return OIL.test(plain(filling)) || filling.cm3 !== undefined || type === "oil";
}
