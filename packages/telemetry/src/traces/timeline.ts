import { InputError, type SignalName } from "@raceway/config";
import type { Columns, Frame } from "@raceway/twin";
import { isMotion } from "../signals.ts";

/** An empty cell, as distinct from NaN, which says that the value is not known and so ends a hold. */
export const EMPTY = Number.POSITIVE_INFINITY;

const FRAME_ROWS = 4096;
const MOST_ROWS_A_STAMP = 100_000;

/** The median distance between neighbouring times that differ. */
export function typicalStep(timesUs: ArrayLike<number>): number | undefined {
  const steps = Array.from(timesUs, (time, at) => Math.abs(time - (timesUs[at - 1] ?? time))).filter((step) => step);
  return steps.sort((a, b) => a - b)[(steps.length - 1) >> 1];
}

export interface TimelineOptions {
  path: string;
  signals: SignalName[];
  /** The usual step from one stamp to the next. */
  tickUs: number | undefined;
  holdUs: number;
  /** Passed on in each frame. */
  periodUs: number | undefined;
}

/** Turns stamped rows into frames: spreads rows that share a stamp over its tick, and holds slower channels. */
export class Timeline {
  readonly #options: TimelineOptions;
  readonly #width: number;
  readonly #held: { holds: boolean; value: number; sinceUs: number }[];
  /** The values of the rows that share `#stampUs`, one row after another. */
  readonly #run: number[] = [];
  #runRows = 0;
  #stampUs = Number.NaN;
  #timeUs = new Float64Array(FRAME_ROWS);
  #columns: Float64Array[];
  #rows = 0;
  #ready: Frame[] = [];

  constructor(options: TimelineOptions) {
    this.#options = options;
    this.#width = options.signals.length;
    // Holding a position or a speed would invent a stop, or travel.
    this.#held = options.signals.map((signal) => ({ holds: !isMotion(signal), value: Number.NaN, sinceUs: 0 }));
    this.#columns = options.signals.map(() => new Float64Array(FRAME_ROWS));
  }

  /** Takes the row at `rows[at]`: its stamp, then a value for each signal. */
  add(rows: Float64Array, at: number): void {
    const stampUs = rows[at]!;
    if (stampUs !== this.#stampUs) {
      this.#endRun(stampUs - this.#stampUs);
      this.#stampUs = stampUs;
    } else if (this.#completesLastRow(rows, at + 1)) return;
    const to = this.#runRows++ * this.#width;
    for (let column = 0; column < this.#width; column++) this.#run[to + column] = rows[at + 1 + column]!;
    if (this.#runRows > MOST_ROWS_A_STAMP) throw this.#standstill();
  }

  /** The frames that have filled up since the last call. */
  take(): Frame[] {
    const ready = this.#ready;
    this.#ready = [];
    return ready;
  }

  finish(): Frame[] {
    this.#endRun(Number.NaN);
    if (this.#rows > 0) this.#endFrame();
    return this.take();
  }

  /** Some exports give each channel a row of its own. Such rows are one sample. */
  #completesLastRow(rows: Float64Array, from: number): boolean {
    const last = (this.#runRows - 1) * this.#width;
    for (let column = 0; column < this.#width; column++) {
      if (rows[from + column] !== EMPTY && this.#run[last + column] !== EMPTY) return false;
    }
    for (let column = 0; column < this.#width; column++) {
      if (rows[from + column] !== EMPTY) this.#run[last + column] = rows[from + column]!;
    }
    return true;
  }

  #endRun(stepUs: number): void {
    const usualUs = this.#options.tickUs ?? 0;
    // Before a gap, the tick is the usual one and not the whole silence.
    const tickUs = stepUs > 0 && stepUs < 1.5 * usualUs ? stepUs : usualUs;
    let shown = 0;
    let timeUs = this.#stampUs;
    for (let row = 0; row < this.#runRows; row++) {
      // A repeat keeps the time of the row it repeats, but uses up its slot: in a coarse log it was a real sample.
      if (row > 0 && !this.#repeats(row, shown)) {
        if (tickUs < this.#runRows) throw this.#standstill();
        shown = row;
        timeUs = this.#stampUs + Math.round((row * tickUs) / this.#runRows);
      }
      this.#append(timeUs, shown * this.#width);
    }
    this.#runRows = 0;
  }

  #repeats(row: number, earlier: number): boolean {
    for (let column = 0; column < this.#width; column++) {
      const value = this.#run[row * this.#width + column]!;
      const before = this.#run[earlier * this.#width + column]!;
      if (value !== EMPTY && value !== before && !Object.is(value, before)) return false;
    }
    return true;
  }

  #append(timeUs: number, from: number): void {
    this.#timeUs[this.#rows] = timeUs;
    for (let column = 0; column < this.#width; column++) {
      const held = this.#held[column]!;
      let value = this.#run[from + column]!;
      if (value === EMPTY) {
        const ageUs = timeUs - held.sinceUs;
        value = held.holds && ageUs >= 0 && ageUs <= this.#options.holdUs ? held.value : Number.NaN;
      } else {
        held.value = value;
        held.sinceUs = timeUs;
      }
      this.#columns[column]![this.#rows] = value;
    }
    if (++this.#rows === FRAME_ROWS) this.#endFrame();
  }

  #endFrame(): void {
    const { signals, periodUs } = this.#options;
    const columns: Columns = {};
    for (const [at, signal] of signals.entries()) columns[signal] = this.#columns[at]!.subarray(0, this.#rows);
    const timeUs = this.#timeUs.subarray(0, this.#rows);
    this.#ready.push(periodUs === undefined ? { timeUs, columns } : { timeUs, periodUs, columns });
    this.#timeUs = new Float64Array(FRAME_ROWS);
    this.#columns = signals.map(() => new Float64Array(FRAME_ROWS));
    this.#rows = 0;
  }

  #standstill(): InputError {
    return new InputError(
      `${this.#options.path}: the time stands still for ${this.#runRows} rows, so they cannot be placed. ` +
        "Export it with finer times, or remove the time column and set samplePeriod.",
    );
  }
}
