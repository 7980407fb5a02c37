import { InputError, type Notice, toSi } from "@raceway/config";
import { quoted } from "../../excerpt.ts";
import { isMotion } from "../../signals.ts";
import { EMPTY } from "../timeline.ts";
import type { Clock, TimeReader } from "./clock.ts";
import type { AxisLayout, SignalColumn } from "./columns.ts";
import { type DecimalMark, readNumber, splitUnit } from "./numbers.ts";
import type { PlainLines } from "./plain-lines.ts";
import type { TableRecord } from "./records.ts";
import { cellOf, hasShifted, namedWidth, timeCell } from "./rows.ts";
import type { Survey } from "./survey.ts";

/** How programs write a value that they do not have. */
const NOT_KNOWN = /^(?:[+-]?nan|#?n\/?a|null|none|undefined|-+)$/i;
const FLAG = /^(?:true|false)$/i;
const FAULTS_SHOWN = 3;

/** One pass over a table's rows: turns cells into SI numbers, and keeps account of those that it cannot. */
export class RowReader {
  rejected = 0;
  readonly #layout: AxisLayout;
  readonly #readTime: TimeReader;
  readonly #ofCount: Clock["ofCount"];
  readonly #marks: DecimalMark[];
  readonly #fewestCells: number;
  readonly #faults: string[] = [];
  /** For each column, how many numbers it has held. */
  readonly #numbers: number[];
  readonly #stride: number;
  #accepted = 0;
  #values = new Float64Array(0);
  #length = 0;

  constructor(layout: AxisLayout, survey: Survey, clock: Clock) {
    this.#layout = layout;
    this.#readTime = clock.reader();
    this.#ofCount = clock.ofCount;
    this.#stride = layout.columns.length + 1;
    this.#marks = layout.columns.map(({ heading }) => survey.marks.get(heading.index)!);
    this.#fewestCells = survey.raggedRows ? 0 : namedWidth(layout.header);
    this.#numbers = layout.columns.map(() => 0);
  }

  read(rows: TableRecord[]): void {
    for (const row of rows) if (this.#readRow(row, this.#room(), this.#length)) this.#accept();
  }

  /** Takes the line that `plain` has just read, if nothing is amiss with it. If not, it must be read as a record. */
  readPlain({ numbers, texts }: PlainLines): boolean {
    const { time, columns } = this.#layout;
    const values = this.#room();
    const at = this.#length;
    let filled = false;
    for (let column = 0; column < columns.length; column++) {
      const conversion = columns[column]!;
      const raw = numbers[conversion.heading.index]!;
      let value = EMPTY;
      if (!Number.isNaN(raw)) {
        filled = true;
        value = toSi(conversion, raw);
        if (!Number.isFinite(value)) return false;
      }
      values[at + 1 + column] = value;
    }
    if (!filled) return false;
    // Last, since a clock may count the rows that it is shown.
    const timeUs = this.#ofCount ? this.#ofCount(numbers[time!.index]!) : this.#readTime({ line: 0, cells: texts });
    if (Number.isNaN(timeUs)) return false;
    values[at] = timeUs;
    for (let column = 0; column < columns.length; column++) {
      if (values[at + 1 + column] !== EMPTY) this.#numbers[column]!++;
    }
    this.#accept();
    return true;
  }

  /** The good rows since the last call, one after another: a time in µs, then a value for each column. */
  take(): Float64Array {
    const rows = this.#values.slice(0, this.#length);
    this.#length = 0;
    return rows;
  }

  /** Throws when too little of the file could be read for the rest to be trusted. */
  checkWhole(): void {
    const { path, columns } = this.#layout;
    if (this.rejected > this.#accepted) {
      throw new InputError(
        `${path}: ${this.rejected} of ${this.rejected + this.#accepted} rows cannot be read.\n  ${this.#faults.join("\n  ")}\n` +
          "Cells must be numbers, in a unit that fits the signal. Check also that signals names the right columns.",
      );
    }
    if (!columns.some(({ signal }, at) => isMotion(signal) && this.#numbers[at]! > 0)) {
      throw new InputError(`${path} has no data rows with a position or a speed.`);
    }
  }

  get warnings(): Notice[] {
    const { path, columns } = this.#layout;
    const warnings = columns
      .filter((_, at) => this.#accepted > 0 && this.#numbers[at] === 0)
      .map(({ heading }) => ({
        code: "trace-column-empty",
        message: `${path}: column ${quoted(heading.text, 100)} holds no numbers.`,
      }));
    if (this.rejected === 0) return warnings;
    const count = this.rejected === 1 ? "1 row was" : `${this.rejected} rows were`;
    const more = this.rejected > FAULTS_SHOWN ? "; and more" : "";
    const message = `${path}: ${count} left out: ${this.#faults.join("; ")}${more}.`;
    return [...warnings, { code: "trace-rows-rejected", message }];
  }

  /** The values, with room for another row. */
  #room(): Float64Array {
    if (this.#length === this.#values.length) {
      const wider = new Float64Array(2 * this.#length + this.#stride);
      wider.set(this.#values);
      this.#values = wider;
    }
    return this.#values;
  }

  #accept(): void {
    this.#length += this.#stride;
    this.#accepted++;
  }

  #readRow(row: TableRecord, values: Float64Array, at: number): boolean {
    const { header, columns } = this.#layout;
    // First, so that without a time column a bad row still takes up its sample period.
    const timeUs = this.#readTime(row);
    const { cells } = row;
    if (hasShifted(header, row, this.#fewestCells)) {
      return this.#reject(row, `has ${cells.length} cells where the header has ${namedWidth(header)}`);
    }
    if (Number.isNaN(timeUs)) return this.#reject(row, `has ${quoted(timeCell(this.#layout, row), 40)} for a time`);

    values[at] = timeUs;
    let filled = false;
    for (let column = 0; column < columns.length; column++) {
      const conversion = columns[column]!;
      const { heading, bits, signal } = conversion;
      const cell = cellOf(row, heading.index);
      let value = EMPTY;
      if (cell !== "") {
        filled = true;
        const isFlag = signal === "lubricated" && FLAG.test(cell);
        const mark = this.#marks[column]!;
        const raw = isFlag ? Number(/^t/i.test(cell)) : readNumber(cell, mark);
        value = Number.isNaN(raw) ? readAmount(cell, mark, conversion) : toSi(conversion, raw);
        if (Number.isFinite(value)) this.#numbers[column]!++;
        else if (!NOT_KNOWN.test(cell)) {
          const wanted = bits && Number.isFinite(raw) ? `a ${bits}-bit word (see signals.${signal}.bits)` : "a number";
          return this.#reject(row, `has ${quoted(cell, 40)} in column ${quoted(heading.text)}, not ${wanted}`);
        }
      }
      values[at + 1 + column] = value;
    }
    // A row with none of this axis's signals belongs to a faster channel.
    return filled;
  }

  #reject({ line }: TableRecord, fault: string): false {
    if (this.rejected++ < FAULTS_SHOWN) this.#faults.push(`line ${line} ${fault}`);
    return false;
  }
}

/** A cell with its own unit, as in Grafana's formatted data, which goes from "950 N" to "1.2 kN". */
function readAmount(cell: string, mark: DecimalMark, column: SignalColumn): number {
  const { digits, unit } = splitUnit(cell);
  const conversion = unit === undefined ? undefined : column.inUnit(unit);
  return conversion ? toSi(conversion, readNumber(digits, mark)) : Number.NaN;
}
