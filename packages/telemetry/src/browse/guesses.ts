import { dimensionOf, isUnit, type SignalName } from "@raceway/config";
import type { Entry } from "./group.ts";
import { unitSplits } from "./name-unit.ts";

export interface Guess {
  signal: SignalName;
  entry: Entry;
  /** The one that the name states, as in `force_kN`. */
  unit?: string;
  /** The words of the name and its parents that say whose signal it is, such as "mill x". */
  owner: string;
  isMeasured: boolean;
}

/** By the words of a name, in English and German. The first that fits wins, so "current position" is a position. */
const CLUES: [SignalName, RegExp][] = [
  ["lubricated", /\b(lubricat|lube|greas|schmier)/],
  ["splineSpeed", /\bspline (speed|vel)/],
  ["splineAngle", /\bspline (angle|pos)/],
  ["splineTorque", /\bspline torque/],
  ["screwNutSpeed", /\bnut (speed|vel)/],
  ["radialForce", /\bradial (force|load)/],
  ["lateralAcceleration", /\blateral acc/],
  ["temperature", /\btemp(eratur.*)?\b/],
  ["position", /\b((act|ist)?pos(ition)?|xist|6064)\b/],
  ["speed", /\b((act)?(speed|velo?|velocity)|drehzahl|geschwindigkeit|nist)\b/],
  ["torque", /\b((act)?(torque|trq|torq)|drehmoment|mist|6077)\b/],
  ["force", /\b(force|kraft|thrust)\b/],
  ["current", /\b(curr?|current|strom|iq|6078)\b/],
  ["moment", /^moment$/],
  ["mass", /\b(mass|payload)\b/],
];
const NOT_MEASURED =
  /\b(set|setpoint|soll\w*|cmd|command\w*|target|demand|ref|limit|lim|max|min|rated|error|err|lag|diff|offset|override)\b/;
const MEASURED = /\b(act|actual|ist|feedback|fb)/;
/** Words that do not tell one axis from another. Any other word may, so it keeps two names apart. */
const COMMON =
  /\b(act|actual|ist|istwert|feedback|fb|value|val|motor|drive|servo|encoder|enc|sensor|nut|screw|bearing|axial|load|cell|axis|status|data|in|filtered|raw|count|counter|done)\b/g;
/** PROFIdrive's names for an encoder's position and a drive's speed, and Sinumerik's for its encoders. */
const TELEGRAM_WORDS = /\b(g \d )?xist \d\b|\bnist [ab]\b|\b[12] ?(st|nd) enc\b/g;
/** As in fPos. An a, b or x may be an axis, unless the value is a flag. */
const TYPE_PREFIX = /^(l?r|f|n|u?d?i|d?w|arr?)(?=\p{Lu})/u;
const FLAG_PREFIX = /^[bx](?=\p{Lu})/u;
const LOADS: SignalName[] = ["force", "torque", "current"];

function wordsOf(name: string): string {
  return name
    .replace(/(\p{Ll})(\p{Lu})|(\p{Lu})(\p{Lu}\p{Ll})|(\p{L})(\d)|(\d)(\p{L})/gu, "$1$3$5$7 $2$4$6$8")
    .replace(/[^\p{L}\d]+/gu, " ")
    .trim()
    .toLowerCase();
}

function signalOf(name: string): SignalName | undefined {
  const words = wordsOf(name);
  return NOT_MEASURED.test(words) ? undefined : CLUES.find(([, clue]) => clue.test(words))?.[0];
}

function ownerOf(parents: string[], name: string): string {
  const own = CLUES.reduce(
    (words, [, clue]) => words.replace(new RegExp(`${clue.source}\\p{L}*`, "gu"), ""),
    wordsOf(name).replace(TELEGRAM_WORDS, ""),
  );
  return wordsOf([...parents.map(wordsOf), own].join(" ").replace(COMMON, ""));
}

function guessOf(entry: Entry): Guess | undefined {
  const { label = entry.from, value } = entry;
  if (typeof value === "string" && (value.trim() === "" || Number.isNaN(Number(value)))) return undefined;
  // Taken off first, since it may hold a slash.
  const [, before = label, bracketed = ""] = /^(.+)[[(]([^[\]()]+)[\])]$/.exec(label) ?? [];
  const steps = (isUnit(bracketed) ? before : label).split(/[./]/);
  // "Position.Actual" and "Torque/value" have their meaning one step up.
  const isBare = /^(act|actual|ist|feedback|value|val|v)$/.test(wordsOf(steps.at(-1) ?? ""));
  const name = steps
    .splice(isBare ? -2 : -1)
    .join(" ")
    .replace(/ v$/i, isBare ? "" : "$&")
    .replace(typeof value === "boolean" ? FLAG_PREFIX : TYPE_PREFIX, "");
  const { rest = name, unit } =
    [{ rest: name, unit: bracketed }, ...unitSplits(name)].find((split) => {
      const signal = signalOf(split.rest);
      return signal && dimensionOf(signal, split.unit);
    }) ?? {};
  const signal = signalOf(rest);
  if (!signal || (typeof value === "boolean" && signal !== "lubricated")) return undefined;
  return { signal, entry, unit, owner: ownerOf(steps, rest), isMeasured: MEASURED.test(wordsOf(rest)) };
}

/** An axis needs its motion, and then a load. */
function worthOf(guesses: Guess[]): number {
  const has = (signals: SignalName[]): number => Number(guesses.some(({ signal }) => signals.includes(signal)));
  return 4 * has(["position", "speed"]) + 2 * has(["position"]) + has(LOADS);
}

/** The entries whose names suggest a signal, the likeliest first: those of the most complete axis, and the rest. */
export function guessSignals(entries: Entry[]): { chosen: Guess[]; elsewhere: Guess[] } {
  const all = entries.flatMap((entry) => guessOf(entry) ?? []).sort((a, b) => +b.isMeasured - +a.isMeasured);
  const axes = new Map<string, Guess[]>();
  for (const guess of all) axes.get(guess.owner)?.push(guess) ?? axes.set(guess.owner, [guess]);
  const [chosen = []] = [...axes.values()].sort((a, b) => worthOf(b) - worthOf(a));
  return { chosen, elsewhere: all.filter(({ owner }) => owner !== chosen[0]?.owner) };
}
