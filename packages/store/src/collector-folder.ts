import { existsSync } from "node:fs";
import { join } from "node:path";
import { LEDGER_FILE, lockFolder, unlock } from "./data-folder.ts";
import { Sqlite } from "./sqlite.ts";
import { FolderInUse } from "./store-error.ts";

/** Keeps collectors, workers and monitors out of a data folder, until what it gives is called. */
export function claimFolder(folder: string): () => void {
  try {
    const lock = lockFolder(folder);
    return () => unlock(lock);
  } catch (error) {
    if (!(error instanceof FolderInUse)) throw error;
    throw new FolderInUse(
      `Another collector, worker or monitor is using the data folder ${folder}. Stop it, or choose another with --data.`,
    );
  }
}

/** Of the monitor that had this folder, if there was one and its ledger can still be read. */
export function ledgerIdIn(folder: string): string | undefined {
  const path = join(folder, LEDGER_FILE);
  let database: Sqlite | undefined;
  try {
    database = existsSync(path) ? new Sqlite(path) : undefined;
    return database?.all<{ id: string }>("SELECT id FROM store")[0]?.id;
  } catch {
    return undefined;
  } finally {
    database?.close();
  }
}
