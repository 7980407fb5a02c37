import { isImported } from "../ledger/bucket.ts";
import type { Ledger } from "../ledger/ledger.ts";
import { sumOf, type Tally } from "../ledger/tally.ts";
import { SECOND_US } from "../time.ts";

export interface Coverage {
  gapSeconds: number;
  coverage: number | null;
}

/**
 * Since the monitoring began: the time back to an older recording is no gap, as nothing was meant to watch it. An axis
 * that has only recordings has only the gaps within them.
 */
export function coverageOf(ledger: Ledger, usage: Tally): Coverage {
  const { axis } = ledger.state;
  const sinceUs = ledger.monitoredSinceUs();
  const imports = Object.entries(axis.totals).flatMap(([origin, total]) => (isImported(origin) ? [total] : []));
  const spans = sinceUs === undefined && imports.length > 0 ? imports : [usage];

  let [extentUs, reachedUs] = [0, imports.length > 0 ? (sinceUs ?? -Infinity) : -Infinity];
  const dated = spans.filter(({ minima }) => minima.timeUs !== undefined);
  for (const { minima, maxima } of dated.sort((a, b) => a.minima.timeUs! - b.minima.timeUs!)) {
    extentUs += Math.max(0, maxima.timeUs! - Math.max(reachedUs, minima.timeUs!));
    reachedUs = Math.max(reachedUs, maxima.timeUs!);
  }
  const extent = extentUs / SECOND_US;
  const observed = sumOf(usage, "observed") - sumOf(ledger.beforeMonitoring(axis), "observed");
  // Summing years of intervals leaves rounding behind, and that is no gap.
  const gapSeconds = extent - observed > 1e-5 + 1e-8 * extent ? extent - observed : 0;
  return { gapSeconds, coverage: observed > 0 ? observed / (observed + gapSeconds) : null };
}
