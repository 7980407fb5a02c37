import { type Histograms, mergeHistograms } from "./histogram.ts";
import type { Resolution } from "./period.ts";
import { mergeTally, newTally, type Tally } from "./tally.ts";

/** Where figures came from. Origins are never merged in the store, so that one can be taken out again. */
export type Origin = "live" | "simulated" | `import-${number}`;

export function isImported(origin: string): boolean {
  return origin.startsWith("import-");
}

export interface Measures {
  tally: Tally;
  /** Not kept by the hour. */
  histograms: Histograms;
}

export interface BucketKey {
  installation: number;
  origin: Origin;
  resolution: Resolution;
  /** The start of the hour, day or month in UTC, or a service entry within it. The bucket holds what came after. */
  startUs: number;
}

export interface BucketTally extends BucketKey {
  tally: Tally;
}

export interface Bucket extends BucketKey, Measures {}

export interface BucketRange {
  installation: number;
  resolution: Resolution;
  /** Of `startUs`: from this, and before that. */
  fromUs?: number;
  toUs?: number;
  /** Only the times of the first and the last sample are wanted, which an archive may find faster. */
  onlyTimes?: boolean;
}

export interface BucketArchive {
  bucket(key: BucketKey): Bucket | undefined;
  tallies(range: BucketRange): BucketTally[];
}

export function newMeasures(): Measures {
  return { tally: newTally(), histograms: {} };
}

export function mergeMeasures(measures: Measures, other: Measures, times = 1): Measures {
  mergeTally(measures.tally, other.tally, times);
  mergeHistograms(measures.histograms, other.histograms, times);
  return measures;
}

function nameOf(key: BucketKey): string {
  return `${key.installation} ${key.origin} ${key.resolution} ${key.startUs}`;
}

/** The archive's buckets, with the changes since the last commit laid over them. */
export class Buckets {
  readonly #archive: BucketArchive;
  readonly #changed = new Map<string, Bucket>();
  readonly #removed = new Map<string, BucketKey>();
  /** Those of the last commit, which are the likeliest to change again. */
  #warm = new Map<string, Bucket>();

  constructor(archive: BucketArchive) {
    this.#archive = archive;
  }

  /** A bucket to change, made empty if there is none. */
  open({ installation, origin, resolution, startUs }: BucketKey): Bucket {
    const key = { installation, origin, resolution, startUs };
    const name = nameOf(key);
    let bucket = this.#changed.get(name);
    if (bucket) return bucket;
    if (!this.#removed.delete(name)) bucket = this.#warm.get(name) ?? this.#archive.bucket(key);
    // An object that began with a spread would get a shape of its own in V8.
    bucket ??= { installation, origin, resolution, startUs, tally: newTally(), histograms: {} };
    this.#changed.set(name, bucket);
    return bucket;
  }

  /** Not to be changed. */
  read(key: BucketKey): Bucket | undefined {
    const name = nameOf(key);
    return this.#removed.has(name) ? undefined : (this.#changed.get(name) ?? this.#archive.bucket(key));
  }

  /** Takes a bucket out, and gives what it held. */
  remove(key: BucketKey): Bucket {
    const bucket = this.open(key);
    this.discard(key);
    return bucket;
  }

  discard({ installation, origin, resolution, startUs }: BucketKey): void {
    const key = { installation, origin, resolution, startUs };
    const name = nameOf(key);
    this.#changed.delete(name);
    this.#warm.delete(name);
    this.#removed.set(name, key);
  }

  /** Oldest first. Not to be changed. */
  tallies(range: BucketRange): BucketTally[] {
    const { installation, resolution, fromUs = Number.NEGATIVE_INFINITY, toUs = Number.POSITIVE_INFINITY } = range;
    if (fromUs >= toUs) return [];
    const bounded = {
      ...range,
      fromUs: Number.isFinite(fromUs) ? fromUs : undefined,
      toUs: Number.isFinite(toUs) ? toUs : undefined,
    };
    const overlaidStarts = new Set([...this.#changed.values(), ...this.#removed.values()].map((key) => key.startUs));
    const stored = this.#archive.tallies(bounded).filter((bucket) => {
      if (!overlaidStarts.has(bucket.startUs)) return true;
      const name = nameOf(bucket);
      return !this.#changed.has(name) && !this.#removed.has(name);
    });
    const changed = [...this.#changed.values()].filter(
      (bucket) =>
        bucket.installation === installation &&
        bucket.resolution === resolution &&
        bucket.startUs >= fromUs &&
        bucket.startUs < toUs,
    );
    return [...stored, ...changed].sort((a, b) => a.startUs - b.startUs);
  }

  changes(): { changed: Bucket[]; removed: BucketKey[] } {
    return { changed: [...this.#changed.values()], removed: [...this.#removed.values()] };
  }

  saved(): void {
    this.#warm = new Map(this.#changed);
    this.#changed.clear();
    this.#removed.clear();
  }
}
