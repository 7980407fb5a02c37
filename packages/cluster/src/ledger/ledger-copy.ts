import { ScratchStore } from "@raceway/store";
import type { Cluster } from "../cluster.ts";
import { type Partition, partitionsOf } from "../subjects.ts";
import { FIRST_HEAD, type Head } from "./head.ts";
import { inParallel } from "./in-parallel.ts";
import { nameOf } from "./ledger-error.ts";
import { LedgerKeys } from "./ledger-keys.ts";
import { LedgerLoader, putOpenRows } from "./ledger-loader.ts";

export interface LedgerCopy {
  /** To be closed by the caller. */
  store: ScratchStore;
  originsOf(key: number): string[];
}

/** The partition of each axis that a ledger holds, configured or not. */
export async function storedAxes(cluster: Cluster): Promise<Map<string, Partition>> {
  const axes = new Map<string, Partition>();
  await inParallel(partitionsOf(cluster.spec), async (partition) => {
    const stored = await new LedgerKeys(cluster, partition).head();
    for (const { id } of stored?.head.owners ?? []) if (id !== undefined) axes.set(id, partition);
  });
  return axes;
}

/** A partition's ledger as it stood at one commit. Its holder, if it has one, works on undisturbed. */
export async function copyLedger(cluster: Cluster, partition: Partition, scratchFolder: string): Promise<LedgerCopy> {
  const keys = new LedgerKeys(cluster, partition);
  const first = (await keys.head())?.head ?? FIRST_HEAD;
  const latest = async (): Promise<Head> => {
    const head = (await keys.head())?.head ?? first;
    if (head.storeFormat === first.storeFormat) return head;
    throw new Error(`The ledger of ${nameOf(partition)} was upgraded while it was being read. Try again.`);
  };
  const store = ScratchStore.create(scratchFolder, cluster.id, first.storeFormat);
  try {
    const { indexes, open } = await new LedgerLoader(keys, store.rows, latest).load(first);
    putOpenRows(store.rows, open);
    store.begin();
    return { store, originsOf: (key) => indexes.get(key)?.origins ?? [] };
  } catch (error) {
    store.close();
    throw error;
  }
}
