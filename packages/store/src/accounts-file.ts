import { randomBytes } from "node:crypto";
import { chownSync, existsSync, linkSync, mkdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { reasonOf } from "@raceway/config";
import { Sqlite } from "./sqlite.ts";
import { StoreError } from "./store-error.ts";

export const ACCOUNTS_FILE = "accounts.db";
/** Outlives the accounts file, so that losing that does not open the monitor. */
const MARKER_FILE = "login-required";
const MARKER_TEXT = "This monitor has accounts. To do without them, run: raceway user reset\n";
const FORMAT = 1;

const ROLE = "role TEXT NOT NULL CHECK (role IN ('viewer', 'maintainer', 'admin'))";
const OWNER = "account TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE";
const SCHEMA = `
  CREATE TABLE identity (id TEXT NOT NULL);
  INSERT INTO identity VALUES (lower(hex(randomblob(16))));
  CREATE TABLE accounts (
    key TEXT PRIMARY KEY, name TEXT NOT NULL, ${ROLE}, password_hash TEXT NOT NULL, created_us INTEGER NOT NULL);
  CREATE TABLE sessions (digest TEXT PRIMARY KEY, ${OWNER}, created_us INTEGER NOT NULL, used_us INTEGER NOT NULL);
  CREATE TABLE tokens (
    digest TEXT PRIMARY KEY, id TEXT NOT NULL UNIQUE, ${OWNER}, name TEXT NOT NULL, ${ROLE},
    created_us INTEGER NOT NULL, used_us INTEGER);
  PRAGMA user_version = ${FORMAT};`;

/** Whether the data folder has, or once had, accounts. */
export function requiresLogin(folder: string): boolean {
  return [ACCOUNTS_FILE, MARKER_FILE].some((name) => existsSync(join(folder, name)));
}

export function markLoginRequired(folder: string): void {
  if (existsSync(join(folder, MARKER_FILE))) return;
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, MARKER_FILE), MARKER_TEXT);
}

export function openAccountsInMemory(): Sqlite {
  const database = new Sqlite(":memory:");
  database.exec(`PRAGMA foreign_keys = ON; ${SCHEMA}`);
  return database;
}

/** Whole or not at all: a running monitor may look at any moment, and takes an empty file for a damaged one. */
export function createAccountsFile(folder: string): void {
  const path = join(folder, ACCOUNTS_FILE);
  const draft = `${path}.${randomBytes(4).toString("hex")}`;
  try {
    mkdirSync(folder, { recursive: true });
    writeFileSync(draft, "", { mode: 0o600 });
    const database = new Sqlite(draft);
    database.exec(`BEGIN; ${SCHEMA} COMMIT`);
    database.close();
    // After sudo, the monitor's own user must still be able to read it.
    if (process.getuid?.() === 0) chownSync(draft, statSync(folder).uid, statSync(folder).gid);
    moveUnlessTaken(draft, path);
  } catch (error) {
    throw new StoreError(`${path} cannot be made (${reasonOf(error)}). Run this as the user that runs the monitor.`);
  } finally {
    if (existsSync(draft)) rmSync(draft);
  }
}

function moveUnlessTaken(from: string, to: string): void {
  try {
    linkSync(from, to);
  } catch {
    // Some file systems have no links.
    if (!existsSync(to)) renameSync(from, to);
  }
}

export function openAccountsFile(folder: string, patienceMs: number): Sqlite {
  const path = join(folder, ACCOUNTS_FILE);
  if (!existsSync(path)) throw unusableAccounts(folder, "It is missing");
  let database: Sqlite | undefined;
  let format: number;
  try {
    database = new Sqlite(path);
    database.exec(`PRAGMA busy_timeout = ${patienceMs}; PRAGMA foreign_keys = ON; PRAGMA secure_delete = ON`);
    format = database.all<{ user_version: number }>("PRAGMA user_version")[0]!.user_version;
    if (format === FORMAT) markLoginRequired(folder);
  } catch (error) {
    database?.close();
    throw isBusy(error) ? error : unusableAccounts(folder, reasonOf(error).replace(`${path}: `, "SQLite says: "));
  }
  if (format === FORMAT) return database;
  database.close();
  if (format < FORMAT) throw unusableAccounts(folder, "It is empty");
  throw new StoreError(
    `${path} was written by a newer Raceway (accounts format ${format}; this one reads up to ${FORMAT}). Upgrade Raceway. Nothing was changed.`,
  );
}

export function deleteAccountsFile(folder: string): void {
  for (const name of [ACCOUNTS_FILE, `${ACCOUNTS_FILE}-journal`, MARKER_FILE])
    rmSync(join(folder, name), { force: true });
}

/** Another process is writing. That passes, and is no damage. */
export function isBusy(error: unknown): boolean {
  return /database is (locked|busy)/i.test(reasonOf(error));
}

export function unusableAccounts(folder: string, reason: string): StoreError {
  return new StoreError(
    `The accounts file ${join(folder, ACCOUNTS_FILE)} cannot be used. ${reason.replace(/\.?$/, ".")}\nRaceway will not do without login by itself. Check who may read the file, copy it back from a backup (raceway restore brings back the ledger too), or move it away and add the accounts again with raceway user add.`,
  );
}
