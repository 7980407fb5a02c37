import type { Partition } from "../subjects.ts";

/** A worker's right to a partition. It spares the others work; what keeps the ledger safe is its own compare-and-set. */
export interface Lease {
  readonly partition: Partition;
  /** Higher for each holder than for the one before. */
  readonly epoch: number;
  /** By this process's own steady clock, so it is false at once for a worker that wakes from a long pause. */
  isHeld(): boolean;
  /** Another may have the partition. Nothing more may be written, sent or answered. */
  readonly lost: AbortSignal;
  /** The partition should move, or the worker is stopping: commit, and let go. */
  readonly recalled: AbortSignal;
}
