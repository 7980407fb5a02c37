import type { SignalName } from "@raceway/config";
import type { Entry } from "./listing.ts";

interface Guess {
  signal: SignalName;
  entry: Entry;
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

function wordsOf(name: string): string {
  return name
    .replace(/(\p{Ll})(\p{Lu})|(\p{Lu})(\p{Lu}\p{Ll})|(\p{L})(\d)|(\d)(\p{L})/gu, "$1$3$5$7 $2$4$6$8")
    .replace(/[^\p{L}\d]+/gu, " ")
    .trim()
    .toLowerCase();
}

/** For each signal, the entries whose names suggest it, the likeliest first. */
export function guessSignals(entries: Entry[]): Map<SignalName, Entry[]> {
  const found: (Guess & { rank: number })[] = [];
  for (const entry of entries) {
    const { label = entry.from, value } = entry;
    if (typeof value === "string" && (value.trim() === "" || Number.isNaN(Number(value)))) continue;
    const steps = label.split(/[./]/).map(wordsOf);
    // "Position.Actual" and "Torque/value" have their meaning one step up.
    const isBare = /^(act|actual|ist|feedback|value|val|v)$/.test(steps.at(-1) ?? "");
    const words = steps.slice(isBare ? -2 : -1).join(" ");
    const signal = CLUES.find(([, clue]) => clue.test(words))?.[0];
    if (!signal || NOT_MEASURED.test(words) || (typeof value === "boolean" && signal !== "lubricated")) continue;
    found.push({ signal, entry, rank: MEASURED.test(words) ? 0 : 1 });
  }
  const guesses = new Map<SignalName, Entry[]>();
  for (const { signal, entry } of found.sort((a, b) => a.rank - b.rank)) {
    guesses.set(signal, [...(guesses.get(signal) ?? []), entry]);
  }
  return guesses;
}
