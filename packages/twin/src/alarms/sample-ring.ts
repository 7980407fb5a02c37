import { COLUMN_NAMES, type ColumnName, newWindow, type Window } from "../motion/window.ts";

/** Two rows are kept of each slot, which is every sample up to 1 kHz. */
const SLOT_US = 2000;
const FEWEST_ROWS = 32;
const LARGEST_STEP_ROWS = 1024;
/** Times are kept in 32 bits, from an origin that moves up before they run out. */
const FARTHEST_OFFSET_US = 2 ** 30;

function capacityFor(rows: number): number {
  let capacity = FEWEST_ROWS;
  while (capacity < rows) capacity += Math.min(capacity, LARGEST_STEP_ROWS);
  return capacity;
}

/** The other columns share one that is unknown. A whole window of a waveform's length would take a megabyte. */
function narrowWindow(length: number, names: ColumnName[]): Window {
  const window = newWindow();
  const unknown = new Float64Array(length + 1).fill(Number.NaN);
  for (const name of COLUMN_NAMES) window[name] = names.includes(name) ? unknown.slice() : unknown;
  window.length = length;
  return window;
}

/** A column takes no room until it varies. Many never do, such as a temperature that nobody sends. */
interface Track {
  name: ColumnName;
  constant: number;
  values: Float32Array | undefined;
}

/** The newest rows of some of a window's columns, in single precision. It grows only as far as the rate needs. */
export class SampleRing {
  /** The time of the last row that was merged with others. */
  thinnedUs = Number.NEGATIVE_INFINITY;
  readonly #tracks: Track[];
  #originUs = Number.NaN;
  #offsetsUs = new Int32Array(0);
  #first = 0;
  #length = 0;

  constructor(names: ColumnName[]) {
    this.#tracks = names.map((name) => ({ name, constant: Number.NaN, values: undefined }));
  }

  get newestUs(): number {
    return this.#timeUs(this.#length - 1);
  }

  get bytes(): number {
    return this.#tracks.reduce((sum, { values }) => sum + (values?.byteLength ?? 0), this.#offsetsUs.byteLength);
  }

  /** Rows in the order of time. Those from before `keepFromUs`, at most minutes before the last, may be left out or overwritten. */
  add(window: Window, from: number, to: number, keepFromUs: number): void {
    const { timeUs } = window;
    let row = from;
    while (row < to && timeUs[row]! < keepFromUs) row++;
    if (row === to) return;
    if (!(timeUs[to - 1]! - this.#originUs < FARTHEST_OFFSET_US)) this.#moveOrigin(keepFromUs);
    if (this.#length === 0) this.#startWith(window, row);
    while (row < to) {
      const past = this.#firstCrowded(timeUs, row, to);
      if (past > row) this.#append(window, row, past, keepFromUs);
      row = past < to ? this.#mergeSlot(window, past, to) : to;
    }
  }

  /** Gives back the memory of the rows before this time. */
  forgetBefore(timeUs: number): void {
    this.#drop(timeUs, this.#length);
    if (capacityFor(this.#length) < this.#offsetsUs.length) this.#resize(capacityFor(this.#length));
  }

  /** The columns that are not kept are unknown. Not to be changed. */
  between(fromUs: number, toUs: number): Window {
    let first = 0;
    let past = this.#length;
    while (first < past && this.#timeUs(first) < fromUs) first++;
    while (past > first && this.#timeUs(past - 1) > toUs) past--;
    const names = this.#tracks.map(({ name }) => name);
    const window = narrowWindow(past - first, ["timeUs", ...names]);
    for (let index = first; index < past; index++) window.timeUs[index - first] = this.#timeUs(index);
    for (const { name, constant, values } of this.#tracks) {
      const column = window[name];
      for (let index = first; index < past; index++) {
        column[index - first] = values ? values[this.#at(index)]! : Math.fround(constant);
      }
    }
    return window;
  }

  #startWith(window: Window, row: number): void {
    this.#originUs = window.timeUs[row]!;
    for (const track of this.#tracks) track.constant = window[track.name][row]!;
  }

  #moveOrigin(keepFromUs: number): void {
    this.#drop(keepFromUs, this.#length);
    const shiftUs = this.#offsetsUs[this.#first] ?? 0;
    for (let index = 0; index < this.#length; index++) this.#offsetsUs[this.#at(index)]! -= shiftUs;
    this.#originUs += shiftUs;
  }

  /** The first row that would be the third in its slot. */
  #firstCrowded(timesUs: Float64Array, from: number, to: number): number {
    let earlierUs = this.#timeUs(this.#length - 2);
    let laterUs = this.#timeUs(this.#length - 1);
    for (let row = from; row < to; row++) {
      const timeUs = timesUs[row]!;
      if (timeUs - earlierUs < SLOT_US && earlierUs >= Math.floor(timeUs / SLOT_US) * SLOT_US) return row;
      earlierUs = laterUs;
      laterUs = timeUs;
    }
    return to;
  }

  #append(window: Window, from: number, to: number, keepFromUs: number): void {
    const count = to - from;
    this.#drop(keepFromUs, this.#length + count - this.#offsetsUs.length);
    if (this.#length + count > this.#offsetsUs.length) this.#resize(capacityFor(this.#length + count));
    const at = this.#at(this.#length);
    const wrap = Math.min(to, from + this.#offsetsUs.length - at);
    this.#write(window, from, wrap, at);
    if (wrap < to) this.#write(window, wrap, to, 0);
    this.#length += count;
  }

  #write(window: Window, from: number, to: number, start: number): void {
    const { timeUs } = window;
    const offsetsUs = this.#offsetsUs;
    const originUs = this.#originUs;
    for (let row = from, at = start; row < to; row++, at++) offsetsUs[at] = timeUs[row]! - originUs;
    for (const track of this.#tracks) {
      const column = window[track.name];
      const values = track.values ?? this.#valuesIfVarying(track, column, from, to);
      if (values) for (let row = from, at = start; row < to; row++, at++) values[at] = column[row]!;
    }
  }

  #valuesIfVarying(track: Track, column: Float64Array, from: number, to: number): Float32Array | undefined {
    const { constant } = track;
    let row = from;
    if (Number.isNaN(constant)) while (row < to && Number.isNaN(column[row])) row++;
    else while (row < to && column[row] === constant) row++;
    if (row < to) track.values = new Float32Array(this.#offsetsUs.length).fill(constant);
    return track.values;
  }

  /**
   * Takes the rest of a slot, and gives the row after it. The slot's two rows hold each column's least and greatest
   * value, in the order in which they came.
   */
  #mergeSlot(window: Window, from: number, to: number): number {
    const { timeUs } = window;
    const endUs = (Math.floor(timeUs[from]! / SLOT_US) + 1) * SLOT_US;
    let past = from + 1;
    while (past < to && timeUs[past]! < endUs) past++;
    const earlier = this.#at(this.#length - 2);
    const later = this.#at(this.#length - 1);
    for (const track of this.#tracks) {
      const column = window[track.name];
      const values = track.values ?? this.#valuesIfVarying(track, column, from, past);
      if (!values) continue;
      for (let row = from; row < past; row++) {
        const value = column[row]!;
        const a = values[earlier]!;
        const b = values[later]!;
        if (Number.isNaN(value) || (value - a) * (value - b) <= 0) continue;
        if (Number.isNaN(a) || Math.abs(value - b) > Math.abs(value - a)) values[earlier] = b;
        values[later] = value;
      }
    }
    this.thinnedUs = timeUs[past - 1]!;
    this.#offsetsUs[later] = this.thinnedUs - this.#originUs;
    return past;
  }

  #at(index: number): number {
    const at = this.#first + index;
    return at < this.#offsetsUs.length ? at : at - this.#offsetsUs.length;
  }

  #timeUs(index: number): number {
    return index < 0 ? Number.NEGATIVE_INFINITY : this.#originUs + this.#offsetsUs[this.#at(index)]!;
  }

  /** At most `most` of the rows before that time. */
  #drop(beforeUs: number, most: number): void {
    let count = Math.min(most, this.#length);
    while (count > 0 && this.#timeUs(count - 1) >= beforeUs) count--;
    if (count <= 0) return;
    this.#first = this.#at(count);
    this.#length -= count;
  }

  #resize(capacity: number): void {
    const moved = <Column extends Int32Array | Float32Array>(old: Column, column: Column): Column => {
      for (let index = 0; index < this.#length; index++) column[index] = old[this.#at(index)]!;
      return column;
    };
    for (const track of this.#tracks) track.values &&= moved(track.values, new Float32Array(capacity));
    this.#offsetsUs = moved(this.#offsetsUs, new Int32Array(capacity));
    this.#first = 0;
  }
}
