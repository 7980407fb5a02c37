import { DAY_US } from "../time.ts";
import { mergeMeasures } from "./bucket.ts";
import { bucketStartUs } from "./installation.ts";
import type { Ledger } from "./ledger.ts";
import { periodOf } from "./period.ts";

/** In days. The forecast's 30 days lie within the first, and the search for gaps within the second. */
export const RETENTION = { hour: 45, day: 400 };
export type Retention = typeof RETENTION;

/**
 * Gives up the oldest day's hours, or merges the oldest month's days. False when nothing is old enough. Time is old
 * only when the calendar and the number of later days with data both say so: a clock that jumps adds one such day.
 */
export function rollUpStep(ledger: Ledger, nowUs: number, retention: Retention = RETENTION): boolean {
  const hoursToUs = oldPeriodEndUs(ledger, "hour", nowUs, retention.hour);
  if (hoursToUs !== undefined) {
    dropHours(ledger, hoursToUs);
    return true;
  }
  const daysToUs = oldPeriodEndUs(ledger, "day", nowUs, retention.day);
  if (daysToUs === undefined || daysToUs > ledger.keptFromUs("hour")) return false;
  mergeDays(ledger, daysToUs);
  return true;
}

/** The end of the first day that still has hours, or of the first month that still has days, if it is old. */
function oldPeriodEndUs(ledger: Ledger, kept: keyof Retention, nowUs: number, days: number): number | undefined {
  const [fromUs, oldUs] = [ledger.keptFromUs(kept), nowUs - days * DAY_US];
  const coarser = kept === "hour" ? "day" : "month";
  const earliestEndUs = Number.isFinite(fromUs) ? periodOf(coarser, fromUs + 1).toUs : -Infinity;
  if (earliestEndUs > oldUs) return undefined;
  // An axis that runs every day needs only the first, shorter look.
  for (const lookToUs of [earliestEndUs + (days + 1) * DAY_US, Infinity]) {
    const starts = ledger.buckets
      .tallies({ installation: ledger.state.axis.id, resolution: "day", fromUs, toUs: lookToUs })
      .map(({ startUs }) => periodOf("day", startUs + 1).fromUs);
    if (starts.length === 0) continue;
    const { toUs } = periodOf(coarser, starts[0]! + 1);
    if (toUs > oldUs) return undefined;
    if (new Set(starts.filter((startUs) => startUs >= toUs)).size > days) return toUs;
  }
  return undefined;
}

/** The days hold all that the hours do. */
function dropHours(ledger: Ledger, toUs: number): void {
  const { buckets, state } = ledger;
  const range = { resolution: "hour", fromUs: ledger.keptFromUs("hour"), toUs } as const;
  const hours = ledger.accounts().flatMap(({ id }) => buckets.tallies({ installation: id, ...range }));
  for (const hour of hours) buckets.discard(hour);
  state.keptFromUs = { ...state.keptFromUs, hour: toUs };
}

/** Everything is read before anything is moved, so that a fault in reading leaves no half of a step. */
function mergeDays(ledger: Ledger, toUs: number): void {
  const { buckets, state } = ledger;
  const moves = ledger.accounts().flatMap((account) =>
    buckets.tallies({ installation: account.id, resolution: "day", toUs }).map((key) => {
      const startUs = bucketStartUs(account, "month", key.startUs + 1);
      return { day: buckets.read(key)!, month: buckets.open({ ...key, resolution: "month", startUs }) };
    }),
  );
  for (const { day, month } of moves) {
    mergeMeasures(month, day);
    buckets.discard(day);
  }
  state.keptFromUs = { ...state.keptFromUs, day: toUs };
}
