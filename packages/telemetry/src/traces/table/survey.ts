import { type AxisSpec, InputError, type Notice } from "@raceway/config";
import { type DateOrder, orderShownBy } from "../../dates.ts";
import { quoted } from "../../excerpt.ts";
import type { Layout } from "./columns.ts";
import { type DecimalMark, markShownBy } from "./numbers.ts";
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
}

interface Doubt {
  line: number;
  cell: string;
}

interface MarkEvidence {
  ".": number;
  ",": number;
  doubt?: Doubt;
}

const FIRST_ROWS = 2000;

export async function survey(layout: Layout, axis: AxisSpec): Promise<Survey> {
  const { path, header, time, columns } = layout;
  const headings = [...(time ? [time] : []), ...columns.map(({ heading }) => heading)];
  const evidence = new Map<number, MarkEvidence>(headings.map(({ index }) => [index, { ".": 0, ",": 0 }]));
  const firstRows: TableRecord[] = [];
  let dateOrder = axis.signals?.time?.dateOrder;
  let doubtfulDate: Doubt | undefined;

  for await (const rows of dataRows(layout)) {
    for (const row of rows) {
      if (firstRows.length < FIRST_ROWS) firstRows.push(row);
      for (const [index, seen] of evidence) {
        const cell = cellOf(row, index);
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
    const all = [...evidence.values()];
    const marksKnown =
      all.some((seen) => markOf([seen])) || (header.delimiter === "," && all.every(({ doubt }) => !doubt));
    const yearLast = firstRows.some((row) => /^\d\d?[-/]\d\d?[-/]/.test(timeCell(layout, row)));
    if (firstRows.length === FIRST_ROWS && marksKnown && (dateOrder || !yearLast)) break;
  }

  if (firstRows.length === 0) throw new InputError(`${path} has a header, on line ${header.line}, but no data rows.`);
  if (!dateOrder && doubtfulDate) {
    throw new InputError(
      `${path}:${doubtfulDate.line}: ${quoted(doubtfulDate.cell)} could be day first or month first, and no row settles it. ` +
        "Set signals.time.dateOrder to dmy or mdy.",
    );
  }
  const width = namedWidth(layout);
  const short = firstRows.filter(({ cells }) => cells.length < width).length;
  const raggedRows = header.delimiter !== SPACES && short >= Math.max(3, firstRows.length / 10);
  return { firstRows, dateOrder, raggedRows, ...settleMarks(layout, evidence) };
}

function markOf(evidence: MarkEvidence[]): DecimalMark | undefined {
  const lead = evidence.reduce((sum, seen) => sum + seen["."] - seen[","], 0);
  if (evidence.every((seen) => seen["."] + seen[","] === 0)) return undefined;
  return lead >= 0 ? "." : ",";
}

/** A column's own numbers decide, then those of the others. */
function settleMarks(
  { path, header }: Layout,
  evidence: Map<number, MarkEvidence>,
): Pick<Survey, "marks" | "warnings"> {
  const common = markOf([...evidence.values()]);
  const marks = new Map<number, DecimalMark>();
  const warnings: Notice[] = [];
  for (const [index, seen] of evidence) {
    const own = markOf([seen]);
    const mark = own ?? common ?? ".";
    marks.set(index, mark);
    if (own || !seen.doubt) continue;

    const { line, cell } = seen.doubt;
    const asDecimal = cell.replace(",", ".");
    const asThousands = cell.replace(/[.,]/, "");
    const where = `${path}:${line}: ${quoted(cell)} in column ${quoted(header.headings[index]!.text, 100)}`;
    const isDecimal = cell.includes(mark);
    // Semicolons between cells suggest a decimal comma, and so a point between thousands.
    if (!common && (!isDecimal || header.delimiter === ";")) {
      throw new InputError(
        `${where} could be ${asDecimal} or ${asThousands}, and no other number settles it. ` +
          "Save the file with commas between cells, a decimal point and no thousands separator.",
      );
    }
    if (isDecimal && (common || header.delimiter === ",")) continue;
    const [taken, other] = isDecimal ? [asDecimal, asThousands] : [asThousands, asDecimal];
    warnings.push({ code: "trace-number-format", message: `${where} was read as ${taken}, not ${other}.` });
  }
  return { marks, warnings };
}
