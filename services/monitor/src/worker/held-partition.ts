import type { Cluster, Lease } from "@raceway/cluster";
import type { Fleet } from "../fleet/fleet.ts";
import type { Surroundings } from "../surroundings.ts";

/** What every part of a running worker works with. */
export interface WorkerSurroundings extends Surroundings {
  cluster: Cluster;
  /** Tells this process from the other workers, and from its own earlier runs. */
  name: string;
}

/** A partition, while this worker counts it. */
export interface HeldPartition {
  readonly lease: Lease;
  /** The partition's axes. The lead's has none, and keeps the sources' alarms. */
  readonly fleet: Fleet;
  /** Resolves once what waited in the stream at the takeover has been counted, or after a few seconds of that. */
  readonly caughtUp: Promise<void>;
  /** Resolves once all that the fleet has taken or changed so far is in JetStream. Rejects if it never will be. */
  committed(): Promise<void>;
  /** Resolves once JetStream names the axes that the fleet has now, so that no later holder overlooks one. */
  axesCommitted(): Promise<void>;
  progress(): PartitionProgress;
}

/** The counts are since the takeover. */
export interface PartitionProgress {
  /** Messages that wait in the stream. */
  backlog: number;
  /** Messages that have been taken since the last commit began. */
  uncommitted: number;
  records: number;
  bytes: number;
  /** Records that had been taken before. */
  repeats: number;
  /** Malformed records, and deliveries for an axis that is not that site's or this partition's. */
  refusals: number;
  /** Times that the stream was found to have lost messages. */
  losses: number;
  /** `lastUs` is when JetStream last held all that had been taken. */
  commits: { count: number; seconds: number; lastUs?: number };
}

/** What runs beside a partition's fleet. It is made before the first message is taken, and stopped before the last commit. */
export interface Attachment {
  /** An order from the partition's stream. What it changes must be changed by the time that this returns. */
  takeOrder?(order: Uint8Array): void;
  stop(): Promise<void> | void;
}

export type Attach = (held: HeldPartition) => Attachment | undefined;
