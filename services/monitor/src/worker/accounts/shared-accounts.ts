import { resolve } from "node:path";
import { type Cluster, ClusterAccounts } from "@raceway/cluster";
import { InputError } from "@raceway/config";
import { Accounts, type AccountsContent, requiresLogin } from "@raceway/store";
import { Access } from "../../accounts/access.ts";
import type { WorkerSurroundings } from "../held-partition.ts";
import { ClusterDirectory } from "./cluster-directory.ts";

/** Rejects unless it is known whether login is required. `configPath` is for the commands that messages name. */
export async function openSharedAccess(around: WorkerSurroundings, configPath: string): Promise<Access> {
  const directory = await ClusterDirectory.open(around, `--cluster ${JSON.stringify(resolve(configPath))}`);
  try {
    return new Access(around, around.nowUs, directory);
  } catch (error) {
    directory.close();
    throw error;
  }
}

export interface MovedAccounts {
  accounts: number;
  tokens: number;
}

const countOf = ({ accounts, tokens }: AccountsContent): MovedAccounts => ({
  accounts: accounts.length,
  tokens: tokens.length,
});

function withFolder<Result>(folder: string, create: boolean, work: (accounts: Accounts) => Result): Result {
  const file = new Accounts(folder, { create });
  try {
    return work(file);
  } finally {
    file.close();
  }
}

/**
 * Copies a data folder's accounts and tokens. Sessions stay behind, since the cookie has another name.
 * "none": the folder needs no login. "kept": the cluster has accounts already, and they are as they were.
 */
export async function moveAccountsIn(cluster: Cluster, folder: string): Promise<MovedAccounts | "none" | "kept"> {
  if (!requiresLogin(folder)) return "none";
  const content = { ...withFolder(folder, false, (file) => file.read()), sessions: [] };
  return (await (await ClusterAccounts.open(cluster)).adopt(content)) ? countOf(content) : "kept";
}

/** The way back, into a folder without accounts. The cluster keeps its own. "none": it needs no login. */
export async function moveAccountsOut(cluster: Cluster, folder: string): Promise<MovedAccounts | "none"> {
  const stored = await (await ClusterAccounts.open(cluster)).read();
  if (typeof stored === "string") return "none";
  withFolder(folder, true, (file) => {
    if (file.list().length > 0) throw new InputError(`${folder} has accounts already. Choose an empty folder.`);
    file.replace({ ...stored, sessions: [] });
  });
  return countOf(stored);
}
