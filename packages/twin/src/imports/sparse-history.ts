import type { Notice } from "@raceway/config";
import { duration, percent } from "../figures.ts";
import { type Account, lifetimeOf } from "../ledger/installation.ts";
import { sumOf, type Tally } from "../ledger/tally.ts";
import { DAY_US, SECOND_US } from "../time.ts";

/** One shift on five days of seven is 24 %. Recordings that show less are glimpses, and no account of the time. */
const LEAST_LIKELY_SHARE = 0.2;

export function spanUsOf({ minima, maxima }: Tally): number {
  return (maxima.timeUs ?? 0) - (minima.timeUs ?? 0);
}

/** For an axis that is known only from recordings, such as those of service visits. */
export function sparseHistoryWarnings(axis: Account): Notice[] {
  if (axis.totals.live?.sums.observed || axis.totals.simulated) return [];
  const usage = lifetimeOf(axis);
  const share = (sumOf(usage, "observed") * SECOND_US) / spanUsOf(usage);
  if (spanUsOf(usage) < DAY_US || share >= LEAST_LIKELY_SHARE) return [];
  const message = `The history is imported recordings that show ${percent(share)} of ${duration(spanUsOf(usage) / SECOND_US)}. Wear between them is not counted, and dates take that time for standstill, so they are too late. Go by the life in hours or km.`;
  return [{ code: "sparse-imports", message }];
}
