import { existsSync, mkdirSync, statfsSync } from "node:fs";
import { dirname, join } from "node:path";
import { reasonOf } from "@raceway/config";
import { checkAtStart } from "./ledger-check.ts";
import { formatOf, migrate, STORE_FORMAT } from "./schema.ts";
import { Sqlite } from "./sqlite.ts";
import { FolderInUse, StoreError } from "./store-error.ts";

export const LEDGER_FILE = "ledger.db";
export const JOURNAL_FOLDER = "journal";
export const LOCK_FILE = "lock";
/** Where a restore puts the files together. */
export const RESTORING_FOLDER = "restoring";
/** There while a folder is being filled from a cluster. */
export const UNFINISHED_FILE = "unfinished-move";

/** The operating system holds this lock, so it goes with the process, however that ends. */
export function lockFolder(folder: string): Sqlite {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new StoreError(`The data folder ${folder} cannot be made (${reasonOf(error)}). Choose another with --data.`);
  }
  const lock = new Sqlite(join(folder, LOCK_FILE));
  try {
    lock.exec("PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE");
    return lock;
  } catch (error) {
    lock.close();
    if (!/locked|busy/i.test(reasonOf(error))) throw error;
    throw new FolderInUse(
      `Another monitor is using the data folder ${folder}. Stop it, or choose another with --data.`,
    );
  }
}

export function unlock(lock: Sqlite): void {
  lock.exec("ROLLBACK");
  lock.close();
}

export function requireFinishedRestore(folder: string): void {
  if (existsSync(join(folder, UNFINISHED_FILE))) {
    throw new StoreError(
      `A move into ${folder} has not finished. If it broke off, delete the folder and run raceway cluster move-out again.`,
    );
  }
  if (!existsSync(join(folder, RESTORING_FOLDER))) return;
  throw new StoreError(
    `A restore into ${folder} has not finished. If it broke off, run raceway restore again, with --replace.`,
  );
}

export interface OpenLedger {
  database: Sqlite;
  isCheckedWhole: boolean;
}

/** Opens, checks and migrates the ledger. One is made only in a folder that never had one. */
export function openLedger(folder: string, checkedWholeBytes?: number): OpenLedger {
  requireFinishedRestore(folder);
  const path = join(folder, LEDGER_FILE);
  // The journal's folder is made once a ledger exists, so it shows that there was one.
  const wasUsed = existsSync(join(folder, JOURNAL_FOLDER));
  if (wasUsed && !existsSync(path)) throw unusable(path, "It is missing.");

  const database = new Sqlite(path);
  try {
    // A backup that ends locks the file for a moment.
    database.exec("PRAGMA busy_timeout = 3000");
    const format = checkedFormat(database, path, wasUsed);
    // A ledger that is about to be changed in shape must be sound all through.
    const wholeUpToBytes = format < STORE_FORMAT ? Number.POSITIVE_INFINITY : checkedWholeBytes;
    const isCheckedWhole = refusingFaults(path, () => checkAtStart(database, path, wholeUpToBytes));
    database.exec("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL");
    migrateOrExplain(database, path, format);
    return { database, isCheckedWhole };
  } catch (error) {
    database.close();
    throw error;
  }
}

function checkedFormat(database: Sqlite, path: string, wasUsed: boolean): number {
  const format = refusingFaults(path, () => formatOf(database));
  if (format === 0 && wasUsed) throw unusable(path, "It is empty.");
  if (format > STORE_FORMAT) {
    throw new StoreError(
      `${path} was written by a newer Raceway (store format ${format}; this one reads up to ${STORE_FORMAT}). Upgrade Raceway. Nothing was changed.`,
    );
  }
  return format;
}

function migrateOrExplain(database: Sqlite, path: string, format: number): void {
  try {
    migrate(database, format);
  } catch (error) {
    if (/malformed/.test(reasonOf(error))) throw unusable(path, reasonOf(error));
    throw error;
  }
}

function refusingFaults<Result>(path: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw unusable(path, reasonOf(error));
  }
}

export function freeBytesIn(folder: string): number | undefined {
  try {
    const { blocks, bavail, bsize } = statfsSync(folder);
    return blocks > 0 ? bavail * bsize : undefined;
  } catch {
    return undefined;
  }
}

export function unusable(path: string, reason: string): StoreError {
  // SQLite needs a little room even to read, and a sound ledger must not be replaced for the lack of it.
  if (/disk I\/O|unable to open|disk is full/.test(reason) && (freeBytesIn(dirname(path)) ?? Infinity) < 1e6) {
    return new StoreError(`The ledger ${path} cannot be opened, since its disk is full.`);
  }
  const told = reason.replace(`${path}: `, "SQLite says: ").replace(/\.?$/, ".");
  return new StoreError(
    `The ledger ${path} cannot be used. ${told}\nRaceway will not count from zero by itself. Restore the data folder from a backup (raceway restore --replace), or move it away to start afresh.`,
  );
}
