import type { Logger } from "pino";
import type { Partition } from "../subjects.ts";

export interface Applicant {
  /** Tells this process from the other workers. */
  name: string;
  log: Logger;
  /** Shown to the others as JSON, and asked for at each renewal. */
  note?: () => object;
}

export interface Member {
  name: string;
  note: Record<string, unknown>;
  isLeaving: boolean;
  partitions: Partition[];
  /** Those that failed on it, and that it does not try again for now. */
  declines: Partition[];
  /** Since this worker last saw it renew. */
  silentSeconds: number;
}

export interface Holder {
  partition: Partition;
  /** Both are missing while nobody holds the partition. */
  worker?: string;
  epoch?: number;
}

export interface Leases {
  /** Recalls every lease, and leaves once each `hold` has settled. */
  stop(): Promise<void>;
  members(): Member[];
  holders(): Holder[];
  /** Whether this worker's renewals go through. If not, `members` and `holders` are as it last saw them. */
  isPresent(): boolean;
}
