import { DAY_US, SECOND_US, startOfPeriod } from "../time.ts";
import { type Measures, newMeasures } from "./bucket.ts";
import { mergeHistograms } from "./histogram.ts";
import { type Account, lifetimeOf } from "./installation.ts";
import type { Ledger } from "./ledger.ts";
import { addMaximum, addMinimum, addSum, mergeTally, sumOf } from "./tally.ts";

export interface Stretch {
  fromUs: number;
  toUs: number;
  /** The share of the stretch in which the axis ran its duty. For the rest it stood still. */
  working: number;
}

/** Repeats the duty that `sample` measured through stretches of the past, under the origin "simulated". */
export function addSimulatedHistory(ledger: Ledger, sample: Ledger, stretches: Stretch[]): void {
  const pairs: [Account, Account][] = sample.state.installations.map((part) => [ledger.fitted(part.component)!, part]);
  for (const [account, sampled] of [[ledger.state.axis, sample.state.axis], ...pairs] as const) {
    const duty = dutyOf(sample, sampled);
    const dutySeconds = sumOf(duty.tally, "observed");
    const repeatsByDay = new Map<number, { timeUs: number; repeats: number }>();

    for (const stretch of stretches) {
      for (let fromUs = stretch.fromUs; fromUs < stretch.toUs; ) {
        const toUs = Math.min(stretch.toUs, ledger.stretchAround(fromUs + 1).toUs);
        const seconds = (toUs - fromUs) / SECOND_US;
        const repeats = (stretch.working * seconds) / dutySeconds;
        const measures = newMeasures();
        if (repeats > 0) mergeTally(measures.tally, duty.tally, repeats);
        addSum(measures.tally, "observed", (1 - stretch.working) * seconds);
        addMinimum(measures.tally, "timeUs", fromUs);
        addMaximum(measures.tally, "timeUs", toUs);
        ledger.add(account, "simulated", toUs, measures);

        const day = startOfPeriod(toUs, DAY_US);
        repeatsByDay.set(day, { timeUs: toUs, repeats: repeats + (repeatsByDay.get(day)?.repeats ?? 0) });
        fromUs = toUs;
      }
    }
    for (const { timeUs, repeats } of repeatsByDay.values()) {
      const histograms = mergeHistograms({}, duty.histograms, repeats);
      ledger.add(account, "simulated", timeUs, { ...newMeasures(), histograms });
    }
  }
}

/** All that an account measured, without its dates and its counts of samples. */
function dutyOf(sample: Ledger, account: Account): Measures {
  const duty = { ...newMeasures(), tally: lifetimeOf(account) };
  delete duty.tally.minima.timeUs;
  delete duty.tally.maxima.timeUs;
  delete duty.tally.sums.accepted;
  for (const day of sample.bucketsOf(account)) {
    mergeHistograms(duty.histograms, sample.buckets.open(day).histograms);
  }
  return duty;
}
