import { existsSync } from "node:fs";
import type { Role } from "@raceway/api";
import { InputError } from "@raceway/config";
import {
  AccountConflict,
  Accounts,
  checkAccountName,
  deleteAccountsFile,
  hashPassword,
  requiresLogin,
} from "@raceway/store";
import { aligned } from "../text-layout.ts";
import { readPassword } from "./read-password.ts";

const nowUs = (): number => Date.now() * 1000;
const print = (line: string): void => void process.stdout.write(`${line}\n`);
const note = (line: string): void => void process.stderr.write(`${line}\n`);

function withAccounts<Result>(folder: string, work: (accounts: Accounts) => Result, create = false): Result {
  if (!create && !requiresLogin(folder)) {
    throw new InputError(`${folder} has no accounts. Check the folder, or add the first with raceway user add.`);
  }
  const accounts = new Accounts(folder, { create });
  try {
    return work(accounts);
  } finally {
    accounts.close();
  }
}

function forcible<Result>(change: () => Result): Result {
  try {
    return change();
  } catch (error) {
    throw error instanceof AccountConflict ? new InputError(`${error.message} Or add --force.`) : error;
  }
}

export async function add(folder: string, name: string, chosen: Role | undefined): Promise<void> {
  // Everything is checked before the file is made, since that closes the monitor.
  checkAccountName(name);
  const isFirst = !requiresLogin(folder);
  if (!isFirst) withAccounts(folder, (accounts) => accounts.checkFree(name), true);
  const passwordHash = await hashPassword(await readPassword());
  const isNewFolder = !existsSync(folder);
  withAccounts(
    folder,
    (accounts) => {
      const role = chosen ?? (accounts.list().length === 0 ? "admin" : "viewer");
      print(`Added the ${role} "${accounts.add(name, role, passwordHash, nowUs()).name}" in ${folder}.`);
    },
    true,
  );
  if (isFirst) note("From now on, everyone must sign in to this monitor.");
  if (isNewFolder) note("The data folder is new. A monitor that is already running uses another: name it with --data.");
}

export function list(folder: string, json = false): void {
  const accounts = requiresLogin(folder) ? withAccounts(folder, (accounts) => accounts.list()) : [];
  const rows = accounts.map(({ name, role, createdAt }) => [name, role, createdAt.slice(0, 10)]);
  if (json) print(JSON.stringify(accounts, null, 2));
  else if (rows.length > 0) print(aligned([["Name", "Role", "Added"], ...rows], "lll").join("\n"));
  else print(`${folder} has no accounts. ${requiresLogin(folder) ? "Nobody can sign in" : "Loopback needs no login"}.`);
}

export function remove(folder: string, name: string, force = false): void {
  withAccounts(folder, (accounts) => {
    print(`Removed "${forcible(() => accounts.remove(name, force)).name}", with its sessions and tokens.`);
    if (accounts.list().length === 0) {
      note("The monitor still requires login, so nobody can use it. Add an account, or run raceway user reset.");
    }
  });
}

export async function setPassword(folder: string, name: string): Promise<void> {
  withAccounts(folder, (accounts) => accounts.named(name));
  const passwordHash = await hashPassword(await readPassword());
  const account = withAccounts(folder, (accounts) => accounts.change(name, { passwordHash }));
  print(`"${account.name}" has the new password, and is signed out everywhere. Its tokens still work.`);
}

export function setRole(folder: string, name: string, role: Role, force = false): void {
  const account = withAccounts(folder, (accounts) => forcible(() => accounts.change(name, { role }, force)));
  print(`"${account.name}" now has the role ${role}.`);
}

export function addToken(folder: string, name: string, label: string, role: Role): void {
  const { id, token } = withAccounts(folder, (accounts) => accounts.addToken(name, label, role, nowUs()));
  print(token);
  note(`That is the ${role} token with the id ${id}. Keep it now: it cannot be shown again.`);
}

export function listTokens(folder: string, json = false): void {
  const tokens = withAccounts(folder, (accounts) => accounts.tokens());
  const rows = tokens.map((t) => [t.id, t.account, t.name, t.role, t.lastUsedAt?.slice(0, 10) ?? "never"]);
  if (json) print(JSON.stringify(tokens, null, 2));
  else if (rows.length === 0) print("There are no tokens.");
  else print(aligned([["Id", "Account", "Name", "Role", "Last used"], ...rows], "lllll").join("\n"));
}

export function revokeToken(folder: string, id: string): void {
  const { name, account } = withAccounts(folder, (accounts) => accounts.revokeToken(id));
  print(`Revoked the token "${name}" of "${account}".`);
}

export function reset(folder: string, yes = false): void {
  if (!requiresLogin(folder)) throw new InputError(`${folder} has no accounts, so there is nothing to reset.`);
  if (!yes) throw new InputError(`This deletes every account and token in ${folder}. Add --yes to do it.`);
  deleteAccountsFile(folder);
  print("The accounts are gone. A running monitor lets nobody in; from its next start, loopback needs no login.");
}
