import type { ReadOptions } from "../trace.ts";
import type { Layout } from "./columns.ts";
import { readRecords, type TableRecord } from "./records.ts";

/** The rows under the header, without comments, and without the header again where files were joined. */
export async function* dataRows(
  { path, header, columns }: Layout,
  options?: ReadOptions,
): AsyncGenerator<TableRecord[]> {
  const { index, text } = columns[0]!.heading;
  for await (const records of readRecords(path, header.delimiter, header.lastLine, options)) {
    yield records.filter(({ cells }) => !/^#(?![A-Z/]+[!?]?$)/.test(cells[0]!) && cells[index]?.trim() !== text);
  }
}

export function cellOf({ cells }: TableRecord, index: number): string {
  return cells[index]?.trim() ?? "";
}

/** The row's time, joined to its date where that has a column of its own. */
export function timeCell({ time, date }: Layout, row: TableRecord): string {
  const cell = time ? cellOf(row, time.index) : "";
  return date && /^\d\d?:/.test(cell) ? `${cellOf(row, date.index)} ${cell}` : cell;
}

/** How many cells a whole row has. Trailing separators in the header name no column. */
export function namedWidth({ header }: Layout): number {
  return header.headings.findLastIndex(({ text }) => text !== "") + 1;
}
