import { type ColumnName, newWindow, type Window } from "../motion/window.ts";

/** Two rows are kept of each slot, which is every sample up to 1 kHz. */
const SLOT_US = 2000;
const FEWEST_ROWS = 32;
const LARGEST_STEP_ROWS = 1024;

function grown(capacity: number): number {
  return Math.max(FEWEST_ROWS, capacity + Math.min(capacity, LARGEST_STEP_ROWS));
}

/** The newest rows of some of a window's columns, in single precision. It grows only as far as the rate needs. */
export class SampleRing {
  /** The time of the last row that was merged with others. */
  thinnedUs = Number.NEGATIVE_INFINITY;
  readonly #names: ColumnName[];
  #timesUs = new Float64Array(0);
  #values = new Float32Array(0);
  #first = 0;
  #length = 0;

  constructor(names: ColumnName[]) {
    this.#names = names;
  }

  get newestUs(): number {
    return this.#length > 0 ? this.#timesUs[this.#at(this.#length - 1)]! : Number.NEGATIVE_INFINITY;
  }

  get bytes(): number {
    return this.#timesUs.byteLength + this.#values.byteLength;
  }

  /** To be taken once for a run of rows. */
  columnsOf(window: Window): Float64Array[] {
    return this.#names.map((name) => window[name]);
  }

  /** Rows from before `keepFromUs` may be overwritten. */
  push(timeUs: number, columns: Float64Array[], row: number, keepFromUs: number): void {
    const slotUs = Math.floor(timeUs / SLOT_US) * SLOT_US;
    if (this.#length >= 2 && this.#timesUs[this.#at(this.#length - 2)]! >= slotUs) {
      this.#merge(timeUs, columns, row);
      return;
    }
    if (this.#length === this.#timesUs.length) {
      if (this.#length > 0 && this.#timesUs[this.#first]! < keepFromUs) this.#dropOldest();
      else this.#resize(grown(this.#length));
    }
    const at = this.#at(this.#length++);
    const values = this.#values;
    const width = columns.length;
    this.#timesUs[at] = timeUs;
    for (let column = 0; column < width; column++) values[at * width + column] = columns[column]![row]!;
  }

  /** Gives back the memory of the rows before this time. */
  forgetBefore(timeUs: number): void {
    while (this.#length > 0 && this.#timesUs[this.#first]! < timeUs) this.#dropOldest();
    let capacity = FEWEST_ROWS;
    while (capacity < this.#length) capacity = grown(capacity);
    if (capacity < this.#timesUs.length) this.#resize(capacity);
  }

  /** The columns that are not kept are unknown. */
  between(fromUs: number, toUs: number): Window {
    const window = newWindow(this.#length);
    const columns = this.columnsOf(window);
    for (let index = 0; index < this.#length; index++) {
      const at = this.#at(index);
      const timeUs = this.#timesUs[at]!;
      if (timeUs < fromUs || timeUs > toUs) continue;
      const row = window.length++;
      window.timeUs[row] = timeUs;
      for (let column = 0; column < columns.length; column++) {
        columns[column]![row] = this.#values[at * columns.length + column]!;
      }
    }
    return window;
  }

  /** The slot's two rows hold each column's least and greatest value, in the order in which they came. */
  #merge(timeUs: number, columns: Float64Array[], row: number): void {
    const values = this.#values;
    const width = columns.length;
    const earlier = this.#at(this.#length - 2) * width;
    const later = this.#at(this.#length - 1) * width;
    for (let column = 0; column < width; column++) {
      const value = columns[column]![row]!;
      const a = values[earlier + column]!;
      const b = values[later + column]!;
      if (Number.isNaN(value) || (value - a) * (value - b) <= 0) continue;
      if (Number.isNaN(a) || Math.abs(value - b) > Math.abs(value - a)) values[earlier + column] = b;
      values[later + column] = value;
    }
    this.#timesUs[later / width] = timeUs;
    this.thinnedUs = timeUs;
  }

  #at(index: number): number {
    const at = this.#first + index;
    return at < this.#timesUs.length ? at : at - this.#timesUs.length;
  }

  #dropOldest(): void {
    this.#first = this.#at(1);
    this.#length--;
  }

  #resize(capacity: number): void {
    const width = this.#names.length;
    const timesUs = new Float64Array(capacity);
    const values = new Float32Array(capacity * width);
    for (let index = 0; index < this.#length; index++) {
      const at = this.#at(index);
      timesUs[index] = this.#timesUs[at]!;
      for (let column = 0; column < width; column++)
        values[index * width + column] = this.#values[at * width + column]!;
    }
    this.#timesUs = timesUs;
    this.#values = values;
    this.#first = 0;
  }
}
