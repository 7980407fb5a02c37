import type { Role } from "@raceway/api";
import { InputError } from "@raceway/config";
import { AccountConflict, type Accounts, checkAccountName, hashPassword } from "@raceway/store";
import { aligned } from "../text/layout.ts";
import type { AccountsHome } from "./accounts-home.ts";
import { readPassword } from "./read-password.ts";

const nowUs = (): number => Date.now() * 1000;
const print = (line: string): void => void process.stdout.write(`${line}\n`);
const note = (line: string): void => void process.stderr.write(`${line}\n`);

const subjectOf = ({ place }: AccountsHome): string => place.replace(/^the /, "The ");

async function withAccounts<Result>(
  home: AccountsHome,
  work: (accounts: Accounts) => Result,
  create = false,
): Promise<Result> {
  if (!create && !(await home.requiresLogin())) {
    const doubt = home.kind === "cluster" ? "its name" : "the folder";
    throw new InputError(`${subjectOf(home)} has no accounts. Check ${doubt}, or add the first with raceway user add.`);
  }
  return home.edit(work, create);
}

function forcible<Result>(change: () => Result): Result {
  try {
    return change();
  } catch (error) {
    throw error instanceof AccountConflict ? new InputError(`${error.message} Or add --force.`) : error;
  }
}

export async function add(home: AccountsHome, name: string, chosen: Role | undefined): Promise<void> {
  // Everything is checked before the first is stored, since that closes the monitor.
  checkAccountName(name);
  const isFirst = !(await home.requiresLogin());
  if (!isFirst) await withAccounts(home, (accounts) => accounts.checkFree(name), true);
  const passwordHash = await hashPassword(await readPassword());
  const added = await withAccounts(
    home,
    (accounts) =>
      accounts.add(name, chosen ?? (accounts.list().length === 0 ? "admin" : "viewer"), passwordHash, nowUs()),
    true,
  );
  print(`Added the ${added.role} "${added.name}" in ${home.place}.`);
  if (isFirst) note(`From now on, everyone must sign in to this ${home.kind}.`);
  if (home.isNew) note("The data folder is new. A monitor that is already running uses another: name it with --data.");
}

export async function list(home: AccountsHome, json = false): Promise<void> {
  const isClosed = await home.requiresLogin();
  const accounts = isClosed ? await withAccounts(home, (accounts) => accounts.list()) : [];
  const rows = accounts.map(({ name, role, createdAt }) => [name, role, createdAt.slice(0, 10)]);
  if (json) print(JSON.stringify(accounts, null, 2));
  else if (rows.length > 0) print(aligned([["Name", "Role", "Added"], ...rows], "lll").join("\n"));
  else print(`${subjectOf(home)} has no accounts. ${isClosed ? "Nobody can sign in" : "Loopback needs no login"}.`);
}

export async function remove(home: AccountsHome, name: string, force = false): Promise<void> {
  const { removed, left } = await withAccounts(home, (accounts) => ({
    removed: forcible(() => accounts.remove(name, force)),
    left: accounts.list().length,
  }));
  print(`Removed "${removed.name}", with its sessions and tokens.`);
  if (left === 0)
    note(`The ${home.kind} still requires login, so nobody can use it. Add an account, or run raceway user reset.`);
}

export async function setPassword(home: AccountsHome, name: string): Promise<void> {
  await withAccounts(home, (accounts) => accounts.named(name));
  const passwordHash = await hashPassword(await readPassword());
  const account = await withAccounts(home, (accounts) => accounts.change(name, { passwordHash }));
  print(`"${account.name}" has the new password, and is signed out everywhere. Its tokens still work.`);
}

export async function setRole(home: AccountsHome, name: string, role: Role, force = false): Promise<void> {
  const account = await withAccounts(home, (accounts) => forcible(() => accounts.change(name, { role }, force)));
  print(`"${account.name}" now has the role ${role}.`);
}

export async function addToken(home: AccountsHome, name: string, label: string, role: Role): Promise<void> {
  const { id, token } = await withAccounts(home, (accounts) => accounts.addToken(name, label, role, nowUs()));
  print(token);
  note(`That is the ${role} token with the id ${id}. Keep it now: it cannot be shown again.`);
}

export async function listTokens(home: AccountsHome, json = false): Promise<void> {
  const tokens = await withAccounts(home, (accounts) => accounts.tokens());
  const rows = tokens.map((t) => [t.id, t.account, t.name, t.role, t.lastUsedAt?.slice(0, 10) ?? "never"]);
  if (json) print(JSON.stringify(tokens, null, 2));
  else if (rows.length === 0) print("There are no tokens.");
  else print(aligned([["Id", "Account", "Name", "Role", "Last used"], ...rows], "lllll").join("\n"));
}

export async function revokeToken(home: AccountsHome, id: string): Promise<void> {
  const { name, account } = await withAccounts(home, (accounts) => accounts.revokeToken(id));
  print(`Revoked the token "${name}" of "${account}".`);
}

export async function reset(home: AccountsHome, yes = false): Promise<void> {
  if (!(await home.canReset()))
    throw new InputError(`${subjectOf(home)} has no accounts, so there is nothing to reset.`);
  if (!yes) throw new InputError(`This deletes every account and token in ${home.place}. Add --yes to do it.`);
  await home.reset();
  print(`The accounts are gone. A running ${home.kind} lets nobody in; from its next start, loopback needs no login.`);
}
