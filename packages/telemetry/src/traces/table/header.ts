import { firstOf, InputError, isUnit } from "@raceway/config";
import { excerpt, quoted } from "../../excerpt.ts";
import { MOST_COLUMNS, tooManyColumns } from "../limits.ts";
import type { Grid } from "./grid.ts";
import { isNumber, splitUnit } from "./numbers.ts";
import { SPACES, type TableRecord } from "./records.ts";

export interface Heading {
  index: number;
  /** As written. */
  text: string;
  /** Without the unit. */
  name: string;
  /** From a bracket or the units row. It may be no unit at all, such as SinuTrace's axis index. */
  unit: string | undefined;
}

export interface Header {
  delimiter: string;
  line: number;
  /** The line of the units row, if there is one. Data starts after it. */
  lastLine: number;
  headings: Heading[];
  /** Whether rows of its own shape follow it. */
  hasData: boolean;
}

const LONGEST_NAME = 2000;
const MOST_LISTED = 60;

/** Names compare without regard to case and spacing. */
export function fold(name: string): string {
  return name.normalize("NFKC").toLowerCase().replace(/\s+/g, " ").trim();
}

/**
 * Finds the header and the delimiter together: the split of a line that shows the most wanted names and has data
 * under it. Counting separators would not do, since SinuTrace's header has as many semicolons as commas.
 */
export function seekHeader(grid: Grid, wanted: string[]): Header | undefined {
  const names = new Set(wanted.map(fold));
  let best: { score: number; delimiter: string; records: TableRecord[] } | undefined;
  for (const delimiter of grid.delimiters) {
    const records = grid.head(delimiter);
    const tooWide = records.find(({ cells }) => cells.length > MOST_COLUMNS);
    // Names with spaces in them are no sign of too many columns.
    if (tooWide && delimiter === SPACES && best) continue;
    if (tooWide) throw tooManyColumns(grid.path, tooWide.line);
    for (const [at, record] of records.entries()) {
      const below = records.slice(at + 1, at + 4);
      const score = scoreAsHeader(record, below, names);
      if (score > (best?.score ?? 0)) best = { score, delimiter, records: [record, ...below] };
    }
  }
  if (!best) return undefined;

  const [header, ...below] = best.records as [TableRecord, ...TableRecord[]];
  const headings = header.cells.map(readHeading);
  const unitsRow = findUnitsRow(below);
  for (const heading of headings) heading.unit = readUnit(unitsRow?.cells[heading.index] ?? "") ?? heading.unit;
  const hasData = below.some((row) => fitsUnder(header.cells, row));
  return { delimiter: best.delimiter, line: header.line, lastLine: (unitsRow ?? header).line, headings, hasData };
}

/** It may come after a row of descriptions, but not after data. */
function findUnitsRow(below: TableRecord[]): TableRecord | undefined {
  for (const row of below) {
    if (row.cells.some(isData)) break;
    const units = row.cells.flatMap((cell) => readUnit(cell) ?? []);
    if (units.length === 0 || units.some((unit) => isUnit(unit))) return row;
  }
  return undefined;
}

function readUnit(cell: string): string | undefined {
  const unit = cell
    .trim()
    .replace(/^#?\s*[[(]?(.*?)[\])]?$/, "$1")
    .trim();
  if (unit === "" || unit === "-") return undefined;
  // Some exports put the whole header in capitals.
  return !isUnit(unit) && unit === unit.toUpperCase() && isUnit(unit.toLowerCase()) ? unit.toLowerCase() : unit;
}

function scoreAsHeader({ cells }: TableRecord, below: TableRecord[], names: Set<string>): number {
  const filled = cells.filter((cell) => cell.length <= LONGEST_NAME && cell.trim() !== "");
  const data = filled.filter(isData).length;
  if (data === filled.length) return 0;
  const found = filled
    .map(readHeading)
    .filter(({ text, name }) => names.has(fold(text)) || names.has(fold(name))).length;
  const distance = below.findIndex((row) => fitsUnder(cells, row));
  if (found === 0) {
    if (distance < 0 || data > 0) return 0;
    // With no name to go by: the fullest row, and of those the nearest to the data, unless it holds the units.
    const areUnits = filled.every((cell) => isUnit(readUnit(cell) ?? "s"));
    return 1 - 1 / ((areUnits ? 0.5 : filled.length) + 1 - distance / 10);
  }
  // A title can hold the names too, but it has no data of its own shape under it.
  return (distance < 0 ? 0 : 100 - distance / 10) + found;
}

function fitsUnder(header: string[], { cells }: TableRecord): boolean {
  return (
    cells.length >= header.filter((cell) => cell.trim() !== "").length &&
    cells.slice(header.length).every((cell) => cell.trim() === "") &&
    cells.some(isData)
  );
}

function isData(cell: string): boolean {
  return cell.length <= LONGEST_NAME && (isNumber(splitUnit(cell.trim()).digits) || /\d:\d\d/.test(cell));
}

function readHeading(cell: string, index: number): Heading {
  // numpy and gnuplot put the header in a comment.
  const bare = index === 0 ? cell.replace(/^\s*#/, "") : cell;
  const text = bare
    .replace(/\s+/g, " ")
    .replace(/[（）［］]/g, (bracket) => bracket.normalize("NFKC"))
    .trim()
    .replace(/^'(.*)'$/, "$1");
  const bracket = /^(.+?) ?(?:\[([^[\]]*)\]|\(([^()]*)\))$/.exec(text);
  if (bracket) return { index, text, name: bracket[1]!, unit: readUnit(bracket[2] ?? bracket[3]!) };
  const suffix = /^(.+?)(?: in | ?\/ ?)(.+)$/.exec(text);
  if (suffix && isUnit(suffix[2]!)) return { index, text, name: suffix[1]!, unit: suffix[2] };
  return { index, text, name: text, unit: undefined };
}

/** The one column of that name: as written if there is such, else whatever its case, else whatever its unit. */
export function findHeading(path: string, header: Header, wanted: string): Heading | undefined {
  const folded = fold(wanted);
  const found = header.headings.filter(({ text, name }) => fold(text) === folded || fold(name) === folded);
  if (found.length < 2) return found[0];
  const exact = found.filter(({ text }) => text === wanted);
  if (exact.length === 1) return exact[0];
  const columns = found.map(({ text, index }) => `${quoted(text)} (column ${index + 1})`).join(" and ");
  throw new InputError(
    `${path}:${header.line}: "${wanted}" could be ${columns}. Give the whole header of one under signals, or rename the others.`,
  );
}

export function listColumns({ headings }: Header): string {
  const texts = headings.filter(({ text }) => text !== "").map(({ text }) => quoted(text, 100));
  return `The columns are ${firstOf(texts, MOST_LISTED)}.`;
}

export function noHeader({ path, head, delimiters }: Grid): InputError {
  const delimiter = delimiters[0]!;
  const first = head(delimiter)[0]?.cells.join(delimiter || " ");
  if (first === undefined) return new InputError(`${path} is empty.`);
  return new InputError(
    `${path} is not a table with a header. It starts: ${excerpt(first)}\n` +
      "A trace needs a row of column names, such as time,position,force, with rows of numbers under it.",
  );
}
