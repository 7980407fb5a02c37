import type { ComponentName, LoadBand } from "@raceway/api";
import type { AxisSpec } from "@raceway/config";
import { componentFor } from "../components/registry.ts";
import { bandsOf, binSharesOf } from "../duty/load-bands.ts";
import { type Measures, newMeasures } from "../ledger/bucket.ts";
import { Histogram, histogramIn, mergeHistograms } from "../ledger/histogram.ts";
import { type Installation, lifetimeOf } from "../ledger/installation.ts";
import type { Ledger } from "../ledger/ledger.ts";
import { mergeTally, sumOf, type Tally, totalOf } from "../ledger/tally.ts";

/** The days of a part that began before `untilUs`, added up. */
interface PastDays extends Measures {
  untilUs: number | undefined;
}

const pastDays = new WeakMap<Installation, PastDays>();

/** Late data, corrections and roll-up change past days, and then these no longer add up to the part's totals. */
function addsUp(tallies: Tally[], installation: Installation): boolean {
  const [found, lifetime] = [totalOf(tallies), lifetimeOf(installation)];
  return ["rated", "cubedLoad"].every(
    (name) => Math.abs(sumOf(found, name) - sumOf(lifetime, name)) <= 1e-9 * sumOf(lifetime, name),
  );
}

/** Reads each past day from the archive once, however often it is asked. */
function lifetimeLoads(ledger: Ledger, installation: Installation): Histogram {
  const past = pastDays.get(installation) ?? { ...newMeasures(), untilUs: undefined };
  const days = ledger.bucketsOf(installation, { fromUs: past.untilUs });
  if (past.untilUs !== undefined && !addsUp([past.tally, ...days.map(({ tally }) => tally)], installation)) {
    pastDays.delete(installation);
    return lifetimeLoads(ledger, installation);
  }

  past.untilUs = days.at(-1)?.startUs ?? past.untilUs;
  pastDays.set(installation, past);
  const newest = newMeasures();
  for (const day of days) {
    const total = day.startUs === past.untilUs ? newest : past;
    mergeTally(total.tally, day.tally);
    mergeHistograms(total.histograms, { load: ledger.buckets.read(day)?.histograms.load ?? new Histogram() });
  }
  return histogramIn(mergeHistograms(newest.histograms, past.histograms), "load");
}

export function spectrumOf(ledger: Ledger, axis: AxisSpec, name: ComponentName): LoadBand[] {
  const installation = ledger.fitted(name);
  if (!installation) return [];
  return bandsOf(binSharesOf(lifetimeLoads(ledger, installation), componentFor(installation, axis)));
}
