import Papa from "papaparse";
import { readLines } from "../text-file.ts";
import type { ReadOptions } from "../trace.ts";

/** A row of cells, and the line of the file on which it starts. */
export interface TableRecord {
  line: number;
  cells: string[];
}

/** Stands for any run of spaces and tabs. */
export const SPACES = " ";

/** A quoted cell may span this many lines. Beyond that the quote is a stray one, and must not swallow good rows. */
export const LONGEST_CELL_LINES = 20;
const SPACED_CELL = /"[^"]*"|[^\s"]\S*(?:\s+[[(][^[\])]{0,40}[\])](?!\S))?/g;
const BLANK = /^[\s\p{Cc}]*$/u;

/** The rows after a line, a batch at a time. */
export async function* readRecords(
  path: string,
  delimiter: string,
  afterLine: number,
  options?: ReadOptions,
): AsyncGenerator<TableRecord[]> {
  let waiting: string[] = [];
  let line = 1;
  const split = (keep: number): TableRecord[] => {
    const { records, used } = splitRecords(waiting, delimiter, line, waiting.length - keep);
    waiting = waiting.slice(used);
    line += used;
    return records.filter((record) => record.line > afterLine);
  };
  for await (const lines of readLines(path, options)) {
    waiting = waiting.concat(lines);
    yield split(LONGEST_CELL_LINES);
  }
  yield split(0);
}

/** Splits the rows that start before `lines[end]`, leaving out blank ones. */
export function splitRecords(
  lines: string[],
  delimiter: string,
  firstLine = 1,
  end = lines.length,
): { records: TableRecord[]; used: number } {
  const parser = new Papa.Parser({ delimiter, newline: "\n" });
  const records: TableRecord[] = [];
  let at = 0;
  while (at < end) {
    const text = lines[at]!;
    if (text === "") {
      at++;
      continue;
    }
    const quotedRow = delimiter !== SPACES && text.includes('"') ? splitQuoted(parser, lines, at) : undefined;
    const cells = quotedRow?.cells ?? (delimiter === SPACES ? splitSpaced(text) : text.split(delimiter));
    if (!cells.every((cell) => BLANK.test(cell))) records.push({ line: firstLine + at, cells });
    at += quotedRow?.lines ?? 1;
  }
  return { records, used: at };
}

function splitQuoted(parser: Papa.Parser, lines: string[], at: number): { cells: string[]; lines: number } | undefined {
  let text = "";
  for (let count = 1; count <= LONGEST_CELL_LINES && at + count <= lines.length; count++) {
    // Papa Parse sees a quote only at the very start of a cell.
    text += (count > 1 ? "\n" : "") + lines[at + count - 1]!.replace(/(^|[,;\t|]) +"/g, '$1"').replace(/" +$/, '"');
    const { data, errors } = parser.parse(text, 0, false) as Papa.ParseResult<string[]>;
    if (errors.length === 0) return { cells: data[0] ?? [], lines: count };
    if (errors.some(({ code }) => code !== "MissingQuotes")) break;
  }
  return undefined;
}

/** A bracket after a name is its unit, and stays in its cell. */
function splitSpaced(text: string): string[] {
  return (text.replace(/^#\s+/, "#").match(SPACED_CELL) ?? []).map((cell) => cell.replace(/^"(.*)"$/, "$1"));
}
