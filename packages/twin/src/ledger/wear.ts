import type { AxisSpec } from "@raceway/config";
import { componentFor, partsOf } from "../components/registry.ts";
import type { Rows } from "../motion/window.ts";
import { type Measures, newMeasures } from "./bucket.ts";
import type { Account, Installation } from "./installation.ts";
import type { Ledger } from "./ledger.ts";
import { measureUsage } from "./usage.ts";

/** What some rows add to one bucket of one account. */
export interface Increment {
  account: Account | Installation;
  /** An instant within the bucket. */
  timeUs: number;
  measures: Measures;
}

/** Measures settled rows for the axis and for the parts that were in it then, a bucket at a time. */
export function incrementsOf({ window, from, to }: Rows, ledger: Ledger, axis: AxisSpec): Increment[] {
  const increments: Increment[] = [];
  for (let first = from; first < to; ) {
    const timeUs = window.timeUs[first]!;
    const { fromUs, toUs } = ledger.stretchAround(timeUs);
    let past = first + 1;
    while (past < to && window.timeUs[past]! > fromUs && window.timeUs[past]! <= toUs) past++;
    const rows = { window, from: first, to: past };
    first = past;

    const usage = newMeasures();
    measureUsage(rows, usage, axis);
    increments.push({ account: ledger.state.axis, timeUs, measures: usage });
    for (const { component } of partsOf(axis)) {
      const account = ledger.fitted(component, timeUs)!;
      const measures = newMeasures();
      componentFor(account, axis).measure(rows, measures);
      increments.push({ account, timeUs, measures });
    }
  }
  return increments;
}
