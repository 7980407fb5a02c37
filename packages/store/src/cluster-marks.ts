import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@raceway/config";

/** In a worker's data folder. */
export const CLUSTER_ID_FILE = "cluster-id";
/** In a single monitor's, once a cluster has taken its counts over. */
export const MOVED_FILE = "moved-to-cluster";

/** The id of the cluster that one of those files names. */
export function markIn(folder: string, file: string): string | undefined {
  const path = join(folder, file);
  return (existsSync(path) && readFileSync(path, "utf8").trim()) || undefined;
}

/** For a single monitor. In a worker's folder it would count from zero, or from where the cluster took over. */
export function requireOwnCounts(folder: string, log: { warn(message: string): void }): void {
  const wayOut = "raceway cluster move-out writes a data folder with the cluster's counts";
  if (markIn(folder, CLUSTER_ID_FILE) !== undefined) {
    throw new InputError(
      `${folder} is a worker's data folder, and the configuration has no cluster block. Put the block back, or choose another folder with --data: ${wayOut}.`,
    );
  }
  if (markIn(folder, MOVED_FILE) !== undefined) {
    log.warn(`This data folder was moved into a cluster, and lacks what was counted there since. ${wayOut}.`);
  }
}
