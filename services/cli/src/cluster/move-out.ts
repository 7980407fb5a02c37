import { type Cluster, LEAD, partitionsOf, storedAxes } from "@raceway/cluster";
import { InputError } from "@raceway/config";
import { moveAccountsOut } from "@raceway/monitor/shared-accounts";
import { copyAxis, digestOfAxis, fillNewFolder, requireNewFolder, type Store } from "@raceway/store";
import { accountsText, contentsOf, countedAxes, type Move, withCluster, withCopy } from "./move.ts";
import { copyPlantRecords } from "./plant-records.ts";

/** Writes nothing to the ledgers, so workers may run. Each partition is copied as it stood at one commit. */
export async function moveOut(move: Move): Promise<void> {
  const { spec, folder, tell } = move;
  requireNewFolder(folder);
  await withCluster(spec, async (cluster) => {
    if ((await storedAxes(cluster)).size === 0) {
      throw new InputError(`The cluster "${spec.name}" holds no axes. Check cluster.name and cluster.servers.`);
    }
    const axes = await fillNewFolder(folder, (store) => fill(store, cluster, move));
    tell(`Copied ${countedAxes(axes)} from the cluster "${spec.name}" into ${folder}. The cluster is as it was.`);
  });
}

async function fill(store: Store, cluster: Cluster, { spec, folder, nowUs, tell }: Move): Promise<number> {
  const ids = new Set<string>();
  // The lead comes first: an alarm that is raised meanwhile is then told again, rather than never.
  for (const partition of partitionsOf(spec)) {
    await withCopy(cluster, partition, folder, (copy) => {
      if (partition === LEAD) tell(`Copied ${copyPlantRecords(copy.store, store, nowUs)}.`);
      for (const { key, id } of copy.store.rows.axes()) {
        if (ids.has(id)) throw new Error(`Axis ${id} is in partition ${partition} and in another. Nothing was copied.`);
        const [from, to] = [
          { rows: copy.store.rows, key },
          { rows: store.rows, key: ids.add(id).size },
        ];
        copyAxis(from, to);
        if (digestOfAxis(to) !== digestOfAxis(from))
          throw new Error(`Axis ${id} does not read back as it was written.`);
        tell(`${id}: ${contentsOf(store, id)}, from partition ${partition}.`);
      }
    });
  }
  const accounts = await moveAccountsOut(cluster, folder);
  tell(accounts === "none" ? "The cluster has no accounts." : accountsText(accounts));
  return ids.size;
}
