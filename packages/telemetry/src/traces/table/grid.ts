import { readLines, readWholeLines } from "../text-file.ts";
import type { ReadOptions } from "../trace.ts";
import { readRecords, SPACES, splitRecords, type TableRecord } from "./records.ts";

/** Rows of cells, from a text file or a worksheet, before anything is known of their meaning. */
export interface Grid {
  /** The file as messages name it. */
  path: string;
  /** The ways in which its rows might be split, the likeliest first. */
  delimiters: string[];
  /** The first rows, in which the header has to be. */
  head(delimiter: string): TableRecord[];
  /** The rows under a header, a batch at a time. */
  rows(
    header: { delimiter: string; lastLine: number; width: number },
    options?: ReadOptions,
  ): AsyncIterable<TableRecord[]>;
  /** Of a text file: all of it, in pieces of whole lines. */
  text?(options?: ReadOptions): AsyncIterable<string>;
}

/** The delimiter of a worksheet, whose cells come apart. */
export const CELLS = "";
export const HEAD_ROWS = 300;
export const HEAD_CHARACTERS = 4 * 1024 * 1024;

export async function textGrid(path: string): Promise<Grid> {
  const head: string[] = [];
  let characters = 0;
  const isFull = (): boolean => head.length === HEAD_ROWS || characters > HEAD_CHARACTERS;
  for await (const lines of readLines(path)) {
    for (const line of lines) {
      if (isFull()) break;
      head.push(line);
      characters += line.length;
    }
    if (isFull()) break;
  }
  const declared = /^"?sep=(.)/i.exec(head[0] ?? "")?.[1];
  return {
    path,
    delimiters: declared ? [declared] : ["\t", ";", ",", "|", SPACES],
    head: (delimiter) => splitRecords(head, delimiter).records,
    rows: ({ delimiter, lastLine }, options) => readRecords(path, delimiter, lastLine, options),
    text: (options) => readWholeLines(path, options),
  };
}
