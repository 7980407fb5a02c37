import type { ImportEntry, ImportSummary } from "@raceway/api";
import { counted, duration, PART_NAMES, rounded } from "@raceway/twin";
import { wrapped } from "../text/layout.ts";

const LABEL_WIDTH = 11;

export function importText(
  summary: ImportSummary,
  { axis, ledger, id }: { axis: string; ledger: string; id: number | null },
): string {
  const place = `axis ${axis} in ${ledger}`;
  let title = `Import ${id} was added to ${place}. To take it out again: --undo ${id}`;
  if (id === null)
    title = summary.samples > 0 ? `This would be added to ${place}.` : `There is nothing to add to ${place}.`;
  return textOf([
    title,
    ...addedLines(summary),
    ...labelled(
      "Skipped",
      summary.skipped.map(({ message }) => message),
    ),
    ...labelled(
      "Warning",
      summary.warnings.map(({ message }) => message),
    ),
  ]);
}

export function listText(axis: string, entries: ImportEntry[]): string {
  if (entries.length === 0) return `Axis ${axis} has no imports.\n`;
  return entries.map((entry) => textOf(entryLines(entry))).join("\n");
}

export function undoneText(entry: ImportEntry): string {
  return textOf([
    `Import ${entry.id} no longer counts. Its files can be imported again.`,
    ...entryLines(entry).slice(1),
  ]);
}

function entryLines(entry: ImportEntry): string[] {
  const { id, importedAt, by, undone } = entry;
  return [
    `Import ${id}${undone ? " (undone)" : ""}`,
    ...labelled("Imported", [deedText(importedAt, by)]),
    ...addedLines(entry),
    ...labelled("Undone", undone ? [deedText(undone.at, undone.by), ...undone.notes] : []),
  ];
}

function addedLines({ files, from, to, observedSeconds, samples, travelKm, parts }: ImportSummary): string[] {
  if (!from || !to) return labelled("Files", files);
  const lives = parts.map(({ component, removedAt, consumedLife }) => {
    const life = consumedLife === null ? "unknown" : `${rounded(100 * consumedLife)} % of its rated life`;
    return `${PART_NAMES[component]}${removedAt ? ` (replaced ${timeText(removedAt)})` : ""}: ${life}`;
  });
  return [
    ...labelled("Files", files),
    ...labelled("Time", [
      `${duration(observedSeconds)} (${counted(samples, "sample")}), ${timeText(from)} to ${timeText(to)}`,
    ]),
    ...labelled("Travel", [travelKm < 1 ? `${rounded(1000 * travelKm)} m` : `${rounded(travelKm)} km`]),
    ...labelled("Wear", lives),
  ];
}

function deedText(at: string, by: string | null): string {
  return by ? `${timeText(at)} by ${by}` : timeText(at);
}

function timeText(instant: string): string {
  return `${instant.slice(0, 19).replace("T", " ")} UTC`;
}

/** Names come from other people's uploads, and must not steer the terminal. */
function labelled(label: string, texts: string[]): string[] {
  return texts.map((text, at) =>
    wrapped(`  ${at === 0 ? label : ""}`.padEnd(LABEL_WIDTH + 1), text.replace(/\p{Cc}/gu, "\ufffd")),
  );
}

function textOf(lines: string[]): string {
  return `${lines.join("\n")}\n`;
}
