import { endOfLine, splitLines } from "../text-file.ts";
import type { Clock } from "./clock.ts";
import type { AxisLayout } from "./columns.ts";
import { isNumber } from "./numbers.ts";
import { type CellKind, NOT_PLAIN, PLAIN_DELIMITERS, PlainLines } from "./plain-lines.ts";
import { LONGEST_CELL_LINES, splitRecords } from "./records.ts";
import type { RowReader } from "./row-reader.ts";
import { dataRowTest, namedWidth } from "./rows.ts";
import type { Survey } from "./survey.ts";

/** Nothing, for a table none of whose lines can be taken for plain. */
export function plainLinesOf(layout: AxisLayout, { marks }: Survey, clock: Clock): PlainLines | undefined {
  const { header, time, date, columns } = layout;
  // Where files were joined, a header of numbers would pass for data.
  if (!PLAIN_DELIMITERS.includes(header.delimiter) || isNumber(columns[0]!.heading.text)) return undefined;
  const kinds: (CellKind | undefined)[] = header.headings.map(() => undefined);
  if (time) kinds[time.index] = clock.ofCount ? marks.get(time.index) : "text";
  if (date && !clock.ofCount) kinds[date.index] = "text";
  for (const { heading } of columns) {
    if (kinds[heading.index] === "text") return undefined;
    kinds[heading.index] = marks.get(heading.index);
  }
  return new PlainLines(header.delimiter, kinds, namedWidth(header));
}

/** Gives a text's rows to a reader in their order: plain lines directly, and the others as records. */
export async function* textRows(
  pieces: AsyncIterable<string>,
  layout: AxisLayout,
  plain: PlainLines,
  reader: RowReader,
): AsyncGenerator<Float64Array> {
  const { delimiter, lastLine } = layout.header;
  const isData = dataRowTest(layout);
  /** Lines that a quoted cell may span. */
  let waiting: string[] = [];
  let line = 1;
  /** How many characters go the general way next. It doubles, so that a file without plain lines goes in bulk. */
  let stretch = 1;

  const readWaiting = (keep: number): void => {
    const { records, used } = splitRecords(waiting, delimiter, line, waiting.length - keep);
    reader.read(records.filter((record) => record.line > lastLine && isData(record)));
    waiting = waiting.slice(used);
    line += used;
  };
  const readPlain = (text: string, start: number): number => {
    let at = start;
    let lines = 0;
    for (; at < text.length; lines++) {
      const next = plain.read(at);
      if (next === NOT_PLAIN || !reader.readPlain(plain)) break;
      at = next;
    }
    line += lines;
    if (lines > 0) stretch = 1;
    return at;
  };

  for await (const text of pieces) {
    plain.load(text);
    for (let at = 0; at < text.length; ) {
      if (waiting.length === 0 && line > lastLine) at = readPlain(text, at);
      if (at === text.length) break;
      const end = endOfLine(text, Math.min(at + stretch, text.length) - 1);
      waiting = waiting.concat(splitLines(text.slice(at, end)));
      readWaiting(waiting.slice(-2 * LONGEST_CELL_LINES).some((one) => one.includes('"')) ? LONGEST_CELL_LINES : 0);
      stretch = Math.min(2 * (end - at), text.length);
      at = end;
    }
    yield reader.take();
  }
  readWaiting(0);
  yield reader.take();
}
