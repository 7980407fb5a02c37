import { type BucketTally, isImported } from "./bucket.ts";
import { periodOf } from "./period.ts";
import { mergeTally, newTally, type Tally } from "./tally.ts";

/** The share of a bucket that falls within a stretch, taking it to be spread evenly from its first sample to its last. */
export function shareWithin({ tally, resolution, startUs }: BucketTally, fromUs: number, toUs: number): number {
  // One with no time holds only the first sample of a run that goes on in the next, with half an interval's wear.
  const lastUs = tally.maxima.timeUs ?? periodOf(resolution, startUs + 1).toUs;
  const firstUs = tally.minima.timeUs ?? lastUs;
  if (lastUs <= firstUs) return lastUs > fromUs && lastUs <= toUs ? 1 : 0;
  return Math.max(0, Math.min(lastUs, toUs) - Math.max(firstUs, fromUs)) / (lastUs - firstUs);
}

/** That share of its tally. The peaks are those of the whole. */
export function partWithin(bucket: BucketTally, fromUs: number, toUs = Number.POSITIVE_INFINITY): Tally {
  const share = shareWithin(bucket, fromUs, toUs);
  if (share === 0) return newTally();
  const part = mergeTally(newTally(), bucket.tally, share);
  if (part.minima.timeUs !== undefined) part.minima.timeUs = Math.max(fromUs, part.minima.timeUs);
  if (part.maxima.timeUs !== undefined) part.maxima.timeUs = Math.min(toUs, part.maxima.timeUs);
  return part;
}

/** All of a bucket, or of an imported one only what came after an instant. */
export function withImportsAfter(timeUs: number): (bucket: BucketTally) => Tally {
  return (bucket) => (isImported(bucket.origin) ? partWithin(bucket, timeUs) : bucket.tally);
}
