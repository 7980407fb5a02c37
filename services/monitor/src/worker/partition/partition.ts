import { LEAD, type Lease, PartitionLedger } from "@raceway/cluster";
import type { Attach, WorkerSurroundings } from "../held-partition.ts";
import { RunningPartition } from "./running-partition.ts";
import { shareOf } from "./share.ts";
import type { PlantSources } from "./sourcing.ts";
import type { Succession } from "./succession.ts";

/**
 * Loads a partition, and counts it for as long as the lease says. Resolves once it has been recalled and committed, or
 * lost. Rejects on a fault. Whatever was not committed is still in the stream, for whoever loads it next.
 */
export async function runPartition(
  worker: WorkerSurroundings,
  lease: Lease,
  { attachments, succession, ...sources }: PlantSources & { attachments: Attach[]; succession?: Succession },
): Promise<void> {
  const { partition } = lease;
  const around = { ...worker, nowUs: () => worker.nowUs(), log: worker.log.child({ partition }) };
  let ledger: PartitionLedger | undefined;
  try {
    ledger = await PartitionLedger.open(around.cluster, lease, around.dataFolder);
    const plant = around.plant$.value;
    const share = await shareOf(around, plant, partition, ledger.store);
    if (lease.recalled.aborted) return;
    succession?.check(partition, ledger.position, share);
    await new RunningPartition(around, lease, ledger, sources, share).run(plant, attachments);
  } catch (error) {
    if (lease.isHeld()) throw error;
    const what = partition === LEAD ? "the lead" : `partition ${partition}`;
    around.log.warn(`The lease of ${what} has run out. Its next holder goes on from the last commit.`);
  } finally {
    ledger?.close();
  }
}
