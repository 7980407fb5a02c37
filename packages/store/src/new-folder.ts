import { existsSync, mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@raceway/config";
import { PRIVATE_FOLDER, syncFolder } from "./backup/private-files.ts";
import { UNFINISHED_FILE } from "./data-folder.ts";
import { Store } from "./store.ts";

function contentsOf(folder: string): string[] {
  return readdirSync(folder).filter((name) => name !== "lost+found");
}

export function requireNewFolder(folder: string): void {
  if (!existsSync(folder) || (statSync(folder).isDirectory() && contentsOf(folder).length === 0)) return;
  throw new InputError(`${folder} is not an empty folder, and nothing is replaced. Name a new one with --data.`);
}

/** Makes a data folder, which no monitor will start on unless `fill` has run to its end. */
export async function fillNewFolder<Result>(folder: string, fill: (store: Store) => Promise<Result>): Promise<Result> {
  requireNewFolder(folder);
  mkdirSync(folder, PRIVATE_FOLDER);
  const store = Store.open(folder);
  let result: Result;
  try {
    try {
      writeFileSync(join(folder, UNFINISHED_FILE), "");
      syncFolder(folder);
      result = await fill(store);
    } finally {
      store.close();
    }
  } catch (error) {
    for (const name of contentsOf(folder)) {
      if (name !== UNFINISHED_FILE) rmSync(join(folder, name), { recursive: true, force: true });
    }
    rmSync(join(folder, UNFINISHED_FILE), { force: true });
    throw error;
  }
  rmSync(join(folder, UNFINISHED_FILE));
  syncFolder(folder);
  return result;
}
