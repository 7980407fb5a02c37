import type { HistoryPoint } from "@raceway/api";
import type { AxisSpec } from "@raceway/config";
import type { BucketTally } from "../ledger/bucket.ts";
import type { Account } from "../ledger/installation.ts";
import type { Ledger } from "../ledger/ledger.ts";
import { type Period, periodOf, type Resolution } from "../ledger/period.ts";
import { awaitedModelOf } from "../ledger/ratings.ts";
import { mergeTally, sumOf, type Tally, totalOf } from "../ledger/tally.ts";
import type { Rotation } from "../motion/rotations.ts";
import { isoTime, SECOND_US } from "../time.ts";
import { lifeOf, meanLoadOf, wornPartOf } from "./life.ts";
import { peakRpmOf } from "./speed-report.ts";

export interface HistoryRange {
  resolution: Resolution;
  fromUs: number;
  toUs: number;
}

/** One point for each hour, day or month that has data. Time that has been rolled up comes as finely as it is kept. */
export function historyOf(ledger: Ledger, axis: AxisSpec, range: HistoryRange, rotation: Rotation): HistoryPoint[] {
  const periodFrom = (startUs: number): Period & { resolution: Resolution } => {
    const resolution = ledger.finestAt(startUs + 1, range.resolution);
    return { resolution, ...periodOf(resolution, startUs + 1) };
  };
  const { fromUs } = periodFrom(range.fromUs);
  const { toUs } = periodFrom(range.toUs - 1);
  const byPeriod = (account: Account): Map<number, BucketTally[]> => {
    const periods = new Map<number, BucketTally[]>();
    for (const bucket of ledger.bucketsOf(account, { fromUs, toUs }, range.resolution)) {
      const startUs = periodFrom(bucket.startUs).fromUs;
      periods.set(startUs, [...(periods.get(startUs) ?? []), bucket]);
    }
    return periods;
  };

  const points = new Map<number, HistoryPoint>();
  for (const [startUs, buckets] of byPeriod(ledger.state.axis)) {
    const usage = totalIn(buckets);
    if (sumOf(usage, "observed") === 0) continue;
    const period = periodFrom(startUs);
    points.set(startUs, {
      time: isoTime(startUs),
      resolution: period.resolution,
      seconds: (period.toUs - startUs) / SECOND_US,
      simulated: buckets.some(({ origin }) => origin === "simulated"),
      travelKm: sumOf(usage, "travel") / 1000,
      observedSeconds: sumOf(usage, "observed"),
      movingSeconds: sumOf(usage, "moving"),
      peakRpm: peakRpmOf(axis, rotation, usage),
      peakTemperatureC: usage.maxima.temperature ?? null,
      components: {},
    });
  }

  const firstDayUs = periodOf("day", fromUs + 1).fromUs;
  for (const installation of ledger.state.installations) {
    const part = wornPartOf(ledger, installation, axis);
    const isRated = !awaitedModelOf(ledger, installation);
    const soFar = totalIn([
      ...ledger.bucketsOf(installation, { toUs: firstDayUs }),
      ...ledger.bucketsOf(installation, { fromUs: firstDayUs, toUs: fromUs }, "hour"),
    ]);
    for (const [startUs, buckets] of byPeriod(installation)) {
      const tally = totalIn(buckets);
      const { consumedLife } = lifeOf(part, axis, mergeTally(soFar, tally));
      const point = points.get(startUs);
      if (!point) continue;
      point.components[installation.component] = {
        consumedLife: isRated ? consumedLife : null,
        meanLoadN: meanLoadOf(tally),
        peakLoadN: tally.maxima.load ?? null,
      };
    }
  }
  return [...points.values()];
}

function totalIn(buckets: BucketTally[]): Tally {
  return totalOf(buckets.map(({ tally }) => tally));
}
