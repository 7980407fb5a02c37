import { type AxisSpec, InputError, type Notice, type SignalSpec } from "@raceway/config";
import { type DateOrder, orderShownBy } from "../../dates.ts";
import { quoted } from "../../excerpt.ts";
import { endOfLine } from "../text-file.ts";
import type { ReadOptions } from "../trace.ts";
import type { Layout } from "./columns.ts";
import { CELLS } from "./grid.ts";
import { type DecimalMark, markShownBy, splitUnit } from "./numbers.ts";
import { SPACES, type TableRecord } from "./records.ts";
import { cellOf, dataRows, namedWidth, timeCell } from "./rows.ts";

/** How a table spells things, learnt from as many of its rows as it takes. */
export interface Survey {
  firstRows: TableRecord[];
  /** By column index. */
  marks: Map<number, DecimalMark>;
  dateOrder: DateOrder | undefined;
  /** Whether the writer leaves off empty cells at the end of a row. Otherwise a short row is a damaged one. */
  raggedRows: boolean;
  warnings: Notice[];
  /** What could be read in two ways, each with the option that settles it. */
  doubts: string[];
}

interface Doubt {
  line: number;
  cell: string;
}

interface MarkEvidence {
  ".": number;
  ",": number;
  doubt?: Doubt;
  /** Its place under `signals`. */
  key: string | undefined;
  stated: DecimalMark | undefined;
}

const FIRST_ROWS = 2000;
/** Roughly in bytes. Very wide rows are kept in smaller number. */
const FIRST_ROWS_SIZE = 16e6;

export async function survey(layout: Layout, signals: AxisSpec["signals"], options: ReadOptions): Promise<Survey> {
  const { path, header, time, columns } = layout;
  const evidence = new Map<number, MarkEvidence>();
  for (const { heading, key } of [...(time ? [{ heading: time, key: "time" as const }] : []), ...columns]) {
    evidence.set(heading.index, { ".": 0, ",": 0, key, stated: statedMark(key && signals?.[key]) });
  }
  const firstRows: TableRecord[] = [];
  let room = FIRST_ROWS_SIZE;
  const hasEnough = (): boolean => firstRows.length === FIRST_ROWS || room < 0;
  let dateOrder = signals?.time?.dateOrder;
  let doubtfulDate: Doubt | undefined;
  let isBare: boolean | undefined;

  // Only a search beyond the first rows takes long enough to show.
  const onProgress: ReadOptions["onProgress"] = (...bytes) => hasEnough() && options.onProgress?.(...bytes);
  for await (const rows of dataRows(layout, { onProgress })) {
    for (const row of rows) {
      if (!hasEnough()) {
        firstRows.push(row);
        room -= row.cells.reduce((size, cell) => size + cell.length + 32, 0);
      }
      for (const [index, seen] of evidence) {
        const cell = splitUnit(cellOf(row, index)).digits;
        const shown = markShownBy(cell);
        if (shown === "ambiguous") seen.doubt ??= { line: row.line, cell };
        else if (shown) seen[shown]++;
      }
      if (dateOrder) continue;
      const cell = timeCell(layout, row);
      const shown = cell.length < 80 ? orderShownBy(cell) : undefined;
      if (shown === "ambiguous") doubtfulDate ??= { line: row.line, cell };
      else dateOrder = shown;
    }
    if (!hasEnough()) continue;
    const all = [...evidence.values()];
    const isSettled = (seen: MarkEvidence): boolean => markOf([seen]) !== undefined;
    const marksKnown =
      header.delimiter === CELLS
        ? all.every((seen) => isSettled(seen) || !seen.doubt)
        : all.some(isSettled) || (header.delimiter === "," && all.every(({ doubt }) => !doubt));
    const isYearLast = (row: TableRecord): boolean => /^\d\d?[-/]\d\d?[-/]/.test(timeCell(layout, row));
    if (marksKnown && (dateOrder || !firstRows.some(isYearLast))) break;
    isBare ??= await hasNothingToSettle(layout);
    if (isBare) break;
  }

  if (firstRows.length === 0) throw new InputError(`${path} has a header, on line ${header.line}, but no data rows.`);
  const { marks, warnings, doubts } = settleMarks(layout, evidence);
  if (!dateOrder && doubtfulDate) {
    doubts.unshift(
      `${path}:${doubtfulDate.line}: ${quoted(doubtfulDate.cell)} could be day first or month first, and no row settles it. ` +
        "Set signals.time.dateOrder to dmy or mdy.",
    );
  }
  const width = namedWidth(header);
  const short = firstRows.filter(({ cells }) => cells.length < width).length;
  const raggedRows = header.delimiter !== SPACES && short >= Math.max(3, firstRows.length / 10);
  return { firstRows, dateOrder, raggedRows, marks, warnings, doubts };
}

/** A log of whole counts has no mark and no date in any row. Its text shows that far sooner than its cells. */
async function hasNothingToSettle({ grid, header }: Layout): Promise<boolean> {
  if (!grid.text) return false;
  let linesAbove = header.lastLine;
  for await (const text of grid.text()) {
    let at = 0;
    for (; linesAbove > 0 && at < text.length; linesAbove--) at = endOfLine(text, at);
    if ([".", ",", ":", "："].some((sign) => text.includes(sign, at))) return false;
  }
  return true;
}

function statedMark(spec: SignalSpec | undefined): DecimalMark | undefined {
  return spec?.decimalMark && (spec.decimalMark === "point" ? "." : ",");
}

function markOf(evidence: MarkEvidence[]): DecimalMark | undefined {
  const stated = evidence.find((seen) => seen.stated)?.stated;
  if (stated || evidence.every((seen) => seen["."] + seen[","] === 0)) return stated;
  return evidence.reduce((lead, seen) => lead + seen["."] - seen[","], 0) >= 0 ? "." : ",";
}

/** The configuration decides, then a column's own numbers, then those of the others. */
function settleMarks(
  { path, header }: Layout,
  evidence: Map<number, MarkEvidence>,
): Pick<Survey, "marks" | "warnings" | "doubts"> {
  // A sheet's real numbers say nothing of how those in its texts are spelt.
  const common = markOf([...evidence.values()].filter(({ stated }) => stated || header.delimiter !== CELLS));
  const marks = new Map<number, DecimalMark>();
  const warnings: Notice[] = [];
  const doubts: string[] = [];
  for (const [index, seen] of evidence) {
    const own = markOf([seen]);
    const mark = own ?? common ?? ".";
    marks.set(index, mark);
    if (own || !seen.doubt) continue;

    const { line, cell } = seen.doubt;
    const asDecimal = cell.replace(",", ".");
    const asThousands = cell.replace(/[.,]/, "");
    const where = `${path}:${line}: ${quoted(cell)} in column ${quoted(header.headings[index]!.text, 100)}`;
    const fix = `${seen.key ? `signals.${seen.key}.decimalMark` : "the signal's decimalMark"} to point or comma`;
    const isDecimal = cell.includes(mark);
    // Semicolons between cells suggest a decimal comma, and so a point between thousands.
    if (!common && (!isDecimal || header.delimiter === ";")) {
      doubts.push(`${where} could be ${asDecimal} or ${asThousands}, and no other number settles it. Set ${fix}.`);
    } else if (!isDecimal || (!common && header.delimiter !== ",")) {
      const [taken, other] = isDecimal ? [asDecimal, asThousands] : [asThousands, asDecimal];
      const message = `${where} was read as ${taken}, not ${other}. To settle it, set ${fix}.`;
      warnings.push({ code: "trace-number-format", message });
    }
  }
  return { marks, warnings, doubts };
}
