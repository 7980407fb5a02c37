import type { ReadOptions } from "../trace.ts";
import type { Layout } from "./columns.ts";
import type { Header } from "./header.ts";
import { FULL_WIDTH } from "./numbers.ts";
import type { TableRecord } from "./records.ts";

/** Or the fence of a table pasted from Markdown. A spreadsheet's errors, such as #N/A and #DIV/0!, are none. */
const COMMENT = /^(?:#(?![A-Z][A-Z/0]+[!?]?$)|```)/;

/** It leaves out comments, and the header again where files were joined. */
export function dataRowTest({ header, columns }: Layout): (record: TableRecord) => boolean {
  const { index, text } = columns[0]?.heading ?? header.headings[0]!;
  return ({ cells }) => !COMMENT.test(cells[0]!) && cells[index]?.trim() !== text;
}

/** The rows of data under the header. */
export async function* dataRows(layout: Layout, options?: ReadOptions): AsyncGenerator<TableRecord[]> {
  const { grid, header } = layout;
  const isData = dataRowTest(layout);
  for await (const records of grid.rows({ ...header, width: header.headings.length }, options)) {
    yield records.filter(isData);
  }
}

/** Cells that have shifted would be read as the wrong signal. */
export function hasShifted({ headings }: Header, { cells }: TableRecord, fewestCells: number): boolean {
  const width = headings.length;
  return cells.length < fewestCells || (cells.length > width && cells.slice(width).join("").trim() !== "");
}

export function cellOf({ cells }: TableRecord, index: number): string {
  return cells[index]?.trim() ?? "";
}

/** The row's time, joined to its date where that has a column of its own. */
export function timeCell({ time, date }: Layout, row: TableRecord): string {
  const written = time ? cellOf(row, time.index) : "";
  const cell = FULL_WIDTH.test(written) ? written.normalize("NFKC") : written;
  if (!date || !/^\d\d?:/.test(cell)) return cell;
  const day = cellOf(row, date.index);
  // A spreadsheet's date is its midnight.
  return `${day.endsWith(":00") ? day.replace(/[ T]00:00(?::00)?$/, "") : day} ${cell}`;
}

/** How many cells a whole row has. Trailing separators in the header name no column. */
export function namedWidth(header: Header): number {
  return header.headings.findLastIndex(({ text }) => text !== "") + 1;
}
