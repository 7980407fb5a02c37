import type { HistoryPoint } from "@raceway/api";
import type { AxisSpec } from "@raceway/config";
import { componentFor } from "../components/registry.ts";
import { type BucketTally, LENGTH_US, type Resolution } from "../ledger/bucket.ts";
import { lifetimeOf } from "../ledger/installation.ts";
import type { Ledger } from "../ledger/ledger.ts";
import { awaitedModelOf } from "../ledger/ratings.ts";
import { mergeTally, sumOf, totalOf } from "../ledger/tally.ts";
import type { Rotation } from "../motion/rotations.ts";
import { DAY_US, isoTime, startOfPeriod } from "../time.ts";
import { lifeOf, meanLoadOf } from "./life.ts";
import { peakRpmOf } from "./speed-report.ts";

export interface HistoryRange {
  resolution: Resolution;
  fromUs: number;
  toUs: number;
}

/** One point for each hour or day that has data. */
export function historyOf(ledger: Ledger, axis: AxisSpec, range: HistoryRange, rotation: Rotation): HistoryPoint[] {
  const { resolution, toUs } = range;
  const periodOf = (timeUs: number): number => startOfPeriod(timeUs + 1, LENGTH_US[resolution]);
  const fromUs = periodOf(range.fromUs);
  const byPeriod = (installation: number): Map<number, BucketTally[]> => {
    const periods = new Map<number, BucketTally[]>();
    for (const bucket of ledger.buckets.tallies({ installation, resolution, fromUs, toUs })) {
      const startUs = periodOf(bucket.startUs);
      periods.set(startUs, [...(periods.get(startUs) ?? []), bucket]);
    }
    return periods;
  };

  const points = new Map<number, HistoryPoint>();
  for (const [startUs, buckets] of byPeriod(ledger.state.axis.id)) {
    const usage = totalOf(buckets.map(({ tally }) => tally));
    if (sumOf(usage, "observed") === 0) continue;
    points.set(startUs, {
      time: isoTime(startUs),
      simulated: buckets.some(({ origin }) => origin === "simulated"),
      travelKm: sumOf(usage, "travel") / 1000,
      observedSeconds: sumOf(usage, "observed"),
      movingSeconds: sumOf(usage, "moving"),
      peakRpm: peakRpmOf(axis, rotation, usage),
      peakTemperatureC: usage.maxima.temperature ?? null,
      components: {},
    });
  }

  const firstDayUs = startOfPeriod(fromUs + 1, DAY_US);
  for (const installation of ledger.state.installations) {
    const component = componentFor(installation, axis);
    const part = { component, installation, lifetime: lifetimeOf(installation) };
    const isRated = !awaitedModelOf(ledger, installation);
    const earlier = [
      ...ledger.buckets.tallies({ installation: installation.id, resolution: "day", toUs: firstDayUs }),
      ...ledger.buckets.tallies({
        installation: installation.id,
        resolution: "hour",
        fromUs: firstDayUs,
        toUs: fromUs,
      }),
    ];
    const soFar = totalOf(earlier.map(({ tally }) => tally));
    for (const [startUs, buckets] of byPeriod(installation.id)) {
      const tally = totalOf(buckets.map((bucket) => bucket.tally));
      const { consumedLife } = lifeOf(part, axis, mergeTally(soFar, tally));
      const point = points.get(startUs);
      if (!point) continue;
      point.components[component.name] = {
        consumedLife: isRated ? consumedLife : null,
        meanLoadN: meanLoadOf(tally),
        peakLoadN: tally.maxima.load ?? null,
      };
    }
  }
  return [...points.values()];
}
