import {
  chownSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from "node:fs";
import { open } from "node:fs/promises";
import { basename, join, sep } from "node:path";
import { InputError, reasonOf } from "@raceway/config";
import { requiresLogin } from "../accounts-file.ts";
import { JOURNAL_FOLDER, LOCK_FILE, lockFolder, RESTORING_FOLDER, unlock } from "../data-folder.ts";
import type { Sqlite } from "../sqlite.ts";
import { FolderInUse, isDiskFull, StoreError } from "../store-error.ts";
import { firstFault, MANIFEST_FILE, type Manifest, verifyBackup } from "./manifest.ts";
import { copyPrivately, PRIVATE_FOLDER, syncFolder, syncTree } from "./private-files.ts";

export const SET_ASIDE_PREFIX = "replaced-";
/** All else that Raceway keeps in a data folder. Whatever other files are there stay, since it may be shared. */
const OWN = /^(ledger\.db|ledger-suspect$|accounts\.db|login-required$|(journal|imports|mqtt|opcua|outputs|influx)$)/;

export interface Restored {
  manifest: Manifest;
  /** Where the folder's former contents are now. */
  setAside: string | undefined;
  /** The folder had accounts, and the backup has none. */
  hasLostLogin: boolean;
}

/** Makes `folder` what the backup holds. Nothing is deleted: with `replace`, what is in the way is set aside. */
export async function restoreBackup(
  backup: string,
  folder: string,
  { replace, nowMs }: { replace: boolean; nowMs: number },
): Promise<Restored> {
  const manifest = await verifyBackup(backup);
  if (existsSync(folder) && `${realpathSync(folder)}${sep}`.startsWith(`${realpathSync(backup)}${sep}`)) {
    throw new InputError(`${folder} is the backup, or inside it. Give the monitor's data folder with --data.`);
  }
  if (existsSync(join(folder, MANIFEST_FILE)) && !existsSync(join(folder, LOCK_FILE))) {
    throw new InputError(`${folder} is another backup. Give the monitor's data folder with --data.`);
  }
  if (statSync(folder, { throwIfNoEntry: false })?.isDirectory() === false) {
    throw new InputError(`${folder} is a file. Give the monitor's data folder with --data.`);
  }
  const lock = lockForRestore(folder);
  try {
    const restored = new Set(manifest.files.map(({ path }) => path.split("/")[0]));
    const inTheWay = readdirSync(folder).filter((name) => OWN.test(name) || restored.has(name));
    if (inTheWay.length > 0 && !replace) {
      throw new InputError(
        `${folder} holds a monitor's data, which may be newer than this backup of ${manifest.takenAt}. Add --replace to set it aside, or restore into another folder with --data. Nothing was changed.`,
      );
    }
    const hadLogin = requiresLogin(folder);
    await stage(backup, folder, manifest);
    const setAside = inTheWay.length > 0 ? moveAside(folder, inTheWay, nowMs) : undefined;
    moveIn(folder);
    return { manifest, setAside, hasLostLogin: hadLogin && !requiresLogin(folder) };
  } finally {
    unlock(lock);
  }
}

function lockForRestore(folder: string): Sqlite {
  try {
    mkdirSync(folder, PRIVATE_FOLDER);
    return lockFolder(folder);
  } catch (error) {
    throw new StoreError(
      error instanceof FolderInUse
        ? `A monitor is using the data folder ${folder}. Stop it first. Nothing was changed.`
        : `The data folder ${folder} cannot be written (${reasonOf(error)}). Run this as the monitor's user.`,
    );
  }
}

/** No monitor starts while the staging folder is there, so none meets half of each after a crash. */
async function stage(backup: string, folder: string, manifest: Manifest): Promise<void> {
  const staging = join(folder, RESTORING_FOLDER);
  const wasInterrupted = existsSync(staging);
  const empty = (): void => {
    for (const name of readdirSync(staging)) rmSync(join(staging, name), { recursive: true });
  };
  mkdirSync(staging, PRIVATE_FOLDER);
  try {
    empty();
    // Also an empty one shows that there has been a ledger.
    mkdirSync(join(staging, JOURNAL_FOLDER), PRIVATE_FOLDER);
    for (const { path } of manifest.files) {
      const file = await open(join(backup, path));
      await copyPrivately(file, join(staging, path)).finally(() => file.close());
    }
    const fault = await firstFault(staging, manifest);
    if (fault) throw new Error(`the copy came out wrong: ${fault}`);
    handToOwner(folder, [
      LOCK_FILE,
      ...readdirSync(staging, { recursive: true }).map((path) => join(RESTORING_FOLDER, String(path))),
    ]);
    syncTree(staging);
    syncFolder(folder);
  } catch (error) {
    if (wasInterrupted) empty();
    else rmSync(staging, { recursive: true });
    const megabytes = Math.ceil(manifest.files.reduce((sum, { bytes }) => sum + bytes, 0) / 1e6);
    const reason = isDiskFull(error) ? `its disk is full, and ${megabytes} MB must be free` : reasonOf(error);
    throw new StoreError(`The backup cannot be copied into ${folder}: ${reason}. Nothing was changed.`);
  }
}

/** After sudo, the monitor's own user must be able to use it all. */
function handToOwner(folder: string, paths: string[]): void {
  if (process.getuid?.() !== 0) return;
  const { uid, gid } = statSync(folder);
  for (const path of paths) chownSync(join(folder, path), uid, gid);
}

/** Within the folder, since that may be a volume of its own. */
function moveAside(folder: string, names: string[], nowMs: number): string {
  const aside = mkdtempSync(join(folder, `${SET_ASIDE_PREFIX}${new Date(nowMs).toISOString().slice(0, 10)}-`));
  handToOwner(folder, [basename(aside)]);
  for (const name of names) renameSync(join(folder, name), join(aside, name));
  syncFolder(aside);
  return aside;
}

function moveIn(folder: string): void {
  const staging = join(folder, RESTORING_FOLDER);
  for (const name of readdirSync(staging)) renameSync(join(staging, name), join(folder, name));
  syncFolder(folder);
  rmSync(staging, { recursive: true });
  syncFolder(folder);
}
