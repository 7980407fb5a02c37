import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** In a worker's data folder. */
export const CLUSTER_ID_FILE = "cluster-id";
/** In a single monitor's, once a cluster has taken its counts over. */
export const MOVED_FILE = "moved-to-cluster";

/** The id of the cluster that one of those files names. */
export function markIn(folder: string, file: string): string | undefined {
  const path = join(folder, file);
  return (existsSync(path) && readFileSync(path, "utf8").trim()) || undefined;
}
