import { setTimeout as sleep } from "node:timers/promises";
import type { Cluster } from "@raceway/cluster";
import { InputError } from "@raceway/config";
import type { Logger } from "pino";
import { LOST_STORAGE_ADVICE } from "./worker-folder.ts";

const LOOK_MS = 500;

/**
 * Servers may come back without their storage. A worker says so and waits, since that may be put back.
 * Gives a fault once another cluster has been made in its place, and nothing when the connection is closed.
 */
export async function watchStorage(cluster: Cluster, log: Logger): Promise<InputError | undefined> {
  const { connection, id, spec } = cluster;
  const named = `"${spec.name}" at ${spec.servers.join(", ")}`;

  async function nextStoredId(): Promise<string> {
    let isTold = false;
    while (!connection.isClosed()) {
      // An election leaves it unknown.
      const stored = await cluster.storedId().catch(() => null);
      if (typeof stored === "string") return stored;
      if (stored === undefined && !isTold) {
        isTold = true;
        log.error(`The cluster ${named} is gone from JetStream. ${LOST_STORAGE_ADVICE}`);
      }
      await sleep(LOOK_MS, undefined, { ref: false });
    }
    return id;
  }

  for await (const { type } of connection.status()) {
    if (type !== "reconnect" || (await nextStoredId()) === id) continue;
    return new InputError(`The cluster ${named} was made anew while this worker ran. ${LOST_STORAGE_ADVICE}`);
  }
  return undefined;
}
