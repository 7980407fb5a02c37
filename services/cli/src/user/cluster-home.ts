import { Cluster, ClusterAccounts } from "@raceway/cluster";
import { InputError, loadConfig } from "@raceway/config";
import { PATIENCE_MS } from "../cluster/move.ts";
import type { AccountsHome } from "./accounts-home.ts";

export async function clusterHome(config: string): Promise<AccountsHome> {
  const spec = loadConfig(config).cluster;
  if (!spec) throw new InputError(`${config} has no cluster: block. For a single monitor, leave out --cluster.`);
  const cluster = await Cluster.open(spec, undefined, { patienceMs: PATIENCE_MS });
  const shared = await ClusterAccounts.open(cluster, (line) => void process.stderr.write(`${line}\n`)).catch(
    async (error) => {
      await cluster.close();
      throw error;
    },
  );
  return {
    place: `the cluster ${spec.name}`,
    kind: "cluster",
    isNew: false,
    requiresLogin: async () => typeof (await shared.read()) !== "string",
    edit: (work, create) => shared.edit(work, { create }),
    // Also accounts that are lost or damaged, for which the workers refuse to start.
    canReset: async () => true,
    reset: () => shared.reset(),
    close() {
      shared.close();
      return cluster.close();
    },
  };
}
