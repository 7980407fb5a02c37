import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Cluster, LEAD, type Partition, PartitionLedger, runningWorker, storedAxes } from "@raceway/cluster";
import { InputError, reasonOf } from "@raceway/config";
import { recoverAxes } from "@raceway/monitor/recovery";
import { moveAccountsIn } from "@raceway/monitor/shared-accounts";
import { copyAxis, digestOfAxis, hasHistory, LEDGER_FILE, MOVED_FILE, PLANT, Store } from "@raceway/store";
import pino from "pino";
import { type Arrival, arrivalsOf, occupantsOf, takenAlready } from "./arrivals.ts";
import { accountsText, contentsOf, countedAxes, type Move, withCluster, withCopy } from "./move.ts";
import { copyPlantRecords } from "./plant-records.ts";

interface Plan {
  arrivals: Arrival[];
  /** Partitions that hold an empty axis which belongs in another. They go first, so that no id is ever in two. */
  vacated: Set<Partition>;
}

/** Each axis arrives whole or not at all, and a second run takes up the rest. The folder keeps all that it has. */
export async function moveIn(move: Move): Promise<void> {
  const { spec, folder, tell } = move;
  const store = openStopped(move);
  try {
    await withCluster(spec, async (cluster) => {
      const worker = await runningWorker(cluster);
      if (worker !== undefined) {
        throw new InputError(
          `The worker ${worker} is running. Stop all workers first: collectors may go on, and their samples wait. Nothing was moved.`,
        );
      }
      const plan = await planOf(cluster, arrivalsOf(store, move), move);
      await carryOut(cluster, store, plan, move).catch((error) => {
        const advice = "The move is not complete. Run it again before any worker starts.";
        throw new Error(`${reasonOf(error)}\n${advice}`, { cause: error });
      });
      tell(
        `Moved ${countedAxes(plan.arrivals.length)} into the cluster "${spec.name}". ${folder} still holds all that it did.`,
      );
    });
  } finally {
    store.close();
  }
}

/** With its journal counted. */
function openStopped({ folder, nowUs, tell }: Move): Store {
  if (!existsSync(join(folder, LEDGER_FILE))) {
    throw new InputError(`${folder} holds no ledger. Give the monitor's data folder with --data.`);
  }
  const store = Store.openIfFree(folder);
  if (!store) throw new InputError(`A monitor is using the data folder ${folder}. Stop it first.`);
  // Lines about one axis would only say that none is configured here.
  const write = (line: string): void => {
    const { axis, msg } = JSON.parse(line);
    if (axis === undefined) tell(msg);
  };
  try {
    recoverAxes(store, [], nowUs, pino({}, { write }));
    return store;
  } catch (error) {
    store.close();
    throw error;
  }
}

/** Only reads. */
async function planOf(cluster: Cluster, all: Arrival[], { folder, tell }: Move): Promise<Plan> {
  const stored = await storedAxes(cluster);
  const homesOf = ({ ids }: Arrival): Partition[] => ids.flatMap((id) => stored.get(id) ?? []);
  const [there, taken] = [new Set<Arrival>(), new Set<Arrival>()];
  for (const partition of new Set(all.flatMap(homesOf))) {
    await withCopy(cluster, partition, folder, (copy) => {
      for (const arrival of all.filter((one) => homesOf(one).includes(partition))) {
        for (const { is } of occupantsOf(arrival, copy)) {
          if (is === "itself") there.add(arrival);
          if (is === "another") taken.add(arrival);
        }
      }
    });
  }
  const refused = [...taken].filter(hasHistory);
  if (refused.length > 0) throw new InputError(`${takenAlready(refused).message} Nothing was moved.`);
  for (const { id } of there) tell(`${id}: was moved before, and stays as the cluster has it.`);
  for (const { id } of taken) tell(`${id}: has no history in the folder, and stays as the cluster has it.`);
  const arrivals = all.filter((arrival) => !there.has(arrival) && !taken.has(arrival));
  const vacated = arrivals.flatMap((arrival) => homesOf(arrival).filter((home) => home !== arrival.partition));
  return { arrivals, vacated: new Set(vacated) };
}

async function carryOut(cluster: Cluster, store: Store, { arrivals, vacated }: Plan, move: Move): Promise<void> {
  const { folder, nowUs, tell } = move;
  for (const partition of vacated) {
    await withLedger(cluster, partition, folder, async (ledger) => {
      for (const arrival of arrivals) makeRoom(ledger, arrival);
      await ledger.commit(ledger.position);
    });
  }
  for (const partition of new Set(arrivals.map(({ partition }) => partition))) {
    const ofPartition = arrivals.filter((arrival) => arrival.partition === partition);
    await bringAxes(cluster, partition, ofPartition, folder);
    for (const { id, isConfigured } of ofPartition) {
      tell(`${id}: ${contentsOf(store, id)}, to partition ${partition}${isConfigured ? "" : " (not configured)"}.`);
    }
  }
  await withLedger(cluster, LEAD, folder, async (ledger) => {
    if (ledger.originsOf(PLANT).includes(store.id)) return;
    const copied = copyPlantRecords(store, ledger.store, nowUs);
    await ledger.commit(ledger.position, new Map([[PLANT, store.id]]));
    tell(`Copied ${copied}.`);
  });
  const accounts = await moveAccountsIn(cluster, folder);
  if (accounts === "none") tell("The folder has no accounts.");
  else if (accounts === "kept") tell("The cluster has accounts already, so the folder's were not copied.");
  else tell(accountsText(accounts));
  writeFileSync(join(folder, MOVED_FILE), `${cluster.id}\n`);
}

async function bringAxes(cluster: Cluster, partition: Partition, arrivals: Arrival[], folder: string): Promise<void> {
  const keys = new Map<Arrival, number>();
  await withLedger(cluster, partition, folder, async (ledger) => {
    const { rows } = ledger.store;
    for (const arrival of arrivals) {
      const key = (rows.axes().at(-1)?.key ?? 0) + 1;
      makeRoom(ledger, arrival);
      copyAxis(arrival, { rows, key });
      await ledger.commit(ledger.position, new Map([[key, arrival.digest]]));
      keys.set(arrival, key);
    }
  });
  await withCopy(cluster, partition, folder, ({ store: { rows } }) => {
    for (const [{ id, digest }, key] of keys) {
      if (digestOfAxis({ rows, key }) !== digest) throw new Error(`Axis ${id} does not read back as it was written.`);
    }
  });
}

/** Looks again, since a worker may have come and counted before this took the partition from it. */
function makeRoom(ledger: PartitionLedger, arrival: Arrival): void {
  for (const { key, is } of occupantsOf(arrival, ledger)) {
    if (is !== "empty") throw takenAlready([arrival]);
    ledger.store.rows.erase(key);
  }
}

async function withLedger(
  cluster: Cluster,
  partition: Partition,
  folder: string,
  work: (ledger: PartitionLedger) => Promise<void>,
): Promise<void> {
  const ledger = await PartitionLedger.open(cluster, { partition }, folder, { sparePages: Number.POSITIVE_INFINITY });
  try {
    await work(ledger);
  } finally {
    ledger.close();
  }
}
