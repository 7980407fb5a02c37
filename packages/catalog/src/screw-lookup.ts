import { nearNames } from "./near-names.ts";
import { SCREW_PROCESSES, SCREW_STYLES, type ScrewProcess, type ScrewStyle } from "./screw-kinds.ts";
import { nameKey, readName, wordsOf } from "./screw-names.ts";
import { type CatalogScrew, SCREWS } from "./screws.ts";

/** What tells apart the parts that share a name. */
export interface ScrewChoice {
  process?: ScrewProcess;
  style?: ScrewStyle;
  ballDiameter?: number;
}

export type ScrewLookup =
  | { outcome: "found"; screw: CatalogScrew }
  | { outcome: "ambiguous"; candidates: CatalogScrew[] }
  /** The name exists, but the choice or the order's prefix rules out all its parts. */
  | { outcome: "excluded"; candidates: CatalogScrew[]; suggestions: string[] }
  | { outcome: "unknown"; suggestions: string[] };

/** Lets 4.76 mm and 0.1875 in both stand for the printed 4.763 mm. */
const BALL_TOLERANCE = 0.02e-3;

const ENTRIES = SCREWS.map((screw) => {
  const { words } = readName(screw.model);
  return { screw, model: screw.model, key: nameKey(words), printed: words.join("") };
});

function named(words: string[]): CatalogScrew[] {
  const key = nameKey(words);
  return ENTRIES.filter((entry) => entry.key === key || [entry.printed, `${entry.printed}X`].includes(key)).map(
    (entry) => entry.screw,
  );
}

function narrow(screws: readonly CatalogScrew[], { process, style, ballDiameter }: ScrewChoice): CatalogScrew[] {
  const kept = screws.filter((screw) => (!process || screw.process === process) && (!style || screw.style === style));
  if (ballDiameter === undefined || kept.every((screw) => screw.ballDiameter === undefined)) return kept;
  return kept.filter((screw) => Math.abs((screw.ballDiameter ?? 0) - ballDiameter) < BALL_TOLERANCE);
}

/** Finds a part by its name or order code. It never picks one of several. */
export function findScrew(name: string, choice: ScrewChoice = {}): ScrewLookup {
  const { words, process } = readName(name);
  const all = named(words);
  if (all.length === 0) return { outcome: "unknown", suggestions: suggestScrews(name, choice) };
  const candidates = narrow(narrow(all, { process }), choice);
  const [screw] = candidates;
  if (!screw) return { outcome: "excluded", candidates: all, suggestions: suggestScrews(name, choice) };
  return candidates.length === 1 ? { outcome: "found", screw } : { outcome: "ambiguous", candidates };
}

/** The fewest keys that pick this part from among those of its name. */
export function choiceOf(screw: CatalogScrew, among = named(readName(screw.model).words)): ScrewChoice {
  const { process, style, ballDiameter } = screw;
  const choices: ScrewChoice[] = [
    {},
    { ballDiameter },
    { process },
    { style },
    { process, ballDiameter },
    { style, ballDiameter },
    { process, style },
  ];
  return choices.find((choice) => narrow(among, choice).length === 1) ?? { process, style, ballDiameter };
}

/** The names nearest to one that matched nothing; none when nothing is close. */
export function suggestScrews(name: string, choice: ScrewChoice = {}): string[] {
  const typed = readName(name);
  const key = nameKey(typed.words);
  const allowed = new Set(narrow(SCREWS, { process: typed.process ?? choice.process, style: choice.style }));
  return nearNames(
    key,
    ENTRIES.filter((entry) => allowed.has(entry.screw) && entry.key !== key),
  );
}

/** The parts of a name or order code, else those that match every word: `32x10 ground`, `R20-5`, `DEB`. */
export function searchScrews(query: string): CatalogScrew[] {
  const { words, process } = readName(query);
  const exact = narrow(named(words), { process });
  if (exact.length > 0) return exact;
  const terms = query
    .replace(/^\s*[GR]BS/i, "")
    .replace(/(\d)\s*[x×*]\s*(?=\d+([.,]\d+)?(\s|$))/gi, "$1×")
    .split(/\s+/)
    .filter(Boolean);
  const traits = terms.map(traitTest);
  const fragments = wordsOf(terms.filter((_, index) => !traits[index]).join(" "));
  return narrow(SCREWS, { process }).filter(
    (screw) => traits.every((trait) => trait?.(screw) ?? true) && fragments.every((word) => hasWord(screw, word)),
  );
}

function traitTest(term: string): ((screw: CatalogScrew) => boolean) | undefined {
  const word = term.toLowerCase();
  if (/^(ball|screws?)$/.test(word)) return () => true;
  if (word === "hiwin") return (screw) => screw.maker === "HIWIN";
  if (SCREW_PROCESSES.some((process) => process === word)) return (screw) => screw.process === word;
  if (SCREW_STYLES.some((style) => style.startsWith(word) && word.length > 3)) {
    return (screw) => screw.style.startsWith(word);
  }
  const size = /^[rl]?(\d+)×([\d.]+)$/.exec(word.replace(",", "."));
  if (size) return (screw) => isMm(screw.size, size[1]) && isMm(screw.lead, size[2]);
  return undefined;
}

function isMm(metres: number, text: string | undefined): boolean {
  return metres === Number(text) / 1000;
}

/** A number must be the whole size or lead, so that `R20-5` does not find a lead of 25. */
function hasWord(screw: CatalogScrew, word: string): boolean {
  if (/^[\d.]+$/.test(word)) return isMm(screw.size, word) || isMm(screw.lead, word);
  const { words } = readName(screw.model);
  const size = /^\d?[RL](\d+)$/.exec(word);
  if (size) return isMm(screw.size, size[1]) && nameKey(words).includes(nameKey([word]));
  const lead = /^([\d.]+)[A-Z]\d?$/.exec(word);
  if (lead && !isMm(screw.lead, lead[1]) && !/^\d[RL]$/.test(word)) return false;
  return nameKey(words).includes(nameKey([word])) || (word === "X" && screw.model.endsWith("-x"));
}
