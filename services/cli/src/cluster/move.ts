import { Cluster, copyLedger, type LedgerCopy, type Partition } from "@raceway/cluster";
import type { AxisSpec, ClusterSpec } from "@raceway/config";
import type { MovedAccounts } from "@raceway/monitor/shared-accounts";
import type { FleetStore } from "@raceway/store";
import { counted } from "@raceway/twin";

/** A person is waiting, and can try again. */
export const PATIENCE_MS = 10_000;

export interface Move {
  spec: ClusterSpec;
  axes: AxisSpec[];
  /** The single monitor's. Working copies are made there too. */
  folder: string;
  nowUs: number;
  tell(line: string): void;
}

export async function withCluster(spec: ClusterSpec, work: (cluster: Cluster) => Promise<void>): Promise<void> {
  const cluster = await Cluster.open(spec, undefined, { patienceMs: PATIENCE_MS });
  try {
    await work(cluster);
  } finally {
    await cluster.close();
  }
}

export async function withCopy(
  cluster: Cluster,
  partition: Partition,
  folder: string,
  read: (copy: LedgerCopy) => void,
): Promise<void> {
  const copy = await copyLedger(cluster, partition, folder);
  try {
    read(copy);
  } finally {
    copy.store.close();
  }
}

export function countedAxes(count: number): string {
  return count === 1 ? "1 axis" : `${count} axes`;
}

/** What a person can check against the dashboard. */
export function contentsOf(store: FleetStore, id: string): string {
  const stored = store.axis(id);
  const totals = Object.values(stored?.state.ledger.axis.totals ?? {});
  const hours = totals.reduce((sum, { sums }) => sum + (sums.observed ?? 0), 0) / 3600;
  const entries = stored?.archive.service.select({}).length ?? 0;
  return [
    `${hours.toFixed(1)} h observed`,
    `${entries} service ${entries === 1 ? "entry" : "entries"}`,
    counted(stored?.archive.counted.imports().length ?? 0, "import"),
    counted(store.alarms.countEnded({ words: [], axis: id }) + (stored?.state.alarms.open.length ?? 0), "alarm"),
  ].join(", ");
}

export function accountsText({ accounts, tokens }: MovedAccounts): string {
  return `Copied ${counted(accounts, "account")} and ${counted(tokens, "token")}. Everyone signs in again.`;
}
