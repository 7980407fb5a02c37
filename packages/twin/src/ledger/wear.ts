import type { AxisSpec } from "@raceway/config";
import { BATCH_ROWS, type Meter } from "../components/meter.ts";
import { componentFor, partsOf } from "../components/registry.ts";
import { RunningMeter } from "../components/running.ts";
import type { Rows } from "../motion/window.ts";
import { inWorkingWindow, WORKING } from "../motion/working-window.ts";
import type { Measures } from "./bucket.ts";
import type { Histograms } from "./histogram.ts";
import { type Account, fittedAt, type Installation, stretchAround } from "./installation.ts";
import type { Ledger, LedgerState } from "./ledger.ts";
import { newTally } from "./tally.ts";
import { UsageMeter } from "./usage.ts";

/** What some rows add to one bucket of one account. */
export interface Increment {
  account: Account | Installation;
  /** An instant within the bucket. */
  timeUs: number;
  measures: Measures;
}

/** Measures settled rows for the axis and for the parts that were in it then, for as long as no bucket ends. */
export class StretchMeter {
  readonly #fromUs: number;
  readonly #toUs: number;
  #earliestUs = Number.POSITIVE_INFINITY;
  readonly #accounts: { account: Account; histograms: Histograms; own: Meter; running: Meter }[] = [];
  /** Each once: accounts that move alike share a running meter. */
  readonly #meters: Meter[] = [];

  constructor(state: LedgerState, axis: AxisSpec, timeUs: number, histogramsOf: (account: Account) => Histograms) {
    const { fromUs, toUs } = stretchAround(state.installations, timeUs);
    this.#fromUs = fromUs;
    this.#toUs = toUs;
    const usage = histogramsOf(state.axis);
    this.#open(state.axis, usage, new UsageMeter(axis, usage));
    for (const { component } of partsOf(axis)) {
      const installation = fittedAt(state.installations, component, timeUs)!;
      const histograms = histogramsOf(installation);
      this.#open(installation, histograms, componentFor(installation, axis).meter(histograms));
    }
  }

  covers(timeUs: number): boolean {
    return timeUs > this.#fromUs && timeUs <= this.#toUs;
  }

  /** Takes the row at `first` of the working window and those after it that lie in the stretch, and gives the first that it left. */
  add({ to }: Rows, first: number): number {
    const window = WORKING;
    const { timeUs } = window;
    const fromUs = this.#fromUs;
    const toUs = this.#toUs;
    let past = first + 1;
    while (past < to && timeUs[past]! > fromUs && timeUs[past]! <= toUs) past++;
    if (timeUs[first]! < this.#earliestUs) this.#earliestUs = timeUs[first]!;
    for (let from = first; from < past; from += BATCH_ROWS) {
      const batch = { window, from, to: Math.min(past, from + BATCH_ROWS) };
      for (const meter of this.#meters) meter.add(batch);
    }
    return past;
  }

  close(): Increment[] {
    return this.#accounts.map(({ account, histograms, own, running }) => {
      const tally = newTally();
      own.close(tally);
      running.close(tally);
      return { account, timeUs: this.#earliestUs, measures: { tally, histograms } };
    });
  }

  #open(account: Account, histograms: Histograms, own: Meter): void {
    const shared = this.#accounts.find((other) => other.own.turns === own.turns)?.running;
    const running = shared ?? new RunningMeter(own.turns);
    this.#accounts.push({ account, histograms, own, running });
    this.#meters.push(own);
    if (!shared) this.#meters.push(running);
  }
}

/** What rows would add to a ledger, a bucket at a time. */
export function incrementsOf(rows: Rows, { state }: Ledger, axis: AxisSpec): Increment[] {
  if (rows.from === rows.to) return [];
  return inWorkingWindow(rows, (working) => {
    const increments: Increment[] = [];
    for (let row = working.from; row < working.to; ) {
      const meter = new StretchMeter(state, axis, WORKING.timeUs[row]!, () => ({}));
      row = meter.add(working, row);
      increments.push(...meter.close());
    }
    return increments;
  });
}
