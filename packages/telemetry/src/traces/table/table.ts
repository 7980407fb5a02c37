import { type AxisSpec, InputError, type Notice } from "@raceway/config";
import type { Frame } from "@raceway/twin";
import { Timeline, typicalStep } from "../timeline.ts";
import type { ReadOptions, Trace } from "../trace.ts";
import { type Clock, findClock } from "./clock.ts";
import { type AxisLayout, layOut, wantedNames } from "./columns.ts";
import type { Grid } from "./grid.ts";
import { noHeader, seekHeader } from "./header.ts";
import { lastRowFirst } from "./reversal.ts";
import { RowReader } from "./row-reader.ts";
import { dataRows } from "./rows.ts";
import { type Survey, survey } from "./survey.ts";
import { plainLinesOf, textRows } from "./text-rows.ts";

/** Reads any table with a header. */
export async function readTable(grid: Grid, axis: AxisSpec, options: ReadOptions): Promise<Trace> {
  const header = seekHeader(grid, wantedNames(axis));
  if (!header) throw noHeader(grid);
  const layout = layOut(grid, header, axis);
  const spelling = await survey(layout, axis.signals, options);
  if (spelling.doubts[0]) throw new InputError(spelling.doubts[0]);
  const clock = findClock(layout, spelling, axis.signals?.time, axis.sampling.period);
  return new Table(axis, layout, spelling, clock, options);
}

class Table implements Trace {
  readonly dated: boolean;
  readonly frames: AsyncIterable<Frame> = { [Symbol.asyncIterator]: () => this.#read() };
  readonly #axis: AxisSpec;
  readonly #layout: AxisLayout;
  readonly #survey: Survey;
  readonly #clock: Clock;
  readonly #options: ReadOptions;
  readonly #tickUs: number | undefined;
  readonly #newestFirst: boolean;
  #reader: RowReader | undefined;

  constructor(axis: AxisSpec, layout: AxisLayout, spelling: Survey, clock: Clock, options: ReadOptions) {
    this.#options = options;
    this.dated = clock.dated;
    this.#axis = axis;
    this.#layout = layout;
    // Many files may be open at once, and their first rows are not needed again.
    this.#survey = { ...spelling, firstRows: [] };
    this.#clock = clock;
    const times = spelling.firstRows.map(clock.reader()).filter(Number.isFinite);
    const { forward, back } = new Steps().count(times, 1);
    this.#tickUs = typicalStep(times);
    this.#newestFirst = back > forward;
  }

  get rejectedRows(): number {
    return this.#reader?.rejected ?? 0;
  }

  get warnings(): Notice[] {
    return [...this.#layout.warnings, ...this.#survey.warnings, ...(this.#reader?.warnings ?? [])];
  }

  async *#read(): AsyncGenerator<Frame> {
    const { path, columns, time } = this.#layout;
    const { period, maxGap } = this.#axis.sampling;
    const periodUs = period === undefined ? undefined : Math.round(period * 1e12) / 1e6;
    const timeline = new Timeline({
      path,
      signals: columns.map(({ signal }) => signal),
      tickUs: this.#tickUs,
      holdUs: maxGap === undefined ? Math.max(1e6, 10 * (periodUs ?? this.#tickUs ?? 0)) : maxGap * 1e6,
      periodUs: time ? undefined : periodUs,
    });
    const stride = columns.length + 1;
    const steps = new Steps();
    for await (const rows of this.#newestFirst ? lastRowFirst(this.#rows(), stride) : this.#rows()) {
      steps.count(rows, stride);
      for (let at = 0; at < rows.length; at += stride) timeline.add(rows, at);
      yield* timeline.take();
    }
    // A few steps back are repeats or a clock that was set. This many are rows sorted by something else.
    if (steps.back >= 3 && steps.back > steps.forward / 3) {
      throw new InputError(`${path}: the time goes back in ${steps.back} places. Sort the rows by time.`);
    }
    yield* timeline.finish();
  }

  async *#rows(): AsyncGenerator<Float64Array> {
    const reader = new RowReader(this.#layout, this.#survey, this.#clock);
    this.#reader = reader;
    const text = this.#layout.grid.text?.(this.#options);
    const plain = text && plainLinesOf(this.#layout, this.#survey, this.#clock);
    if (plain) yield* textRows(text, this.#layout, plain, reader);
    else {
      for await (const records of dataRows(this.#layout, this.#options)) {
        reader.read(records);
        yield reader.take();
      }
    }
    reader.checkWhole();
  }
}

/** Counts which way the time moves from row to row. */
class Steps {
  forward = 0;
  back = 0;
  #previousUs = Number.NaN;

  count(rows: ArrayLike<number>, stride: number): this {
    for (let at = 0; at < rows.length; at += stride) {
      const timeUs = rows[at]!;
      if (timeUs > this.#previousUs) this.forward++;
      else if (timeUs < this.#previousUs) this.back++;
      this.#previousUs = timeUs;
    }
    return this;
  }
}
