import Papa from "papaparse";
import { LONGEST_LINE } from "../limits.ts";
import { readText } from "../text-file.ts";
import type { Scan } from "./scan.ts";

/**
 * Gives each line to `take`, and pauses after each piece of the file. The tools end every line, so a last one without
 * an end is a sign of a cut, unless `isWhole` knows better.
 */
export async function* eachLine(
  scan: Scan,
  take: (line: string) => void,
  isWhole = (): boolean => false,
): AsyncGenerator<void> {
  let rest = "";
  let afterReturn = false;
  for await (const piece of readText(scan.path, scan.options)) {
    const lines = (afterReturn && piece.startsWith("\n") ? piece.slice(1) : piece).split(/\r\n?|\n/);
    afterReturn = piece.endsWith("\r");
    lines[0] = rest + lines[0];
    if (lines[0].length > LONGEST_LINE) throw scan.error(`line ${scan.row + 1} is over 1 MiB, which is the limit.`);
    rest = lines.pop()!;
    for (const line of lines) {
      scan.row++;
      take(line);
    }
    yield;
  }
  const last = rest.replace(/(?!\t)\p{Cc}/gu, "");
  if (last.trim() === "") return;
  scan.row++;
  take(last);
  if (!isWhole()) scan.cutOff("its last line has no end, so the last value may be incomplete");
}

/** Trimmed, and out of their quotes. */
export function cellsOf(line: string, delimiter: string): string[] {
  const parsed = line.includes('"') ? Papa.parse<string[]>(line, { delimiter, newline: "\r" }) : undefined;
  const cells = parsed?.errors.length === 0 ? (parsed.data[0] ?? []) : line.split(delimiter);
  return cells.map((cell) => cell.trim());
}

export function isBlank(cells: string[]): boolean {
  return cells.every((cell) => cell === "");
}
