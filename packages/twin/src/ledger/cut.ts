import { type Bucket, type Buckets, type BucketTally, mergeMeasures } from "./bucket.ts";
import { mergeHistograms } from "./histogram.ts";
import { bucketStartUs, type Installation } from "./installation.ts";
import type { Ledger } from "./ledger.ts";
import { periodOf, type Resolution } from "./period.ts";
import { sumOf, type Tally, totalOf } from "./tally.ts";

/**
 * Makes an instant a boundary of a part's buckets. The finest that is kept, if it has samples on both sides, is split
 * in proportion to its time. Where that is an hour, the day's histograms are split by its running. True when running
 * had to be shared out like that.
 */
export function cutBuckets(ledger: Ledger, installation: Installation, cutUs: number): boolean {
  if (installation.cutsUs.includes(cutUs)) return false;
  const { buckets } = ledger;
  const around = (resolution: Resolution): BucketTally[] => {
    const fromUs = bucketStartUs(installation, resolution, cutUs + 1);
    if (fromUs === cutUs) return [];
    const found = buckets.tallies({ installation: installation.id, resolution, fromUs, toUs: fromUs + 1 });
    return found.filter((bucket) => (bucket.tally.maxima.timeUs ?? cutUs) > cutUs);
  };

  const finest = ledger.finestAt(cutUs + 1);
  const shared = around(finest).map((key) => splitByTime(buckets, buckets.remove(key), cutUs));
  if (finest === "hour") {
    const nextCutUs = installation.cutsUs.find((otherUs) => otherUs > cutUs) ?? Number.POSITIVE_INFINITY;
    const endUs = Math.min(nextCutUs, periodOf("day", cutUs + 1).toUs);
    for (const day of around("day")) splitDay(buckets, buckets.remove(day), cutUs, endUs);
  }

  installation.cutsUs = [...installation.cutsUs, cutUs].sort((a, b) => a - b);
  return shared.includes(true);
}

function splitByTime(buckets: Buckets, whole: Bucket, cutUs: number): boolean {
  const { fromUs, toUs } = periodOf(whole.resolution, cutUs + 1);
  const lastUs = whole.tally.maxima.timeUs!;
  const firstUs = Math.max(whole.tally.minima.timeUs!, lastUs - (toUs - fromUs));
  const shareAfter = Math.min(1, (lastUs - cutUs) / (lastUs - firstUs));
  const after = mergeMeasures(buckets.open({ ...whole, startUs: cutUs }), whole, shareAfter);
  if (shareAfter === 1) return false;
  after.tally.minima.timeUs = cutUs;
  mergeMeasures(buckets.open(whole), whole, 1 - shareAfter).tally.maxima.timeUs = cutUs;
  return sumOf(whole.tally, "running") > 0;
}

function splitDay(buckets: Buckets, day: Bucket, cutUs: number, endUs: number): void {
  const hoursBetween = (fromUs: number, toUs: number): Tally[] =>
    buckets
      .tallies({ installation: day.installation, resolution: "hour", fromUs, toUs })
      .filter((hour) => hour.origin === day.origin)
      .map((hour) => hour.tally);

  for (const [startUs, toUs] of [
    [day.startUs, cutUs],
    [cutUs, endUs],
  ] as const) {
    const hours = hoursBetween(startUs, toUs);
    if (hours.length === 0) continue;
    const side = buckets.open({ ...day, startUs });
    side.tally = totalOf(hours);
    mergeHistograms(side.histograms, day.histograms, sumOf(side.tally, "running") / sumOf(day.tally, "running") || 0);
  }
}
