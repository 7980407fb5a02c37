import { randomBytes } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import type { FileHandle } from "node:fs/promises";
import { dirname, join, sep } from "node:path";
import { InputError, reasonOf } from "@raceway/config";
import { decodeState } from "@raceway/twin";
import { ACCOUNTS_FILE } from "../accounts-file.ts";
import { BackgroundSqlite } from "../background-sqlite.ts";
import { JOURNAL_FOLDER, LEDGER_FILE, LOCK_FILE, RESTORING_FOLDER, requireFinishedRestore } from "../data-folder.ts";
import { requireSound, SUSPECT_FILE } from "../ledger-check.ts";
import { STORE_FORMAT } from "../schema.ts";
import { Sqlite } from "../sqlite.ts";
import { isDiskFull, StoreError } from "../store-error.ts";
import { BACKUP_FORMAT, describeFile, MANIFEST_FILE, type Manifest } from "./manifest.ts";
import {
  copyPrivately,
  createPrivate,
  filesUnder,
  openIfThere,
  PRIVATE_FOLDER,
  syncFolder,
  syncTree,
} from "./private-files.ts";
import { SET_ASIDE_PREFIX } from "./restore-backup.ts";

/** Scratch, or copied in another way. */
const NOT_COPIED = [LOCK_FILE, SUSPECT_FILE, RESTORING_FOLDER, MANIFEST_FILE, JOURNAL_FOLDER, "imports", "lost+found"];
const NOT_COPIED_PREFIXES = [LEDGER_FILE, ACCOUNTS_FILE, SET_ASIDE_PREFIX];
const MOST_LISTINGS = 10;

export interface BackupOptions {
  nowMs: number;
  /** Removes what has been written so far, at once, so that the process may end. */
  signal?: AbortSignal;
}

/** Copies a data folder into a new one. It takes no lock and asks nothing of a monitor that may be running. */
export async function takeBackup(folder: string, backup: string, { nowMs, signal }: BackupOptions): Promise<Manifest> {
  requireUsable(folder, backup);
  const draft = `${backup}.partial-${randomBytes(3).toString("hex")}`;
  const discard = (): void => rmSync(draft, { recursive: true, force: true });
  signal?.addEventListener("abort", discard);
  try {
    mkdirSync(draft, PRIVATE_FOLDER);
    await copyCounts(folder, draft);
    const contents = checkLedger(join(draft, LEDGER_FILE));
    if (existsSync(join(folder, ACCOUNTS_FILE))) await copyDatabase(ACCOUNTS_FILE, folder, draft);
    await copyOtherFiles(folder, draft);

    const manifest: Manifest = {
      backupFormat: BACKUP_FORMAT,
      takenAt: new Date(nowMs).toISOString(),
      ...contents,
      files: [],
    };
    for (const path of filesUnder(draft)) manifest.files.push(await describeFile(draft, path));
    writeFileSync(join(draft, MANIFEST_FILE), `${JSON.stringify(manifest, null, 2)}\n`, { mode: 0o600 });
    syncTree(draft);
    renameSync(draft, backup);
    syncFolder(dirname(backup));
    return manifest;
  } catch (error) {
    if (existsSync(draft)) discard();
    throw new StoreError(`No backup was made. ${explained(error, folder, backup)}`, { cause: error });
  } finally {
    signal?.removeEventListener("abort", discard);
  }
}

function requireUsable(folder: string, backup: string): void {
  requireFinishedRestore(folder);
  if (!existsSync(join(folder, LEDGER_FILE))) {
    throw new InputError(
      `${folder} holds no ledger. Give the configuration or the --data that raceway serve is given.`,
    );
  }
  if (existsSync(backup)) {
    throw new InputError(
      `${backup} exists, and a backup replaces nothing. Name a new folder, such as one with the date.`,
    );
  }
  if (!statSync(dirname(backup), { throwIfNoEntry: false })?.isDirectory()) {
    throw new InputError(`There is no folder ${dirname(backup)} to make the backup in. Is its disk mounted?`);
  }
  if (`${realpathSync(dirname(backup))}${sep}`.startsWith(`${realpathSync(folder)}${sep}`)) {
    throw new InputError(`${backup} is inside the data folder, and would be lost with it. Choose a place outside.`);
  }
}

function explained(error: unknown, folder: string, backup: string): string {
  const reason = reasonOf(error).replace(/\.?$/, ".");
  if (isDiskFull(error)) {
    const megabytes = Math.ceil(statSync(join(folder, LEDGER_FILE)).size / 1e6);
    return `The disk of ${dirname(backup)} is full. The ledger alone takes up to ${megabytes} MB.`;
  }
  if (/malformed|not a database|damaged/.test(reason))
    return `The data folder is damaged, so keep the earlier backups. ${reason}`;
  if (/EACCES|EPERM|unable to open/i.test(reason))
    return `${reason} Run this as the monitor's user, into a folder that it may write.`;
  return reason;
}

/**
 * The journal is opened before the ledger is read. Whatever has left the journal by then is in that ledger, and what
 * leaves it later can still be read from the open files.
 */
async function copyCounts(folder: string, draft: string): Promise<void> {
  const journal = join(folder, JOURNAL_FOLDER);
  const segments = new Map<string, FileHandle>();
  try {
    for (const name of existsSync(journal) ? readdirSync(journal).filter((name) => name.endsWith(".log")) : []) {
      const segment = await openIfThere(join(journal, name));
      if (segment) segments.set(name, segment);
    }
    await copyDatabase(LEDGER_FILE, folder, draft);
    mkdirSync(join(draft, JOURNAL_FOLDER), PRIVATE_FOLDER);
    for (const [name, segment] of segments) await copyPrivately(segment, join(draft, JOURNAL_FOLDER, name));
  } finally {
    for (const segment of segments.values()) await segment.close();
  }
}

/** As of one instant. That reads every row, so damage shows. */
async function copyDatabase(name: string, folder: string, draft: string): Promise<void> {
  const copy = join(draft, name);
  await (await createPrivate(copy)).close();
  const source = new BackgroundSqlite(join(folder, name));
  try {
    await source.exec(`VACUUM INTO '${copy.replaceAll("'", "''")}'`);
  } finally {
    await source.close();
  }
  reading(copy, (database) => requireSound(database, "copy.quick_check(1)"));
}

function checkLedger(path: string): Pick<Manifest, "storeFormat" | "axes"> {
  return reading(path, (database) => {
    const storeFormat = database.all<{ user_version: number }>("PRAGMA copy.user_version")[0]!.user_version;
    if (storeFormat === 0) throw new StoreError("The ledger is damaged: it is empty.");
    if (storeFormat > STORE_FORMAT)
      throw new StoreError("A newer Raceway wrote this ledger. Use that one's backup command.");
    const axes = database.all<{ id: string; spec: string; state: string }>("SELECT id, spec, state FROM copy.axes");
    for (const { id, spec, state } of axes) {
      try {
        JSON.parse(spec);
        decodeState(state);
      } catch (error) {
        throw new StoreError(`The record of axis ${id} is damaged: ${reasonOf(error)}`);
      }
    }
    return { storeFormat, axes: axes.length };
  });
}

/** Attached, since closing a connection leaves its own file open, and Windows could not rename the folder then. */
function reading<Result>(path: string, read: (database: Sqlite) => Result): Result {
  const database = new Sqlite(":memory:");
  database.run("ATTACH ? AS copy", path);
  try {
    return read(database);
  } finally {
    database.exec("DETACH copy");
    database.close();
  }
}

async function copyOtherFiles(folder: string, draft: string): Promise<void> {
  const isCopied = (name: string): boolean =>
    !NOT_COPIED.includes(name) && !NOT_COPIED_PREFIXES.some((prefix) => name.startsWith(prefix));
  await copyFolder(folder, draft, isCopied);
}

/** The InfluxDB buffer renames a file as it adds to it. So when one has gone, the folder is listed again. */
async function copyFolder(from: string, to: string, isCopied = (_name: string): boolean => true): Promise<void> {
  const copied = new Set<string>();
  for (let listing = 0, isComplete = false; !isComplete && listing < MOST_LISTINGS; listing++) {
    const names = new Set(existsSync(from) ? readdirSync(from).filter(isCopied) : []);
    for (const name of copied) {
      if (!names.has(name)) rmSync(join(to, name), { recursive: true, force: true });
    }
    isComplete = true;
    for (const name of names) {
      if (copied.has(name)) continue;
      if (await copyEntry(join(from, name), join(to, name))) copied.add(name);
      else isComplete = false;
    }
  }
}

/** False if it has gone. A link is followed. */
async function copyEntry(from: string, to: string): Promise<boolean> {
  const found = statSync(from, { throwIfNoEntry: false });
  if (found?.isDirectory()) await copyFolder(from, to);
  if (!found?.isFile()) return found !== undefined;
  const file = await openIfThere(from);
  if (file) await copyPrivately(file, to).finally(() => file.close());
  return file !== undefined;
}
