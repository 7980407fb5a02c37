import { createHash } from "node:crypto";
import { createReadStream, existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { InputError, reasonOf } from "@raceway/config";
import { LEDGER_FILE } from "../data-folder.ts";
import { STORE_FORMAT } from "../schema.ts";

export const MANIFEST_FILE = "backup.json";
export const BACKUP_FORMAT = 1;

export interface BackedUpFile {
  /** Within the folder, with forward slashes. */
  path: string;
  bytes: number;
  sha256: string;
}

/** What a backup holds. It is written last, so a folder without it is no backup. */
export interface Manifest {
  backupFormat: number;
  storeFormat: number;
  /** All that was acknowledged before this is in it. */
  takenAt: string;
  axes: number;
  files: BackedUpFile[];
}

export async function describeFile(folder: string, path: string): Promise<BackedUpFile> {
  const hash = createHash("sha256");
  let bytes = 0;
  for await (const chunk of createReadStream(join(folder, path), { highWaterMark: 2 ** 20 })) {
    hash.update(chunk);
    bytes += chunk.length;
  }
  return { path, bytes, sha256: hash.digest("hex") };
}

/** The first file that is not as the manifest says, with what is wrong. */
export async function firstFault(folder: string, { files }: Manifest): Promise<string | undefined> {
  for (const { path, bytes, sha256 } of files) {
    if (!statSync(join(folder, path), { throwIfNoEntry: false })?.isFile()) return `${path} is missing`;
    const found = await describeFile(folder, path);
    if (found.bytes !== bytes) return `${path} has ${found.bytes} bytes, and had ${bytes}`;
    if (found.sha256 !== sha256) return `${path} has changed since it was written`;
  }
  return undefined;
}

/** Throws unless the backup is whole, and this version can read it. */
export async function verifyBackup(backup: string): Promise<Manifest> {
  const manifest = readManifest(backup);
  const fault = await firstFault(backup, manifest);
  if (fault) throw damaged(backup, fault);
  return manifest;
}

function readManifest(backup: string): Manifest {
  if (!existsSync(backup)) throw new InputError(`There is no backup ${backup}.`);
  if (!existsSync(join(backup, MANIFEST_FILE))) {
    throw new InputError(
      `${backup} is no finished backup: it has no ${MANIFEST_FILE}. Give the folder that raceway backup made. A copy of a stopped monitor's data folder needs no restore: serve it with --data.`,
    );
  }
  const text = readFileSync(join(backup, MANIFEST_FILE), "utf8");
  let manifest: Manifest | null;
  try {
    manifest = JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch (error) {
    throw damaged(backup, `${MANIFEST_FILE} cannot be read (${reasonOf(error)})`);
  }
  if (manifest && (manifest.backupFormat > BACKUP_FORMAT || manifest.storeFormat > STORE_FORMAT)) {
    throw new InputError(
      `${backup} was written by a newer Raceway (backup format ${manifest.backupFormat} and store format ${manifest.storeFormat}; this one reads up to ${BACKUP_FORMAT} and ${STORE_FORMAT}). Upgrade Raceway. Nothing was changed.`,
    );
  }
  if (!manifest || !isSound(manifest)) throw damaged(backup, `${MANIFEST_FILE} is not as Raceway writes it`);
  return manifest;
}

function isSound({ backupFormat, storeFormat, takenAt, files }: Manifest): boolean {
  if (!(backupFormat >= 1 && storeFormat >= 1 && Date.parse(takenAt) > 0 && Array.isArray(files))) return false;
  const paths = files.map((file) => file?.path);
  const staysInside = (path: unknown): boolean =>
    typeof path === "string" && path.split(/[\\/]/).every((part) => !["", ".", ".."].includes(part));
  return paths.every(staysInside) && paths.includes(LEDGER_FILE);
}

function damaged(backup: string, fault: string): InputError {
  return new InputError(`The backup ${backup} is damaged: ${fault}. Use another one. Nothing was changed.`);
}
