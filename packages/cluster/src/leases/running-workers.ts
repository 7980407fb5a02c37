import { setTimeout as sleep } from "node:timers/promises";
import type { Cluster } from "../cluster.ts";
import { LeaseTable } from "./table.ts";

const LOOK_MS = 100;

/** The name of a worker that is running, if any is. One that was killed leaves its key, and is known by a lease's silence. */
export async function runningWorker(cluster: Cluster): Promise<string | undefined> {
  const table = await LeaseTable.open(cluster);
  try {
    const members = () => [...table.members].filter(([, { value }]) => value);
    const before = new Map(members().map(([id, { revision }]) => [id, revision]));
    for (let waitedMs = 0; members().length > 0 && waitedMs < cluster.spec.leaseSeconds * 1000; waitedMs += LOOK_MS) {
      await sleep(LOOK_MS);
      const renewed = members().find(([id, { revision }]) => revision !== before.get(id));
      if (renewed) return renewed[1].value?.name;
    }
    return undefined;
  } finally {
    table.close();
  }
}
