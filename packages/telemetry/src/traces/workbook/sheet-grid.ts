import { InputError } from "@raceway/config";
import { excerpt } from "../../excerpt.ts";
import { LONGEST_LINE, MOST_COLUMNS, tooManyColumns } from "../limits.ts";
import { CELLS, type Grid, HEAD_CHARACTERS, HEAD_ROWS } from "../table/grid.ts";
import type { TableRecord } from "../table/records.ts";
import { probeFile } from "../text-file.ts";
import { damaged, type XmlReader } from "./archive.ts";
import { numberText, RichText } from "./cell-text.ts";
import type { Sheet, Workbook } from "./workbook.ts";

/** Stands in the cell, so that the message about its row gives the cause. */
const NOT_CALCULATED = "=formula with no saved result";

/** A worksheet as the rows of text that saving it as CSV would give. */
export async function sheetGrid(book: Workbook, sheet: Sheet): Promise<Grid> {
  const { archive } = book;
  const { size } = await probeFile(archive.path);
  const head: SheetRow[] = [];
  const first = new SheetReader(book);
  let characters = 0;
  for await (const _ of archive.stream(sheet.part, first)) {
    for (const row of first.take().slice(0, HEAD_ROWS - head.length)) {
      head.push(row);
      characters += row.texts.join().length;
    }
    if (head.length === HEAD_ROWS || characters > HEAD_CHARACTERS) break;
  }
  const headWidth = Math.max(0, ...head.map(({ columns }) => columns.at(-1)! + 1));
  return {
    path: book.sheets.length > 1 ? `${archive.path}[${excerpt(sheet.name)}]` : archive.path,
    delimiters: [CELLS],
    head: () => head.map((row) => recordOf(row, headWidth)),
    async *rows({ lastLine, width }, options) {
      const reader = new SheetReader(book);
      for await (const share of archive.stream(sheet.part, reader)) {
        yield reader.take().flatMap((row) => (row.line > lastLine ? [recordOf(row, width)] : []));
        options?.onProgress?.(Math.round(share * size), size);
      }
    },
  };
}

/** The cells that hold something, from left to right. */
interface SheetRow {
  line: number;
  columns: number[];
  texts: string[];
}

/** Cells cannot shift in a sheet, so a note beside the table does not spoil its row. */
function recordOf({ line, columns, texts }: SheetRow, width: number): TableRecord {
  const cells = new Array<string>(width).fill("");
  for (const [at, column] of columns.entries()) if (column < width) cells[column] = texts[at]!;
  return { line, cells };
}

class SheetReader implements XmlReader {
  readonly #book: Workbook;
  readonly #inline = new RichText();
  #ready: SheetRow[] = [];
  #row: SheetRow = { line: 0, columns: [], texts: [] };
  #rowCharacters = 0;
  #column = -1;
  #cell: Record<string, string> = {};
  #stored = "";
  #inValue = false;
  #hasFormula = false;
  #hasResults: boolean;

  constructor(book: Workbook) {
    this.#book = book;
    this.#hasResults = !book.awaitsCalculation;
  }

  /** The rows that have ended since the last call. */
  take(): SheetRow[] {
    const ready = this.#ready;
    this.#ready = [];
    return ready;
  }

  open(name: string, attributes: Record<string, string>): void {
    if (name === "c") this.#startCell(attributes);
    else if (name === "v") this.#inValue = true;
    else if (name === "f") this.#hasFormula = true;
    else if (name === "row") {
      this.#row = { line: Number(attributes.r) || this.#row.line + 1, columns: [], texts: [] };
      this.#rowCharacters = 0;
      this.#column = -1;
    } else if (this.#cell.t === "inlineStr") this.#inline.open(name);
  }

  text(text: string): void {
    if (this.#inValue) this.#stored += text;
    else this.#inline.text(text);
  }

  close(name: string): void {
    this.#inValue = false;
    this.#inline.close(name);
    if (name === "c") this.#endCell();
    else if (name === "row" && this.#row.texts.length > 0) this.#ready.push(this.#row);
  }

  #startCell(attributes: Record<string, string>): void {
    const { path } = this.#book.archive;
    const column = attributes.r === undefined ? this.#column + 1 : columnOf(attributes.r);
    if (column >= MOST_COLUMNS) throw tooManyColumns(path, this.#row.line);
    if (column <= this.#column) throw damaged(path, `the cells of row ${this.#row.line} are out of order`);
    this.#column = column;
    this.#cell = attributes;
    this.#stored = "";
    this.#hasFormula = false;
  }

  #endCell(): void {
    const text = this.#cellText();
    if (text.trim() === "") return;
    this.#row.columns.push(this.#column);
    this.#row.texts.push(text);
    this.#rowCharacters += text.length;
    if (this.#rowCharacters > LONGEST_LINE) {
      throw new InputError(`${this.#book.archive.path}: row ${this.#row.line} is over 1 MiB, which is the limit.`);
    }
  }

  #cellText(): string {
    const { archive, strings, numberKinds, dateSystem } = this.#book;
    const { t: type = "n", s: style = "0" } = this.#cell;
    const stored = this.#stored.trim();
    if (type === "inlineStr") return this.#inline.take();
    if (this.#hasFormula && type === "n") {
      // Programs that cannot calculate store nothing, or 0 for every formula.
      if (stored === "" || (stored === "0" && !this.#hasResults)) return NOT_CALCULATED;
      this.#hasResults = true;
    }
    if (stored === "") return "";
    if (type === "n") return numberText(stored, numberKinds[Number(style)] ?? "plain", dateSystem);
    if (type === "b") return stored === "1" ? "TRUE" : "FALSE";
    if (type !== "s") return stored;
    const shared = strings[Number(stored)];
    if (shared === undefined) throw damaged(archive.path, `a text of row ${this.#row.line} is missing`);
    return shared;
  }
}

/** A1 is in column 0, and AA7 in 26. */
function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) column = column * 26 + (reference.charCodeAt(at) & 31);
  return column - 1;
}
