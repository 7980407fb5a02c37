import type { SamplingSpec, SignalName } from "@raceway/config";
import type { Columns, Frame } from "./frame.ts";
import type { AxisInput } from "./input.ts";
import { HOUR_US } from "./time.ts";
import { gapLimitUs } from "./timeline/cadence.ts";
import { noteLag } from "./timeline/lag.ts";
import type { TimelineState } from "./timeline/state.ts";

/** How long joined samples may wait. Those that were taken further apart than this do not wait at all. */
export const JOIN_WITHIN_US = 40_000;
/** The shortest silence that can raise no-data. The frame that ends the alarm must bring its own time of arrival. */
const LONGEST_PAUSE_US = 100_000;
const LONGEST_PART = 16;
const MOST_JOINED = 128;

/**
 * Joins small frames, since a frame costs the pipeline as much as dozens of samples. It takes only samples that simply
 * carry on the live lane. The timeline's verdict on those depends neither on their frame nor on when they arrived.
 */
export class FrameJoiner {
  /** The samples that wait. */
  length = 0;
  readonly #timeline: TimelineState;
  readonly #reachUs: number;
  #signals: SignalName[] = [];
  /** The stamps, and then each signal, at intervals of MOST_JOINED. */
  #table = new Float64Array(0);
  #receivedUs = 0;

  constructor(timeline: TimelineState, sampling: SamplingSpec) {
    this.#timeline = timeline;
    this.#reachUs = Math.min(JOIN_WITHIN_US, gapLimitUs(sampling, 0));
  }

  /** False when the frame cannot be joined to what waits. That must then be released, and the frame go after it. */
  join(frame: Frame, receivedUs: number): boolean {
    const count = frame.timeUs.length;
    // A stated period makes a frame a block, whose edges mean something.
    if (count === 0 || count > LONGEST_PART || frame.periodUs !== undefined || frame.filled) return false;
    if (this.length + count > MOST_JOINED || !this.#carriesOn(frame, receivedUs)) return false;
    if (!this.#hasSignals(frame.columns)) {
      if (this.length > 0 || frame.columns.lubricated) return false;
      this.#signals = Object.keys(frame.columns) as SignalName[];
      const size = (this.#signals.length + 1) * MOST_JOINED;
      if (this.#table.length < size) this.#table = new Float64Array(size);
    }
    // The timeline will see only the last arrival.
    if (this.length > 0) noteLag(this.#timeline.lag, this.#newestUs(), this.#receivedUs);
    this.#append(frame.timeUs, 0);
    let place = 0;
    for (const signal of this.#signals) this.#append(frame.columns[signal]!, ++place);
    this.length += count;
    this.#receivedUs = receivedUs;
    return true;
  }

  release(): AxisInput {
    const count = this.length;
    const columnAt = (place: number): Float64Array =>
      this.#table.slice(place * MOST_JOINED, place * MOST_JOINED + count);
    const columns: Columns = {};
    let place = 0;
    for (const signal of this.#signals) columns[signal] = columnAt(++place);
    this.length = 0;
    return { type: "frame", frame: { timeUs: columnAt(0), columns }, receivedUs: this.#receivedUs };
  }

  #carriesOn({ timeUs, columns: { position, speed } }: Frame, receivedUs: number): boolean {
    const { live, leap, doubted, offsetUs, earlierClocks } = this.#timeline;
    if (!live || leap || doubted) return false;
    const sinceLastUs = receivedUs - (this.length > 0 ? this.#receivedUs : (this.#timeline.receivedUs ?? Number.NaN));
    if (!(sinceLastUs >= 0 && sinceLastUs < LONGEST_PAUSE_US)) return false;
    for (const clock of earlierClocks) if (timeUs[0]! + clock.offsetUs <= clock.untilUs) return false;

    let lastUs = this.length > 0 ? this.#newestUs() : live.lastUs;
    const hour = Math.floor(lastUs / HOUR_US);
    for (let at = 0; at < timeUs.length; at++) {
      const stepUs = timeUs[at]! + offsetUs - lastUs;
      const showsMotion = Number.isFinite(position?.[at]) || Number.isFinite(speed?.[at]);
      if (!(showsMotion && stepUs > 0 && stepUs <= this.#reachUs)) return false;
      lastUs += stepUs;
    }
    // A frame's samples are tallied in the hour of its last.
    return Math.floor(lastUs / HOUR_US) === hour;
  }

  #hasSignals(columns: Columns): boolean {
    let place = 0;
    for (const signal in columns) if (signal !== this.#signals[place++]) return false;
    return place === this.#signals.length;
  }

  #append(values: Float64Array, place: number): void {
    const start = place * MOST_JOINED + this.length;
    for (let at = 0; at < values.length; at++) this.#table[start + at] = values[at]!;
  }

  #newestUs(): number {
    return this.#table[this.length - 1]! + this.#timeline.offsetUs;
  }
}
