import { reasonOf } from "@raceway/config";

/** The data folder cannot be read or written. Counting on would start from zero, or lose what is counted. */
export class StoreError extends Error {
  override readonly name = "StoreError";
}

/** Another process holds the data folder's lock. */
export class FolderInUse extends StoreError {}

/** By SQLite's words, or the system's. */
export function isDiskFull(error: unknown): boolean {
  return /disk is full|ENOSPC|EDQUOT/.test(reasonOf(error));
}
