import { createHash, randomBytes } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { type Account, type ApiToken, type NewApiToken, type Role, role } from "@raceway/api";
import { InputError, reasonOf } from "@raceway/config";
import {
  ACCOUNTS_FILE,
  createAccountsFile,
  isBusy,
  openAccountsFile,
  openAccountsInMemory,
  unusableAccounts,
} from "./accounts-file.ts";
import type { Sqlite } from "./sqlite.ts";

export { ACCOUNTS_FILE, deleteAccountsFile, isBusy, markLoginRequired, requiresLogin } from "./accounts-file.ts";
export { checkNewPassword, hashPassword, verifyPassword } from "./passwords.ts";

export const TOKEN_PREFIX = "rwy_";
const MOST_SESSIONS_EACH = 200;
const MOST_TOKENS_EACH = 200;

/** The change contradicts what is there. */
export class AccountConflict extends InputError {}
/** The account or the token is not there. */
export class AccountMissing extends InputError {}

export interface StoredAccount {
  key: string;
  name: string;
  role: Role;
  passwordHash: string;
  createdUs: number;
}

/** A session or a token. Its secret is not kept. */
export interface StoredCredential {
  digest: string;
  /** The key of its account. */
  account: string;
  createdUs: number;
  usedUs: number | null;
}

export interface StoredToken extends StoredCredential {
  id: string;
  name: string;
  role: Role;
}

export interface AccountsContent {
  /** Random and lasting. */
  id: string;
  accounts: StoredAccount[];
  sessions: StoredCredential[];
  tokens: StoredToken[];
}

interface AccountChange {
  role?: Role;
  /** Ends the account's sessions, except the one whose digest is `keepSession`. */
  passwordHash?: string;
  keepSession?: string;
}

/** A name is the same however a keyboard capitalises or pads it. */
export function accountKey(name: string): string {
  return name.normalize("NFKC").trim().toLowerCase();
}

/** Sessions and tokens are 256 random bits, so a fast hash is enough. */
export function digestOf(secret: string): string {
  return createHash("sha256").update(secret).digest("base64url");
}

export function roleCovers(held: Role, needed: Role): boolean {
  return role.options.indexOf(held) >= role.options.indexOf(needed);
}

export function lesserRole(one: Role, other: Role): Role {
  return roleCovers(one, other) ? other : one;
}

export function checkAccountName(name: string): void {
  if (/^[\p{L}\p{N}][\p{L}\p{M}\p{N} .'_@-]{0,63}$/u.test(name.trim())) return;
  throw new InputError("A name starts with a letter or digit, and has up to 64 letters, digits, spaces and . ' _ @ -");
}

const isoOf = (us: number): string => new Date(us / 1000).toISOString();

/** The accounts of a data folder. The monitor and `raceway user` may have them open at once. */
export class Accounts {
  readonly #folder: string | undefined;
  readonly #database: Sqlite;

  /** `patienceMs` is how long a call blocks while another process writes. Without a folder, they are in memory. */
  constructor(folder: string | undefined, { create = false, patienceMs = 5000 } = {}) {
    if (create && folder !== undefined && !existsSync(join(folder, ACCOUNTS_FILE))) createAccountsFile(folder);
    this.#folder = folder;
    this.#database = folder === undefined ? openAccountsInMemory() : openAccountsFile(folder, patienceMs);
  }

  /** Changes whenever another process has written. */
  revision(): number {
    return this.#database.all<{ data_version: number }>("PRAGMA data_version")[0]!.data_version;
  }

  read(): AccountsContent {
    const database = this.#database;
    const credential = "digest, account, created_us AS createdUs, used_us AS usedUs";
    try {
      return {
        id: database.all<{ id: string }>("SELECT id FROM identity")[0]!.id,
        accounts: this.#accounts(),
        sessions: database.all(`SELECT ${credential} FROM sessions`),
        tokens: database.all(`SELECT ${credential}, id, name, role FROM tokens ORDER BY account, rowid`),
      };
    } catch (error) {
      if (isBusy(error) || this.#folder === undefined) throw error;
      throw unusableAccounts(this.#folder, `It is damaged: ${reasonOf(error)}`);
    }
  }

  /** The reverse of `read`. */
  replace({ id, accounts, sessions, tokens }: AccountsContent): void {
    const database = this.#database;
    const fill = (table: string, columns: string[], rows: object[]): void => {
      const values = columns.map((column) => `value ->> '${column}'`).join(", ");
      database.run(`INSERT INTO ${table} SELECT ${values} FROM json_each(?)`, JSON.stringify(rows));
    };
    database.transaction(() => {
      database.exec("DELETE FROM sessions; DELETE FROM tokens; DELETE FROM accounts");
      database.run("UPDATE identity SET id = ?", id);
      fill("accounts", ["key", "name", "role", "passwordHash", "createdUs"], accounts);
      fill("sessions", ["digest", "account", "createdUs", "usedUs"], sessions);
      fill("tokens", ["digest", "id", "account", "name", "role", "createdUs", "usedUs"], tokens);
    });
  }

  list(): Account[] {
    return this.#accounts().map(shown);
  }

  named(name: string): StoredAccount {
    const account = this.#accounts().find(({ key }) => key === accountKey(name));
    if (!account) throw new AccountMissing(`There is no account ${JSON.stringify(name.slice(0, 64))}.`);
    return account;
  }

  checkFree(name: string): void {
    const rival = this.#accounts().find(({ key }) => key === accountKey(name));
    if (rival) throw new AccountConflict(`There is already an account "${rival.name}". Choose another name.`);
  }

  add(name: string, role: Role, passwordHash: string, nowUs: number): Account {
    checkAccountName(name);
    return this.#database.transaction(() => {
      this.checkFree(name);
      const values = [accountKey(name), name.normalize("NFC").trim(), role, passwordHash, nowUs];
      this.#database.run("INSERT INTO accounts VALUES (?, ?, ?, ?, ?)", ...values);
      return shown(this.named(name));
    });
  }

  change(name: string, { role, passwordHash, keepSession = "" }: AccountChange, force = false): Account {
    return this.#database.transaction(() => {
      const account = this.named(name);
      if (role !== undefined) {
        if (role !== "admin" && !force) this.#keepAnAdmin(account);
        this.#database.run("UPDATE accounts SET role = ? WHERE key = ?", role, account.key);
      }
      if (passwordHash !== undefined) {
        this.#database.run("UPDATE accounts SET password_hash = ? WHERE key = ?", passwordHash, account.key);
        this.#database.run("DELETE FROM sessions WHERE account = ? AND digest <> ?", account.key, keepSession);
      }
      return shown(this.named(name));
    });
  }

  /** With its sessions and tokens. */
  remove(name: string, force = false): Account {
    return this.#database.transaction(() => {
      const account = this.named(name);
      if (!force) this.#keepAnAdmin(account);
      this.#database.run("DELETE FROM accounts WHERE key = ?", account.key);
      return shown(account);
    });
  }

  /** Gives the session's secret, or nothing if the password has changed since `account` was read. */
  startSession({ key, passwordHash }: StoredAccount, nowUs: number): string | undefined {
    const secret = randomBytes(32).toString("base64url");
    return this.#database.transaction(() => {
      if (this.#accounts().find((account) => account.key === key)?.passwordHash !== passwordHash) return undefined;
      this.#database.run(
        `DELETE FROM sessions WHERE digest IN
          (SELECT digest FROM sessions WHERE account = ? ORDER BY used_us DESC LIMIT -1 OFFSET ${MOST_SESSIONS_EACH - 1})`,
        key,
      );
      this.#database.run("INSERT INTO sessions VALUES (?, ?, ?, ?)", digestOf(secret), key, nowUs, nowUs);
      return secret;
    });
  }

  endSessions(digests: string[]): void {
    this.#database.transaction(() => {
      for (const digest of digests) this.#database.run("DELETE FROM sessions WHERE digest = ?", digest);
    });
  }

  markUsed(digests: Iterable<string>, nowUs: number): void {
    this.#database.transaction(() => {
      for (const digest of digests) {
        for (const table of ["sessions", "tokens"])
          this.#database.run(`UPDATE ${table} SET used_us = ? WHERE digest = ?`, nowUs, digest);
      }
    });
  }

  /** Of one account, or of all. */
  tokens(name?: string): ApiToken[] {
    const only = name === undefined ? undefined : this.named(name).key;
    const { accounts, tokens } = this.read();
    return tokens.flatMap(({ id, account, name, role, createdUs, usedUs }) => {
      const owner = accounts.find(({ key }) => key === account);
      if (!owner || (only !== undefined && account !== only)) return [];
      const times = { createdAt: isoOf(createdUs), lastUsedAt: usedUs === null ? null : isoOf(usedUs) };
      return { id, account: owner.name, name, role: lesserRole(role, owner.role), ...times };
    });
  }

  addToken(ownerName: string, typedName: string, role: Role, nowUs: number): NewApiToken {
    const name = typedName.trim();
    if (!/^\P{Cc}{1,64}$/u.test(name)) {
      throw new InputError("A token's name says what uses it, in one line of up to 64 characters.");
    }
    const token = TOKEN_PREFIX + randomBytes(32).toString("base64url");
    const id = randomBytes(6).toString("hex");
    return this.#database.transaction(() => {
      const owner = this.named(ownerName);
      const held = this.tokens(ownerName);
      if (!roleCovers(owner.role, role)) {
        throw new InputError(`"${owner.name}" is a ${owner.role}, and a token cannot do more than its account.`);
      }
      if (held.some((other) => other.name === name)) {
        throw new AccountConflict(`"${owner.name}" already has a token of that name. Revoke it, or choose another.`);
      }
      if (held.length >= MOST_TOKENS_EACH) {
        throw new AccountConflict(`"${owner.name}" has ${MOST_TOKENS_EACH} tokens, which is the most. Revoke one.`);
      }
      const values = [digestOf(token), id, owner.key, name, role, nowUs];
      this.#database.run("INSERT INTO tokens VALUES (?, ?, ?, ?, ?, ?, NULL)", ...values);
      return { id, account: owner.name, name, role, createdAt: isoOf(nowUs), lastUsedAt: null, token };
    });
  }

  /** With `ownerName`, only one of that account's. */
  revokeToken(id: string, ownerName?: string): ApiToken {
    const token = this.tokens(ownerName).find((token) => token.id === id);
    // What was given is not repeated: it may be the token itself.
    if (!token) throw new AccountMissing("There is no token with that id. The list of tokens shows the ids.");
    this.#database.run("DELETE FROM tokens WHERE id = ?", id);
    return token;
  }

  close(): void {
    this.#database.close();
  }

  #accounts(): StoredAccount[] {
    const columns = "key, name, role, password_hash AS passwordHash, created_us AS createdUs";
    return this.#database.all(`SELECT ${columns} FROM accounts ORDER BY key`);
  }

  #keepAnAdmin({ key, name }: StoredAccount): void {
    const [admin, another] = this.#accounts().filter(({ role }) => role === "admin");
    if (admin?.key === key && !another) {
      throw new AccountConflict(`"${name}" is the last admin. Make another account an admin first.`);
    }
  }
}

function shown({ name, role, createdUs }: StoredAccount): Account {
  return { name, role, createdAt: isoOf(createdUs) };
}
