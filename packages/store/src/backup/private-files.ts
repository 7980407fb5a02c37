import { closeSync, fsyncSync, mkdirSync, openSync, readdirSync } from "node:fs";
import { type FileHandle, open, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";

/** A data folder holds password hashes and private keys. */
export const PRIVATE_FOLDER = { recursive: true, mode: 0o700 } as const;

export function createPrivate(path: string): Promise<FileHandle> {
  mkdirSync(dirname(path), PRIVATE_FOLDER);
  return open(path, "wx", 0o600);
}

/** As much as `source` holds now, however it grows meanwhile. */
export async function copyPrivately(source: FileHandle, path: string): Promise<void> {
  const { size } = await source.stat();
  const copy = await createPrivate(path);
  try {
    if (size === 0) return;
    await writeFile(copy, source.createReadStream({ end: size - 1, autoClose: false, highWaterMark: 2 ** 20 }));
  } finally {
    await copy.close();
  }
}

/** Undefined if it has gone since it was listed. */
export async function openIfThere(path: string): Promise<FileHandle | undefined> {
  try {
    return await open(path, "r");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw error;
  }
}

/** The files under a folder, with forward slashes. */
export function filesUnder(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? filesUnder(join(folder, entry.name)).map((path) => `${entry.name}/${path}`) : entry.name,
  );
}

/** So that all of it outlives the power before it gets its final name. */
export function syncTree(folder: string): void {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.isDirectory()) syncTree(join(folder, entry.name));
    else sync(join(folder, entry.name), "r+");
  }
  syncFolder(folder);
}

export function syncFolder(folder: string): void {
  if (process.platform !== "win32") sync(folder, "r");
}

function sync(path: string, flags: string): void {
  const file = openSync(path, flags);
  try {
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}
