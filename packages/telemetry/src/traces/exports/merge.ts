import type { AxisSpec } from "@raceway/config";
import type { Frame } from "@raceway/twin";
import { isMotion, isSlow } from "../../signals.ts";
import { EMPTY, Timeline, typicalStep } from "../timeline.ts";
import type { Chosen } from "./selection.ts";

/** The period is told from this many samples. */
const FIRST_SAMPLES = 2000;
const ROWS_A_BATCH = 4096;

/** Makes rows of sampled channels, each on its own times, and gives them to the timeline that tables use. */
export class Merge {
  stepsBack = 0;
  readonly #path: string;
  readonly #axis: AxisSpec;
  readonly #chosen: Chosen[];
  /** A load says nothing without motion, so it waits for the next row. */
  readonly #makesRow: boolean[];
  readonly #row: Float64Array;
  readonly #sampledUs: Float64Array;
  #timeline: Timeline | undefined;
  #holdUs = 0;

  constructor(path: string, axis: AxisSpec, chosen: Chosen[]) {
    this.#path = path;
    this.#axis = axis;
    this.#chosen = chosen;
    this.#makesRow = chosen.map(({ signal }) => isMotion(signal) || isSlow(signal));
    this.#row = new Float64Array(chosen.length + 1).fill(EMPTY).fill(Number.NaN, 0, 1);
    this.#sampledUs = new Float64Array(chosen.length);
  }

  /** The frames that no later part of the file can change. */
  *take(atEnd: boolean): Generator<Frame> {
    const queues = this.#chosen.map(({ samples }) => samples);
    if (!atEnd && !this.#timeline && queues.every(({ length }) => length < FIRST_SAMPLES)) return;
    const isReady = (): boolean => (atEnd ? queues.some((one) => one.length) : queues.every((one) => one.length > 1));
    if (!atEnd && !isReady()) return;
    this.#timeline ??= this.#newTimeline();
    for (let rows = 1; isReady(); rows++) {
      this.#step(this.#timeline);
      if (rows % ROWS_A_BATCH === 0) yield* this.#timeline.take();
    }
    yield* atEnd ? this.#timeline.finish() : this.#timeline.take();
  }

  #step(timeline: Timeline): void {
    const [chosen, row] = [this.#chosen, this.#row];
    let timeUs = Number.POSITIVE_INFINITY;
    for (const { samples } of chosen) timeUs = Math.min(timeUs, samples.nextUs);
    let isRow = false;
    for (let at = 0; at < chosen.length; at++) {
      const { samples } = chosen[at]!;
      if (samples.nextUs === timeUs) {
        row[at + 1] = samples.shift();
        this.#sampledUs[at] = timeUs;
        isRow ||= this.#makesRow[at]!;
      } else if (Math.abs(timeUs - this.#sampledUs[at]!) > this.#holdUs) row[at + 1] = EMPTY;
    }
    if (!isRow) return;
    if (timeUs < row[0]!) this.stepsBack++;
    row[0] = timeUs;
    timeline.add(row, 0);
    row.fill(EMPTY, 1);
  }

  #newTimeline(): Timeline {
    const steps = this.#chosen
      .filter(({ signal }) => isMotion(signal))
      .flatMap(({ samples }) => typicalStep(samples.timeUs.subarray(0, Math.min(samples.end, FIRST_SAMPLES))) ?? []);
    const tickUs = steps.length > 0 ? Math.min(...steps) : undefined;
    const { period, maxGap } = this.#axis.sampling;
    this.#holdUs = 1e6 * (maxGap ?? Math.max(1, 10 * (period ?? (tickUs ?? 0) / 1e6)));
    const signals = this.#chosen.map(({ signal }) => signal);
    return new Timeline({ path: this.#path, signals, tickUs, holdUs: this.#holdUs, periodUs: undefined });
  }
}
