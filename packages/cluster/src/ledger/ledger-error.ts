import { StoreError } from "@raceway/store";
import { LEAD, type Partition } from "../subjects.ts";

/** Another has the partition. The commit under way may or may not be in the ledger: the successor knows. */
export class LedgerFenced extends Error {
  override readonly name = "LedgerFenced";
}

/** Trying again will not help, and counting on would start from zero. */
export class LedgerUnusable extends StoreError {}

export function nameOf(partition: Partition): string {
  return partition === LEAD ? "the lead partition" : `partition ${partition}`;
}

export function damaged(partition: Partition, reason: string): LedgerUnusable {
  return new LedgerUnusable(
    `The ledger of ${nameOf(partition)} cannot be used: ${reason}.\nRaceway will not count from zero by itself. Restore JetStream's storage, or move a backup into a cluster of another name (raceway cluster move-in).`,
  );
}
