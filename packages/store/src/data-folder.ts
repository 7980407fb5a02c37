import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { formatOf, migrate, STORE_FORMAT } from "./schema.ts";
import { Sqlite } from "./sqlite.ts";
import { FolderInUse, reasonOf, StoreError } from "./store-error.ts";

export const LEDGER_FILE = "ledger.db";
export const JOURNAL_FOLDER = "journal";

/** The operating system holds this lock, so it goes with the process, however that ends. */
export function lockFolder(folder: string): Sqlite {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new StoreError(`The data folder ${folder} cannot be made (${reasonOf(error)}). Choose another with --data.`);
  }
  const lock = new Sqlite(join(folder, "lock"));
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

/** Opens and migrates the ledger. One is made only in a folder that never had one. */
export function openLedger(folder: string): Sqlite {
  const path = join(folder, LEDGER_FILE);
  // The journal's folder is made once a ledger exists, so it shows that there was one.
  const wasUsed = existsSync(join(folder, JOURNAL_FOLDER));
  if (wasUsed && !existsSync(path)) throw unusable(path, "It is missing.");

  const database = new Sqlite(path);
  try {
    const format = checkedFormat(database, path, wasUsed);
    database.exec("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL");
    migrate(database, format);
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}

function checkedFormat(database: Sqlite, path: string, wasUsed: boolean): number {
  let format: number;
  try {
    format = formatOf(database);
  } catch (error) {
    throw unusable(path, reasonOf(error).replace(`${path}: `, "SQLite says: "));
  }
  if (format === 0 && wasUsed) throw unusable(path, "It is empty.");
  if (format > STORE_FORMAT) {
    throw new StoreError(
      `${path} was written by a newer Raceway (store format ${format}; this one reads up to ${STORE_FORMAT}). Upgrade Raceway. Nothing was changed.`,
    );
  }
  return format;
}

export function unusable(path: string, reason: string): StoreError {
  return new StoreError(
    `The ledger ${path} cannot be used. ${reason.replace(/\.?$/, ".")}\nRaceway will not count from zero by itself. Restore the data folder from a backup, or move it away to start afresh.`,
  );
}
