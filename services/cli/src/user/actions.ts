import type { Role } from "@raceway/api";
import { InputError } from "@raceway/config";
import { AccountConflict, type Accounts, checkAccountName, hashPassword } from "@raceway/store";
import { aligned } from "../text-layout.ts";
import type { Keeper } from "./keeper.ts";
import { readPassword } from "./read-password.ts";

const nowUs = (): number => Date.now() * 1000;
const print = (line: string): void => void process.stdout.write(`${line}\n`);
const note = (line: string): void => void process.stderr.write(`${line}\n`);

const subjectOf = ({ place }: Keeper): string => place.replace(/^the /, "The ");

async function withAccounts<Result>(
  keeper: Keeper,
  work: (accounts: Accounts) => Result,
  create = false,
): Promise<Result> {
  if (!create && !(await keeper.requiresLogin())) {
    const doubt = keeper.kind === "cluster" ? "its name" : "the folder";
    throw new InputError(
      `${subjectOf(keeper)} has no accounts. Check ${doubt}, or add the first with raceway user add.`,
    );
  }
  return keeper.edit(work, create);
}

function forcible<Result>(change: () => Result): Result {
  try {
    return change();
  } catch (error) {
    throw error instanceof AccountConflict ? new InputError(`${error.message} Or add --force.`) : error;
  }
}

export async function add(keeper: Keeper, name: string, chosen: Role | undefined): Promise<void> {
  // Everything is checked before the first is stored, since that closes the monitor.
  checkAccountName(name);
  const isFirst = !(await keeper.requiresLogin());
  if (!isFirst) await withAccounts(keeper, (accounts) => accounts.checkFree(name), true);
  const passwordHash = await hashPassword(await readPassword());
  const added = await withAccounts(
    keeper,
    (accounts) =>
      accounts.add(name, chosen ?? (accounts.list().length === 0 ? "admin" : "viewer"), passwordHash, nowUs()),
    true,
  );
  print(`Added the ${added.role} "${added.name}" in ${keeper.place}.`);
  if (isFirst) note(`From now on, everyone must sign in to this ${keeper.kind}.`);
  if (keeper.isNew)
    note("The data folder is new. A monitor that is already running uses another: name it with --data.");
}

export async function list(keeper: Keeper, json = false): Promise<void> {
  const isClosed = await keeper.requiresLogin();
  const accounts = isClosed ? await withAccounts(keeper, (accounts) => accounts.list()) : [];
  const rows = accounts.map(({ name, role, createdAt }) => [name, role, createdAt.slice(0, 10)]);
  if (json) print(JSON.stringify(accounts, null, 2));
  else if (rows.length > 0) print(aligned([["Name", "Role", "Added"], ...rows], "lll").join("\n"));
  else print(`${subjectOf(keeper)} has no accounts. ${isClosed ? "Nobody can sign in" : "Loopback needs no login"}.`);
}

export async function remove(keeper: Keeper, name: string, force = false): Promise<void> {
  const { removed, left } = await withAccounts(keeper, (accounts) => ({
    removed: forcible(() => accounts.remove(name, force)),
    left: accounts.list().length,
  }));
  print(`Removed "${removed.name}", with its sessions and tokens.`);
  if (left === 0)
    note(`The ${keeper.kind} still requires login, so nobody can use it. Add an account, or run raceway user reset.`);
}

export async function setPassword(keeper: Keeper, name: string): Promise<void> {
  await withAccounts(keeper, (accounts) => accounts.named(name));
  const passwordHash = await hashPassword(await readPassword());
  const account = await withAccounts(keeper, (accounts) => accounts.change(name, { passwordHash }));
  print(`"${account.name}" has the new password, and is signed out everywhere. Its tokens still work.`);
}

export async function setRole(keeper: Keeper, name: string, role: Role, force = false): Promise<void> {
  const account = await withAccounts(keeper, (accounts) => forcible(() => accounts.change(name, { role }, force)));
  print(`"${account.name}" now has the role ${role}.`);
}

export async function addToken(keeper: Keeper, name: string, label: string, role: Role): Promise<void> {
  const { id, token } = await withAccounts(keeper, (accounts) => accounts.addToken(name, label, role, nowUs()));
  print(token);
  note(`That is the ${role} token with the id ${id}. Keep it now: it cannot be shown again.`);
}

export async function listTokens(keeper: Keeper, json = false): Promise<void> {
  const tokens = await withAccounts(keeper, (accounts) => accounts.tokens());
  const rows = tokens.map((t) => [t.id, t.account, t.name, t.role, t.lastUsedAt?.slice(0, 10) ?? "never"]);
  if (json) print(JSON.stringify(tokens, null, 2));
  else if (rows.length === 0) print("There are no tokens.");
  else print(aligned([["Id", "Account", "Name", "Role", "Last used"], ...rows], "lllll").join("\n"));
}

export async function revokeToken(keeper: Keeper, id: string): Promise<void> {
  const { name, account } = await withAccounts(keeper, (accounts) => accounts.revokeToken(id));
  print(`Revoked the token "${name}" of "${account}".`);
}

export async function reset(keeper: Keeper, yes = false): Promise<void> {
  if (!(await keeper.canReset()))
    throw new InputError(`${subjectOf(keeper)} has no accounts, so there is nothing to reset.`);
  if (!yes) throw new InputError(`This deletes every account and token in ${keeper.place}. Add --yes to do it.`);
  await keeper.reset();
  print(
    `The accounts are gone. A running ${keeper.kind} lets nobody in; from its next start, loopback needs no login.`,
  );
}
