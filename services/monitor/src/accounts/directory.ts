import { statSync } from "node:fs";
import { join } from "node:path";
import type { Role } from "@raceway/api";
import {
  ACCOUNTS_FILE,
  Accounts,
  type AccountsContent,
  accountKey,
  digestOf,
  isBusy,
  lesserRole,
  reasonOf,
  requiresLogin,
  type StoredAccount,
  type StoredCredential,
  StoreError,
} from "@raceway/store";
import { DAY_US } from "@raceway/twin";
import type { Logger } from "pino";
import { Subject } from "rxjs";
import { Refusal } from "../refusal.ts";

const HOUR_US = DAY_US / 24;
const SESSION_IDLE_US = 14 * DAY_US;
/** For those who can change things. A viewer's session, as on a wall screen, lasts while it is used. */
const SESSION_LONGEST_US = 30 * DAY_US;
/** The count waits as long as this does. */
const PATIENCE_MS = 200;
const RETRY_US = 10e6;

export const UNREADABLE = "Nobody can sign in, because the accounts file cannot be read. The monitor's log says why.";

/** What a session or a token lets its holder do. */
export interface Pass {
  kind: "session" | "token";
  account: StoredAccount;
  role: Role;
  stored: StoredCredential;
}

/** The accounts file as it is now, held in memory. Once it has required login, it does so until the monitor stops. */
export class Directory {
  /** A session, token, role or password that held no longer does. */
  readonly changed$ = new Subject<void>();
  loginRequired = false;
  /** While the file cannot be read, nobody is known. */
  fault: string | undefined;
  id = "";
  readonly #folder: string;
  readonly #log: Logger;
  readonly #nowUs: () => number;
  readonly #used = new Set<string>();
  #file: Accounts | undefined;
  #stamp: string | undefined;
  #revision: number | undefined;
  #accounts = new Map<string, StoredAccount>();
  #passes = new Map<string, Pass>();
  #triedUs = 0;

  constructor(folder: string, log: Logger, nowUs: () => number) {
    this.#folder = folder;
    this.#log = log;
    this.#nowUs = nowUs;
    if (!requiresLogin(folder)) return;
    const file = new Accounts(folder);
    try {
      this.#take(file.read());
    } finally {
      file.close();
    }
  }

  get isEmpty(): boolean {
    return this.#accounts.size === 0;
  }

  account(name: string): StoredAccount | undefined {
    return this.#accounts.get(accountKey(name));
  }

  /** Counts as using it. */
  pass(kind: Pass["kind"], secret: string): Pass | undefined {
    const pass = this.#passes.get(digestOf(secret));
    if (pass?.kind !== kind || this.#hasExpired(pass)) return undefined;
    const { stored } = pass;
    if (stored.usedUs === null || Math.abs(this.#nowUs() - stored.usedUs) >= HOUR_US) {
      stored.usedUs = this.#nowUs();
      this.#used.add(stored.digest);
    }
    return pass;
  }

  /** Works on the file itself. What that changes holds as soon as this returns. */
  edit<Result>(work: (file: Accounts) => Result): Result {
    this.refresh();
    if (!this.#file) throw new Refusal(503, UNREADABLE);
    try {
      const result = work(this.#file);
      this.#keepOpen();
      return result;
    } catch (error) {
      if (!(error instanceof StoreError)) throw error;
      this.#log.error({ err: error }, "The accounts file could not be written.");
      throw new Refusal(503, "The accounts file cannot be written just now. The monitor's log says why.");
    } finally {
      this.#revision = undefined;
      this.refresh();
    }
  }

  /** Takes up what `raceway user` has done. */
  refresh(): void {
    if (!this.loginRequired && !requiresLogin(this.#folder)) return;
    try {
      const stamp = this.#stampNow();
      const isSame = stamp === this.#stamp;
      // The driver frees a closed file's handle late, so a damaged file must not be opened for every request.
      if (this.fault && isSame && Math.abs(this.#nowUs() - this.#triedUs) < RETRY_US) return;
      this.#triedUs = this.#nowUs();
      this.#stamp = stamp;
      // SQLite would go on with a file that has been deleted or replaced, and misses one that was copied over.
      if (!isSame) this.#release();
      this.#file ??= new Accounts(this.#folder, { patienceMs: PATIENCE_MS });
      const revision = this.#file.revision();
      if (revision === this.#revision) return;
      const content = this.#file.read();
      this.#revision = revision;
      const isMended = this.fault !== undefined;
      this.fault = undefined;
      this.#take(content);
      if (!isMended) return;
      this.#log.info("The accounts file can be read again.");
      this.changed$.next();
    } catch (error) {
      if (isBusy(error) && this.loginRequired) return;
      this.#release();
      if (this.fault) return;
      this.fault = reasonOf(error);
      this.#log.error(`Nobody can sign in. ${this.fault}`);
      this.#take({ id: this.id, accounts: [], sessions: [], tokens: [] });
    }
  }

  tick(): void {
    this.refresh();
    const expired = [...this.#passes].filter(([, pass]) => this.#hasExpired(pass)).map(([digest]) => digest);
    for (const digest of expired) this.#passes.delete(digest);
    if (expired.length > 0) this.changed$.next();
    this.#keep(expired);
  }

  close(): void {
    this.#keep([]);
    this.#release();
    this.changed$.complete();
  }

  #stampNow(): string | undefined {
    const found = statSync(join(this.#folder, ACCOUNTS_FILE), { throwIfNoEntry: false });
    return found && `${found.ino} ${found.size} ${found.ctimeMs}`;
  }

  /** Our own write is no reason to open the file anew, if it is still the same file. */
  #keepOpen(): void {
    const stamp = this.#stampNow();
    if (stamp?.split(" ")[0] === this.#stamp?.split(" ")[0]) this.#stamp = stamp;
  }

  #keep(expired: string[]): void {
    try {
      if (this.#used.size > 0) this.#file?.markUsed(this.#used, this.#nowUs());
      if (expired.length > 0) this.#file?.endSessions(expired);
    } catch (error) {
      // A full disk must not sign anybody out.
      if (isBusy(error)) return;
      this.#log.warn({ err: error }, "The use of sessions and tokens could not be recorded.");
    }
    this.#used.clear();
  }

  #hasExpired({ kind, role, stored }: Pass): boolean {
    if (kind === "token") return false;
    const nowUs = this.#nowUs();
    const isOld = role !== "viewer" && nowUs - stored.createdUs > SESSION_LONGEST_US;
    return isOld || nowUs - (stored.usedUs ?? 0) > SESSION_IDLE_US;
  }

  #take({ id, accounts, sessions, tokens }: AccountsContent): void {
    const before = { accounts: this.#accounts, passes: this.#passes, loginRequired: this.loginRequired };
    this.loginRequired = true;
    this.id = id;
    this.#accounts = new Map(accounts.map((account) => [account.key, account]));
    this.#passes = new Map();
    const add = (kind: Pass["kind"], stored: StoredCredential, most: Role): void => {
      const account = this.#accounts.get(stored.account);
      const usedUs = before.passes.get(stored.digest)?.stored.usedUs ?? stored.usedUs;
      if (!account) return;
      const role = lesserRole(most, account.role);
      this.#passes.set(stored.digest, { kind, account, role, stored: { ...stored, usedUs } });
    };
    for (const session of sessions) add("session", session, "admin");
    for (const token of tokens) add("token", token, token.role);

    const isLost = ({ key, role, passwordHash }: StoredAccount): boolean =>
      this.#accounts.get(key)?.role !== role || this.#accounts.get(key)?.passwordHash !== passwordHash;
    const hasLost =
      [...before.accounts.values()].some(isLost) ||
      [...before.passes.keys()].some((digest) => !this.#passes.has(digest));
    if (hasLost || !before.loginRequired) this.changed$.next();
  }

  #release(): void {
    this.#file?.close();
    this.#file = undefined;
    this.#revision = undefined;
  }
}
