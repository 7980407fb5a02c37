import type { ComponentName, LoadBand } from "@raceway/api";
import type { AxisSpec } from "@raceway/config";
import type { Component } from "../components/component.ts";
import { loadsOf } from "../components/load-meter.ts";
import { componentFor } from "../components/registry.ts";
import { type Measures, newMeasures } from "../ledger/bucket.ts";
import { addToBin, type Histogram, histogramIn, mergeHistograms } from "../ledger/histogram.ts";
import { type Installation, lifetimeOf } from "../ledger/installation.ts";
import type { Ledger } from "../ledger/ledger.ts";
import { mergeTally, newTally, sumOf, type Tally, totalOf } from "../ledger/tally.ts";

/** The stored bins are 9 % wide, so narrower bands would show gaps that are not in the loads. */
const MOST_BANDS_EACH_WAY = 11;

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
    mergeHistograms(total.histograms, { load: ledger.buckets.read(day)?.histograms.load ?? new Map() });
  }
  return histogramIn(mergeHistograms(newest.histograms, past.histograms), "load");
}

/**
 * What some of the loads add to the damage of all, up to a common factor. Two flanks' damage does not simply add up,
 * so there it is the growth of the whole with a little more of these loads, which does.
 */
export function damageAmong(all: Histogram, component: Component): (loads: Histogram) => number {
  const tallyOf = (load: Histogram): Tally => ({ ...newTally(), sums: component.sumsFromSpectrum({ load }) });
  const whole = tallyOf(all);
  if (!("loadedFlank" in whole.sums)) return (loads) => [...loads.values()].reduce((sum, [, cubed]) => sum + cubed, 0);
  return (loads) => component.consumed(mergeTally(totalOf([whole]), tallyOf(loads), 1e-6)) - component.consumed(whole);
}

function roundWidth(least: number): number {
  const decade = 10 ** Math.floor(Math.log10(least));
  return [1, 2, 2.5, 5, 10].find((step) => step * decade >= least)! * decade;
}

export function spectrumOf(ledger: Ledger, axis: AxisSpec, name: ComponentName): LoadBand[] {
  const installation = ledger.fitted(name);
  return installation ? bandsOf(lifetimeLoads(ledger, installation), componentFor(installation, axis)) : [];
}

/** How a part's running and its damage are shared among bands of load. Each band has a round load in its middle. */
export function bandsOf(all: Histogram, component: Component): LoadBand[] {
  const bins = [...all].flatMap(([bin, sums]) =>
    [...loadsOf(new Map([[bin, sums]]))].map(([load]) => ({ bin, sums, load })),
  );
  if (bins.length === 0) return [];

  const width = roundWidth(Math.max(1, ...bins.map(({ load }) => Math.abs(load) / MOST_BANDS_EACH_WAY)));
  const placeOf = (load: number): number => Math.sign(load) * Math.round(Math.abs(load) / width);
  const places = bins.map(({ load }) => placeOf(load));
  const first = Math.min(0, ...places);
  const bands = Array.from({ length: Math.max(0, ...places) - first + 1 }, (): Histogram => new Map());
  for (const { bin, sums, load } of bins) addToBin(bands[placeOf(load) - first]!, bin, ...sums);

  const sharesOf = (amounts: number[]): number[] => {
    const total = amounts.reduce((sum, amount) => sum + amount, 0);
    return amounts.map((amount) => (total > 0 ? amount / total : 0));
  };
  const travel = sharesOf(bands.map((band) => [...band.values()].reduce((sum, [running]) => sum + running, 0)));
  const damage = sharesOf(bands.map(damageAmong(all, component)));
  const lowest = bins.some(({ load }) => load < 0) ? Number.NEGATIVE_INFINITY : 0;
  return bands.map((_, at) => ({
    fromN: Math.max(lowest, (first + at - 0.5) * width),
    toN: (first + at + 0.5) * width,
    travelShare: travel[at]!,
    damageShare: damage[at]!,
  }));
}
