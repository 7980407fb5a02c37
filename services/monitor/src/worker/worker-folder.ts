import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Cluster } from "@raceway/cluster";
import { InputError } from "@raceway/config";
import { CLUSTER_ID_FILE, LEDGER_FILE, MOVED_FILE, markIn } from "@raceway/store";

export const LOST_STORAGE_ADVICE =
  "If the servers have lost their storage, Raceway will not count from zero by itself: restore it, or move a backup in with raceway cluster move-in.";

/** A worker's folder holds no counts. It remembers where they are, so that an empty cluster cannot pass for that one. */
export function prepareFolder(folder: string, { id, spec }: Pick<Cluster, "id" | "spec">): void {
  const [joined, moved] = [markIn(folder, CLUSTER_ID_FILE), markIn(folder, MOVED_FILE)];
  if (joined !== undefined && joined !== id) {
    throw new InputError(
      `This worker has counted for another cluster (${joined}) than "${spec.name}" at ${spec.servers.join(", ")} (${id}). ${LOST_STORAGE_ADVICE} If this is the cluster that you mean, delete ${join(folder, CLUSTER_ID_FILE)}.`,
    );
  }
  if (joined === undefined && moved !== id && existsSync(join(folder, LEDGER_FILE))) {
    throw new InputError(
      `${folder} holds a single monitor's counts, and the cluster would count its axes from zero. Take them along with raceway cluster move-in, or give this worker another folder with --data.`,
    );
  }
  if (joined === undefined) writeFileSync(join(folder, CLUSTER_ID_FILE), `${id}\n`, { flush: true });
}
