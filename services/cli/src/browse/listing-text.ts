import { standardUnit } from "@raceway/config";
import { type Entry, excerpt, type Group, leftOutOf, signalLines } from "@raceway/telemetry";
import { aligned, wrapped } from "../text/layout.ts";
import type { Listing } from "./listing.ts";

const MOST_NAME = 300;
export const ADVICE =
  "No name suggests a signal. List those that you want under an axis, as in signals: { position: { from: NAME } }.";

function someOf(names: string[], most: number): string {
  return [...names.slice(0, most).map((name) => excerpt(name, MOST_NAME)), ...(names.length > most ? ["…"] : [])].join(
    ", ",
  );
}

/** A YAML scalar that reads back as the same text, also inside { }, and cannot steer a terminal. */
function scalar(value: string | boolean): string {
  if (typeof value === "boolean" || /^[A-Za-z][\w./-]*$/.test(value)) return String(value);
  const escaped = (mark: string): string => `\\U${mark.codePointAt(0)?.toString(16).padStart(8, "0")}`;
  return JSON.stringify(value).replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, escaped);
}

function flow(keys: Record<string, string | boolean | Record<string, string>>): string {
  const pairs = Object.entries(keys).map(
    ([key, value]) => `${scalar(key)}: ${typeof value === "object" ? flow(value) : scalar(value)}`,
  );
  return `{ ${pairs.join(", ")} }`;
}

function valueText({ value }: Entry): string {
  const short = (number: number | null): string =>
    number === null || Number.isInteger(number) ? String(number) : String(Number(number.toPrecision(7)));
  if (value === null) return "no value";
  if (typeof value === "number") return short(value);
  if (!Array.isArray(value)) return typeof value === "string" ? `"${excerpt(value, 30)}"` : String(value);
  return `[${value.slice(0, 3).map(short).join(", ")}${value.length > 3 ? `, … ${value.length} values` : ""}]`;
}

/** The block to paste. `axisLines` go before `signals`. */
export function signalsText(group: Group, axisLines: string[]): string[] {
  const lines = signalLines(group);
  if (lines.length === 0) return [];
  const signals = lines.map(({ signal, keys, others }) => {
    const unit = keys.unit || !standardUnit(signal) ? "" : `; read as ${standardUnit(signal)} unless a unit is stated`;
    const or = others.length > 0 ? `; or ${someOf(others, 2)}` : "";
    // It would write to the service log, so a name alone is not enough.
    return `      ${signal === "lubricated" ? "# " : ""}${signal}: ${flow(keys)}  # a guess${unit}${or}`;
  });
  const elsewhere = leftOutOf(group);
  return [
    "",
    "    # To paste into an axis. The signals are guessed from their names: check each, and its unit.",
    ...axisLines,
    ...Object.entries(group.axisKeys).map(([key, value]) => `    ${key}: ${scalar(value)}`),
    "    signals:",
    ...(group.time ? [`      time: ${flow(group.time)}`] : []),
    ...signals,
    ...(elsewhere.length > 0 ? [`      # Left out, as they may be another axis's: ${someOf(elsewhere, 6)}`] : []),
  ];
}

function groupText(group: Group): string {
  const rows = group.entries.map((entry) =>
    [
      entry.label ?? entry.from,
      valueText(entry),
      entry.unit,
      entry.type,
      entry.label && !entry.keys?.where ? entry.from : "",
      entry.note,
    ].map((cell) => excerpt(cell ?? "", MOST_NAME)),
  );
  const used = [0, 1, 2, 3, 4, 5].filter((column) => rows.some((row) => row[column] !== ""));
  const cells = rows.map((row) => used.map((column) => row[column] ?? ""));
  const table = aligned(cells, "l".repeat(used.length)).map((line) => `  ${line}`);
  return [excerpt(group.title, 1000), ...table, ...signalsText(group, ["    source: plant"])].join("\n");
}

export function listingText({ source, groups, notes }: Listing): string {
  const hasEntries = groups.some(({ entries }) => entries.length > 0);
  const unguessed = hasEntries && groups.every((group) => signalLines(group).length === 0);
  return [
    ...groups.map(groupText),
    ...(hasEntries ? [`sources:\n  plant: ${flow(source)}`] : []),
    ...[...notes, ...(unguessed ? [ADVICE] : [])].map((note) => wrapped("", excerpt(note, 2000))),
  ].join("\n\n");
}

export function guessedSignals(group: Group): object {
  return { time: group.time, ...Object.fromEntries(signalLines(group).map(({ signal, keys }) => [signal, keys])) };
}

/** JSON.stringify leaves some of the characters that steer a terminal as they are. */
export function terminalSafeJson(json: string): string {
  const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return json.replace(/(?!\n)[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, (mark) => mark.split("").map(escaped).join(""));
}

export function listingJson({ source, groups, notes }: Listing): object {
  return {
    source,
    groups: groups.map((group) => ({
      title: group.title,
      axis: group.axisKeys,
      entries: group.entries,
      guessedSignals: guessedSignals(group),
    })),
    notes,
  };
}
