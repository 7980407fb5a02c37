import { InputError, type Notice } from "@raceway/config";
import { excerpt, quoted } from "../../excerpt.ts";
import { MOST_COLUMNS } from "../limits.ts";
import { type DecimalMark, readNumber } from "../table/numbers.ts";
import type { ReadOptions } from "../trace.ts";

/** One series of an export, with times of its own. */
export interface Channel {
  name: string;
  /** Another name that it answers to. */
  alias?: string;
  unit?: string;
  /** What tells it from others of its name. */
  tags?: Record<string, string>;
  /** Said only to someone who reads this channel. */
  caution?: string;
}

/** Takes a channel's samples. */
export interface Track {
  /** NaN is a value that is written as unknown. False: the value does not fit the signal. */
  add(timeUs: number, value: number): boolean;
  /** Whether text in it is a fault. */
  needsNumbers: boolean;
}

/** How one tool writes its channels. */
export interface Dialect {
  name: string;
  /**
   * `rows`: every channel is named before the first sample, and they advance together, so the file can be streamed.
   * `series`: in any order. `changes`: in any order, and a value stands until the next.
   */
  order: "rows" | "series" | "changes";
  /** Whether a series has one value an instant at most, so that a second is another series's. */
  uniqueTimes?: boolean;
  recognises(head: string): boolean;
  /** Tells `scan` what the file holds, and pauses after each piece of it. */
  read(scan: Scan): AsyncGenerator<void>;
}

interface Listener {
  /** Nothing, for a channel that is not wanted. */
  open(channel: Channel): Track | undefined;
  /** The machine was heard from, on whatever channel. */
  heard?(timeUs: number): void;
}

const FAULTS_SHOWN = 3;
const NOT_KNOWN = /^(?:unavailable|[+-]?nan|#?n\/?a|null|none|-+)$/i;
const FLAG = /^(?:true|false)$/i;

/** One pass over an export: hands samples to their tracks, and keeps account of what cannot be read. */
export class Scan {
  readonly path: string;
  readonly options: ReadOptions;
  readonly channels: Channel[] = [];
  /** Where the reader is, for messages. */
  row = 0;
  rowWord = "line";
  rejected = 0;
  /** Of dates that carry none. */
  timeZone: string | undefined;
  readonly #listener: Listener;
  readonly #faults: string[] = [];
  readonly #notices: Notice[] = [];
  #accepted = 0;
  #acceptedRow = -1;
  #rejectedRow = -1;
  #mark: DecimalMark | undefined;

  constructor(path: string, options: ReadOptions, listener: Listener) {
    this.path = path;
    this.options = options;
    this.#listener = listener;
  }

  open(channel: Channel): Track | undefined {
    if (this.channels.push(channel) > MOST_COLUMNS) {
      throw this.error(`there are over ${MOST_COLUMNS} channels, which is the limit. Export fewer.`);
    }
    return this.#listener.open(channel);
  }

  heard(timeUs: number): void {
    this.#listener.heard?.(timeUs);
  }

  /** The tools write one decimal mark throughout, and only a spreadsheet adds the other, between thousands. */
  number(cell: string): number {
    const [point, comma] = [cell.lastIndexOf("."), cell.lastIndexOf(",")];
    if (point === comma) return readNumber(cell, ".");
    const mark = point > comma ? "." : ",";
    const value = readNumber(cell, mark);
    if (!Number.isNaN(value)) this.#mark ??= mark;
    return mark === this.#mark ? value : Number.NaN;
  }

  /** An empty cell is no sample. */
  sample(track: Track, timeUs: number, cell: string | number): void {
    if (cell === "") return;
    if (!Number.isSafeInteger(timeUs)) {
      this.reject("has no readable time");
      return;
    }
    let value = typeof cell === "number" ? cell : this.number(cell);
    if (Number.isNaN(value) && FLAG.test(String(cell))) value = Number(/^t/i.test(String(cell)));
    const isNumber = Number.isFinite(value);
    if (!track.add(timeUs, isNumber ? value : Number.NaN)) {
      this.reject(`has ${value}, which does not fit the signal's word (see bits under signals)`);
    } else if (!isNumber && track.needsNumbers && !NOT_KNOWN.test(String(cell))) {
      this.reject(`has ${quoted(String(cell), 40)}, not a number`);
    } else if (this.row !== this.#acceptedRow && this.row !== this.#rejectedRow) {
      this.#acceptedRow = this.row;
      this.#accepted++;
    }
  }

  reject(fault: string): void {
    if (this.row === this.#rejectedRow) return;
    this.#rejectedRow = this.row;
    if (this.row === this.#acceptedRow) this.#accepted--;
    if (this.rejected++ < FAULTS_SHOWN) this.#faults.push(`${this.rowWord} ${this.row} ${fault}`);
  }

  warn(code: string, remark: string): void {
    if (code === "trace-cut-off" && this.#notices.some((notice) => notice.code === code)) return;
    this.#notices.push({ code, message: `${this.path}: ${remark}` });
  }

  cutOff(sign: string): void {
    this.warn("trace-cut-off", `the file seems to be cut off: ${sign}. Copy or export it again.`);
  }

  /** A fault of the whole file, with what was noticed on the way, since that is often its cause. */
  error(fault: string): InputError {
    const notes = this.warnings.map(({ message }) => `\nNote: ${message}`).join("");
    return new InputError(`${this.path}: ${fault}${notes}`);
  }

  checkMostlyRead(): void {
    if (this.rejected <= this.#accepted) return;
    throw this.error(
      `${this.rejected} of ${this.rejected + this.#accepted} rows cannot be read. Check that signals names channels of numbers.`,
    );
  }

  get warnings(): Notice[] {
    if (this.rejected === 0) return [...this.#notices];
    const faults = excerpt(this.#faults.join("; "), 400) + (this.rejected > FAULTS_SHOWN ? "; and more" : "");
    const message = `${this.path}: ${this.rejected} ${this.rejected === 1 ? "row" : "rows"} could not be read: ${faults}.`;
    return [...this.#notices, { code: "trace-rows-rejected", message }];
  }
}
