// How a part's running and its damage are shared among its loads.
import type { LoadBand } from "@raceway/api";
import type { Component } from "../components/component.ts";
import { loadsOf } from "../components/load-meter.ts";
import { Histogram } from "../ledger/histogram.ts";
import { mergeTally, newTally, type Tally, totalOf } from "../ledger/tally.ts";
import { sum } from "./bins.ts";

/** The stored bins are 9 % wide, so narrower bands would show gaps that are not in the loads. */
const MOST_BANDS_EACH_WAY = 11;
const A_LITTLE = 1e-6;

export interface BinShare {
  bin: number;
  /** Signed. */
  load: number;
  travelShare: number;
  damageShare: number;
}

/** Two flanks' damage does not add up, so a bin's is the growth of the whole with a little more of its load. */
export function binSharesOf(loads: Histogram, component: Component): BinShare[] {
  const tallyOf = (load: Histogram): Tally => ({ ...newTally(), sums: component.sumsFromSpectrum({ load }) });
  const whole = tallyOf(loads);
  const used = "loadedFlank" in whole.sums ? component.consumed(whole) : undefined;
  const bins = [...loads].flatMap(([bin, sums]) => {
    const alone = new Histogram([[bin, sums]]);
    const damage =
      used === undefined ? sums[1] : component.consumed(mergeTally(totalOf([whole]), tallyOf(alone), A_LITTLE)) - used;
    return [...loadsOf(alone)].map(([load, running]) => ({ bin, load, running, damage: Math.max(0, damage) }));
  });
  const [running, damage] = [sum(bins, (one) => one.running), sum(bins, (one) => one.damage)];
  return bins.map((one) => ({
    bin: one.bin,
    load: one.load,
    travelShare: one.running / running,
    damageShare: damage > 0 ? one.damage / damage : 0,
  }));
}

/** Each band has a round load in its middle. */
export function bandsOf(bins: BinShare[]): LoadBand[] {
  if (bins.length === 0) return [];
  const least = Math.max(1, ...bins.map(({ load }) => Math.abs(load) / MOST_BANDS_EACH_WAY));
  const width = [1, 2, 2.5, 5, 10]
    .map((step) => step * 10 ** Math.floor(Math.log10(least)))
    .find((one) => one >= least)!;
  const placeOf = ({ load }: BinShare): number => Math.sign(load) * Math.round(Math.abs(load) / width);
  const [first, last] = [Math.min(0, ...bins.map(placeOf)), Math.max(0, ...bins.map(placeOf))];
  const floor = bins.every(({ load }) => load >= 0) ? 0 : -Infinity;
  return Array.from({ length: last - first + 1 }, (_, at) => {
    const inside = bins.filter((bin) => placeOf(bin) === first + at);
    return {
      fromN: Math.max(floor, (first + at - 0.5) * width),
      toN: (first + at + 0.5) * width,
      travelShare: sum(inside, ({ travelShare }) => travelShare),
      damageShare: sum(inside, ({ damageShare }) => damageShare),
    };
  });
}
