import { DAY_US, HOUR_US, startOfPeriod } from "../time.ts";
import type { Bucket, Buckets, BucketTally } from "./bucket.ts";
import { mergeHistograms } from "./histogram.ts";
import { bucketStartUs, type Installation } from "./installation.ts";
import { mergeTally, sumOf, type Tally, totalOf } from "./tally.ts";

/**
 * Makes an instant a boundary of a part's buckets. An hour with samples on both sides of it is split in proportion to
 * its time, and the day's histograms by its running. True when running had to be shared out like that.
 */
export function cutBuckets(buckets: Buckets, installation: Installation, cutUs: number): boolean {
  if (installation.cutsUs.includes(cutUs)) return false;
  const around = (resolution: "hour" | "day"): BucketTally[] => {
    const fromUs = bucketStartUs(installation, resolution, cutUs + 1);
    if (fromUs === cutUs) return [];
    const found = buckets.tallies({ installation: installation.id, resolution, fromUs, toUs: fromUs + 1 });
    return found.filter((bucket) => (bucket.tally.maxima.timeUs ?? cutUs) > cutUs);
  };

  const shared = around("hour").map((hour) => splitHour(buckets, buckets.remove(hour), cutUs));
  const nextCutUs = installation.cutsUs.find((otherUs) => otherUs > cutUs) ?? Number.POSITIVE_INFINITY;
  const endUs = Math.min(nextCutUs, startOfPeriod(cutUs + 1, DAY_US) + DAY_US);
  for (const day of around("day")) splitDay(buckets, buckets.remove(day), cutUs, endUs);

  installation.cutsUs = [...installation.cutsUs, cutUs].sort((a, b) => a - b);
  return shared.includes(true);
}

function splitHour(buckets: Buckets, hour: Bucket, cutUs: number): boolean {
  const lastUs = hour.tally.maxima.timeUs!;
  const firstUs = Math.max(hour.tally.minima.timeUs!, lastUs - HOUR_US);
  const shareAfter = Math.min(1, (lastUs - cutUs) / (lastUs - firstUs));
  const after = mergeTally(buckets.open({ ...hour, startUs: cutUs }).tally, hour.tally, shareAfter);
  if (shareAfter === 1) return false;
  after.minima.timeUs = cutUs;
  mergeTally(buckets.open(hour).tally, hour.tally, 1 - shareAfter).maxima.timeUs = cutUs;
  return sumOf(hour.tally, "running") > 0;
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
