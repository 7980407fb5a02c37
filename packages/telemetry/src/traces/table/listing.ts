import { InputError, isUnit, type Notice, SIGNAL_NAMES } from "@raceway/config";
import { quoted } from "../../excerpt.ts";
import type { ChannelListing, ListedChannel, ReadOptions } from "../trace.ts";
import { type Clock, findClock } from "./clock.ts";
import { dateHeading, type Layout, TIME_NAMES } from "./columns.ts";
import type { Grid } from "./grid.ts";
import { fold, type Header, type Heading, noHeader, seekHeader } from "./header.ts";
import { readNumber, splitUnit } from "./numbers.ts";
import { SPACES } from "./records.ts";
import { cellOf, dataRows, hasShifted, namedWidth } from "./rows.ts";
import { survey } from "./survey.ts";

const DELIMITER_NAMES: Record<string, string> = { ",": "commas", ";": "semicolons", "\t": "tabs", [SPACES]: "spaces" };
const LIKE_TIME =
  /^(?:t|_time|time[ _]?stamp\b.*|date[ _/]?time|(?:time|zeit)(?:[ _]\S+)?|zeitstempel|uhrzeit|elapsed(?: time)?)$/;
const STEPS_KEPT = 200;

/** The header of a table whose column names are not known. */
export function seekAnyHeader(grid: Grid): Header | undefined {
  // Spaces would also split the names and dates of a table that has a real delimiter.
  const delimited = seekHeader({ ...grid, delimiters: grid.delimiters.filter((mark) => mark !== SPACES) }, []);
  const delimiters = delimited && namedWidth(delimited) > 1 ? [delimited.delimiter] : grid.delimiters;
  const usual = seekHeader({ ...grid, delimiters }, [...TIME_NAMES, ...SIGNAL_NAMES]);
  return usual?.hasData ? usual : (seekHeader({ ...grid, delimiters }, []) ?? usual);
}

/** Every column of a table. What would stop an analysis is only a warning here, where the user looks for its cause. */
export async function listTable(grid: Grid, options: ReadOptions): Promise<ChannelListing> {
  const { path } = grid;
  const header = seekAnyHeader(grid);
  if (!header) throw noHeader(grid);
  const time = timeHeading(grid, header);
  const date = time && dateHeading(header, time);
  const headings = header.headings.filter((heading) => heading.text !== "" && heading !== time && heading !== date);
  const layout: Layout = { grid, path, header, time, date, columns: headings.map((heading) => ({ heading })) };
  const spelling = await survey(layout, undefined, options);
  const doubts = spelling.doubts.slice(0, 3);
  let clock: Clock | undefined;
  try {
    clock = time && findClock(layout, spelling, undefined, undefined);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    doubts.push(error.message);
  }

  const readTime = clock?.reader();
  const hasTimes = clock !== undefined && spelling.firstRows.map(clock.reader()).some(Number.isFinite);
  const fewestCells = spelling.raggedRows ? 0 : namedWidth(header);
  const tallies = headings.map(({ index }) => ({ index, mark: spelling.marks.get(index)!, tally: new Tally() }));
  const shifted = new LineCount();
  const timeless = new LineCount();
  for await (const rows of dataRows(layout, options)) {
    for (const row of rows) {
      if (hasShifted(header, row, fewestCells)) {
        shifted.add(row.line);
        continue;
      }
      const timeUs = readTime?.(row) ?? Number.NaN;
      if (readTime && Number.isNaN(timeUs)) {
        timeless.add(row.line);
        // Such as a row of totals. If no time can be read, the values are still worth showing.
        if (hasTimes) continue;
      }
      for (const { index, mark, tally } of tallies) tally.add(timeUs, cellOf(row, index), mark);
    }
  }

  const names = namesOf(header.headings);
  const warnings: Notice[] = [
    ...doubts.map((message) => ({ code: "trace-ambiguous", message })),
    ...spelling.warnings.slice(0, 3),
    ...shifted.notices(path, "the wrong number of cells"),
    ...timeless.notices(path, "no readable time"),
  ];
  const isSinuTrace = headings.some(({ text }) => /^\+?\/(?:Nck|Channel)\//i.test(text));
  const between = DELIMITER_NAMES[header.delimiter] ?? quoted(header.delimiter);
  return {
    format: isSinuTrace ? "SinuTrace CSV" : `Table with ${between} between cells`,
    dated: clock?.dated ?? false,
    timeColumn: time ? names[time.index]! : null,
    channels: headings.map((heading, at) => {
      const { tally } = tallies[at]!;
      const unit = [...tally.units].join(", ") || realUnit(heading);
      return { name: names[heading.index]!, ...(unit && { unit }), ...tally.summary() };
    }),
    warnings,
  };
}

/** One with a usual name, or with a name like it, or else the first that holds times of day. */
function timeHeading(grid: Grid, { headings, delimiter, lastLine }: Header): Heading | undefined {
  const row = grid.head(delimiter).find(({ line }) => line > lastLine);
  return (
    TIME_NAMES.flatMap((usual) => headings.filter(({ name }) => fold(name) === usual))[0] ??
    headings.find(({ name, unit }) => LIKE_TIME.test(fold(name)) && !/^[°K]/.test(unit ?? "") && name !== "T") ??
    headings.find(({ text, index }) => text !== "" && row && /\d:\d\d:\d\d/.test(cellOf(row, index)))
  );
}

function realUnit({ unit }: Heading): string | undefined {
  return unit !== undefined && isUnit(unit) ? unit : undefined;
}

/** A bracket stays in the name where it is no unit, or where it tells two columns apart. */
function namesOf(headings: Heading[]): string[] {
  const uses = new Map<string, number>();
  for (const { name } of headings) uses.set(fold(name), (uses.get(fold(name)) ?? 0) + 1);
  return headings.map((heading) =>
    realUnit(heading) && uses.get(fold(heading.name)) === 1 ? heading.name : heading.text,
  );
}

class LineCount {
  #count = 0;
  #first = 0;

  add(line: number): void {
    if (this.#count++ === 0) this.#first = line;
  }

  notices(path: string, fault: string): Notice[] {
    if (this.#count === 0) return [];
    const rows = this.#count === 1 ? `line ${this.#first} has` : `${this.#count} rows, from line ${this.#first}, have`;
    return [{ code: "trace-rows-rejected", message: `${path}: ${rows} ${fault}.` }];
  }
}

/** One column's count, range and times. */
class Tally {
  /** Those that its cells carry. With several, their numbers make no range. */
  readonly units = new Set<string>();
  #samples = 0;
  #least = Number.POSITIVE_INFINITY;
  #most = Number.NEGATIVE_INFINITY;
  #firstUs = Number.POSITIVE_INFINITY;
  #lastUs = Number.NEGATIVE_INFINITY;
  #stampUs = Number.NaN;
  #stampRows = 0;
  readonly #stepsUs: number[] = [];

  add(timeUs: number, cell: string, mark: "." | ","): void {
    const { digits, unit } = splitUnit(cell);
    const value = readNumber(digits, mark);
    if (!Number.isFinite(value)) return;
    if (unit !== undefined) this.units.add(unit);
    this.#samples++;
    this.#least = Math.min(this.#least, value);
    this.#most = Math.max(this.#most, value);
    if (Number.isNaN(timeUs)) return;
    this.#firstUs = Math.min(this.#firstUs, timeUs);
    this.#lastUs = Math.max(this.#lastUs, timeUs);
    if (timeUs !== this.#stampUs && this.#stepsUs.length < STEPS_KEPT) {
      // Rows with one stamp share its tick.
      if (this.#stampRows > 0) this.#stepsUs.push(Math.abs(timeUs - this.#stampUs) / this.#stampRows);
      this.#stampUs = timeUs;
      this.#stampRows = 0;
    }
    this.#stampRows++;
  }

  summary(): Omit<ListedChannel, "name" | "unit"> {
    const periodUs = this.#stepsUs.toSorted((a, b) => a - b)[(this.#stepsUs.length - 1) >> 1];
    return {
      samples: this.#samples,
      ...(this.#firstUs <= this.#lastUs && { firstUs: this.#firstUs, lastUs: this.#lastUs }),
      ...(periodUs !== undefined && { periodUs }),
      ...(this.#samples > 0 && this.units.size < 2 && { least: this.#least, most: this.#most }),
    };
  }
}
