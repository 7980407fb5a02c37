import { SECOND_US, type Series } from "@raceway/twin";
import { type Field, readValue } from "../payloads/fields.ts";
import { type Reading, Refusal } from "../payloads/message.ts";
import { checkBlockLength, readColumn } from "../payloads/plain-json.ts";
import { Usual } from "./cadence.ts";
import { OneOrigin } from "./one-origin.ts";

const SHORTEST_SPACING_US = 1000;
const FURTHEST_AHEAD_US = 2 * SECOND_US;

/** One value or block of a signal, in SI. */
export interface Sample {
  /** Of a block's last value, since a gateway stamps a buffer when it has been filled. NaN where it cannot be read. */
  timeUs: number;
  value: number | Float64Array;
  periodUs?: number;
  /** A sentence on why the value is NaN. */
  problem?: string;
}

/** One signal of one axis, as a gateway sends it. */
export class SignalFeed {
  readonly field: Field;
  readonly origin = new OneOrigin();
  isHeard = false;
  isTimedOnReceipt = false;
  /** Different values have come with one time. */
  sharesTimes = false;
  readonly #periodUs: number | undefined;
  readonly #arrivalUs = new Usual();
  #arrivedUs = Number.NaN;
  #stampedUs = 0;
  /** As it was sent, and the time with which it was passed on. */
  #last: { sample: Sample; toldUs: number } | undefined;

  /** `period` is the axis's `samplePeriod`. */
  constructor(field: Field, period: number | undefined) {
    this.field = field;
    this.#periodUs = period && period * SECOND_US;
  }

  /** What was last read may not have been kept, and is to be passed on if it comes again. */
  forget(): void {
    this.#last = undefined;
  }

  /** Messages that the network held up arrive together, and would show a speed that never was. So they are spread. */
  timeOfReceipt(nowUs: number): number {
    if (nowUs > this.#arrivedUs) this.#arrivalUs.add(nowUs - this.#arrivedUs);
    this.#arrivedUs = nowUs;
    const spacingUs = Math.max(
      SHORTEST_SPACING_US,
      0.8 * (this.#periodUs ?? Math.min(this.#arrivalUs.value ?? 0, 1e5)),
    );
    const spreadUs = Math.min(this.#stampedUs + spacingUs, nowUs + FURTHEST_AHEAD_US);
    this.#stampedUs = Math.round(Math.max(nowUs, spreadUs));
    return this.#stampedUs;
  }

  sampleOf({ value, flaw, periodUs }: Reading, timeUs: number): Sample {
    const { from } = this.field;
    try {
      if (flaw) throw new Refusal(`"${from}" ${flaw}.`);
      if (Array.isArray(value)) {
        checkBlockLength(value.length);
        if (this.#periodUs) return { timeUs, value: readColumn(value, value.length, this.field) };
        throw new Refusal(
          `"${from}" is a list. For a block of samples, set samplePeriod; for one element, write ${from}[0].`,
        );
      }
      const si = readValue(value ?? null, this.field);
      if (Number.isNaN(si)) throw new Refusal(`"${from}" has no value.`);
      return { timeUs, value: si, periodUs: periodUs ?? this.#periodUs };
    } catch (error) {
      if (error instanceof Refusal) return { timeUs, value: Number.NaN, problem: error.reason };
      throw error;
    }
  }

  /**
   * The samples that say something new, and the problem with which the signal turned bad. `sinceUs` is where the
   * gateway's present run of times began, and `presentUs` the time that a change would carry now.
   */
  take(sent: Sample[], sinceUs: number, presentUs: number): { samples: Sample[]; problem?: string } {
    const sorted = sent.toSorted((a, b) => (a.timeUs || Number.MAX_VALUE) - (b.timeUs || Number.MAX_VALUE));
    const samples: Sample[] = [];
    let problem: string | undefined;
    for (const [at, sample] of sorted.entries()) {
      const last = this.#last;
      const turns = (sample.problem === undefined) !== (last?.sample.problem === undefined);
      let toldUs = sample.timeUs;
      const nextUs = sorted[at + 1]?.timeUs ?? Number.NaN;
      if (!last && toldUs < sinceUs && !(nextUs < sinceUs)) {
        // A first value carries the time of its last change, and is known to hold only from now.
        if (nextUs === sinceUs) continue;
        toldUs = sinceUs;
      } else if (Number.isNaN(toldUs) || (last && turns && toldUs <= last.toldUs && toldUs >= last.sample.timeUs)) {
        // A status can change while the value keeps its time.
        toldUs = Math.max(presentUs || 0, (last?.toldUs ?? Number.NaN) + 1 || 0) || Number.NaN;
      } else if (last && this.#restates(sample, last.sample)) continue;
      if (turns && sample.problem) problem ??= sample.problem;
      if (!Number.isNaN(toldUs) && (turns || !sample.problem)) samples.push({ ...sample, timeUs: toldUs });
      this.#last = { sample: { ...sample, timeUs: sample.timeUs || (last?.sample.timeUs ?? 0) }, toldUs };
    }
    return { samples, problem };
  }

  /** Each block is a series, and so is each run of single values. */
  seriesOf(samples: Sample[]): Series[] {
    const { signal } = this.field;
    const series: Series[] = [];
    let run: (Series & { timeUs: number[]; values: number[] }) | undefined;
    for (const { timeUs: endUs, value, periodUs } of samples) {
      if (typeof value === "number") {
        run ??= { signal, timeUs: [], values: [] };
        if (run.values.length === 0) series.push(run);
        run.timeUs.push(endUs);
        run.values.push(value);
        if (periodUs) run.periodUs = periodUs;
        continue;
      }
      const timeUs = value.map((_, at) => endUs - Math.round((value.length - 1 - at) * this.#periodUs!));
      series.push({ signal, timeUs, values: value, periodUs: this.#periodUs, isBlock: true });
      run = undefined;
    }
    return series;
  }

  /** Key frames repeat each value with the time of its last change, and a buffer may be read twice before it is refilled. */
  #restates({ timeUs, value }: Sample, last: Sample): boolean {
    if (typeof value === "number" || typeof last.value === "number") {
      if (timeUs === last.timeUs && !Object.is(value, last.value)) this.sharesTimes = true;
      return timeUs === last.timeUs;
    }
    const before = last.value;
    const isSoon = Math.abs(timeUs - last.timeUs) < 0.75 * value.length * this.#periodUs!;
    return isSoon && value.every((each, at) => Object.is(each, before[at]));
  }
}
