import { endianness } from "node:os";
import type { DecimalMark } from "./numbers.ts";

/** What is wanted of a column: a number with this decimal mark, or its text. */
export type CellKind = DecimalMark | "text";

export const PLAIN_DELIMITERS = [",", ";", "\t", "|"];

const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const QUOTE = 0x22;
const HASH = 0x23;
const PLUS = 0x2b;
const MINUS = 0x2d;
const ZERO = 0x30;
const BACKTICK = 0x60;
const LOWER_CASE = 0x20;
const LETTER_E = 0x65;

/** Beside the codes of the decimal marks. */
const SKIPPED = -1;
const TEXT = -2;
export const NOT_PLAIN = -1;

/** Those that a double holds exactly. */
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/**
 * Reads a line as loggers write nearly all of them, in one pass and without a string for each cell: every cell there,
 * and bare numbers where numbers are wanted. It declines any other line, and leaves it to `splitRecords`.
 */
export class PlainLines {
  /** Of the last line, by column. NaN for an empty cell. */
  readonly numbers: Float64Array;
  readonly texts: string[];
  readonly #kinds: Int32Array;
  readonly #delimiter: number;
  readonly #fewestCells: number;
  #text = "";
  #codes = new Uint16Array(0);

  /** `kinds` has an entry for each column of the header. */
  constructor(delimiter: string, kinds: (CellKind | undefined)[], fewestCells: number) {
    this.numbers = new Float64Array(kinds.length);
    this.texts = kinds.map(() => "");
    this.#kinds = Int32Array.from(kinds, (kind) => (kind === "text" ? TEXT : (kind?.charCodeAt(0) ?? SKIPPED)));
    this.#delimiter = delimiter.charCodeAt(0);
    this.#fewestCells = fewestCells;
  }

  /** Its characters are copied into an array, which is read about twice as fast. */
  load(wholeLines: string): void {
    this.#text = wholeLines;
    if (this.#codes.length < wholeLines.length) this.#codes = new Uint16Array(2 * wholeLines.length);
    const bytes = Buffer.from(this.#codes.buffer, 0, 2 * wholeLines.length);
    bytes.write(wholeLines, "utf16le");
    if (endianness() === "BE") bytes.swap16();
  }

  /** Where the next line starts, or NOT_PLAIN. */
  read(start: number): number {
    const kinds = this.#kinds;
    const delimiter = this.#delimiter;
    const codes = this.#codes;
    let at = start;
    let code = delimiter;
    let cell = 0;
    for (; code === delimiter && cell < kinds.length; cell++) {
      const isQuoted = codes[at]! === QUOTE;
      const stop = isQuoted ? QUOTE : delimiter;
      const kind = kinds[cell]!;
      if (isQuoted) at++;
      at = kind < 0 ? this.#readText(at, stop, cell) : this.#readNumber(at, kind === stop ? -1 : kind, cell);
      if (at === NOT_PLAIN || (isQuoted && codes[at++]! !== QUOTE)) return NOT_PLAIN;
      code = codes[at++]!;
    }
    while (code === delimiter) code = codes[at++]!;
    if (cell < this.#fewestCells || (code !== LF && code !== CR)) return NOT_PLAIN;
    return code === CR && at < this.#text.length && codes[at]! === LF ? at + 1 : at;
  }

  #readText(start: number, stop: number, cell: number): number {
    const codes = this.#codes;
    let at = start;
    let code = codes[at]!;
    if (cell === 0 && (code === HASH || code === BACKTICK)) return NOT_PLAIN;
    while (code !== stop && (code > QUOTE || (code !== LF && code !== CR && code !== QUOTE))) code = codes[++at]!;
    if (this.#kinds[cell] === TEXT) this.texts[cell] = this.#text.slice(start, at);
    return at;
  }

  #readNumber(from: number, mark: number, cell: number): number {
    const codes = this.#codes;
    let at = from;
    let code = codes[at]!;
    while (code === SPACE) code = codes[++at]!;
    const start = at;
    const isNegative = code === MINUS;
    if (isNegative || code === PLUS) code = codes[++at]!;

    let whole = 0;
    let digits = -at;
    let power = 0;
    for (; isDigit(code); code = codes[++at]!) whole = whole * 10 + (code - ZERO);
    digits += at;
    if (code === mark) {
      for (code = codes[++at]!; isDigit(code); code = codes[++at]!, power--) whole = whole * 10 + (code - ZERO);
      digits -= power;
    }
    if (digits === 0) {
      this.numbers[cell] = Number.NaN;
      return at === start ? at : NOT_PLAIN;
    }
    if ((code | LOWER_CASE) === LETTER_E) {
      const sign = codes[++at]!;
      if (sign === MINUS || sign === PLUS) at++;
      if (!isDigit(codes[at]!)) return NOT_PLAIN;
      let exponent = 0;
      for (code = codes[at]!; isDigit(code); code = codes[++at]!) exponent = exponent * 10 + (code - ZERO);
      power += sign === MINUS ? -exponent : exponent;
    }

    // With both operands exact, one multiplication or division rounds as Number() does.
    if (whole <= Number.MAX_SAFE_INTEGER && Math.abs(power) < POWERS_OF_TEN.length) {
      const size = power < 0 ? whole / POWERS_OF_TEN[-power]! : whole * POWERS_OF_TEN[power]!;
      this.numbers[cell] = isNegative ? -size : size;
    } else this.numbers[cell] = Number(this.#text.slice(start, at).replace(",", "."));
    while (code === SPACE) code = codes[++at]!;
    return at;
  }
}

function isDigit(code: number): boolean {
  return code >= ZERO && code <= ZERO + 9;
}
