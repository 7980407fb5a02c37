import type { Role } from "@raceway/api";
import {
  type Accounts,
  type AccountsContent,
  accountKey,
  digestOf,
  lesserRole,
  type StoredAccount,
  type StoredCredential,
} from "@raceway/store";
import { DAY_US } from "@raceway/twin";
import { Subject } from "rxjs";

const HOUR_US = DAY_US / 24;
const SESSION_IDLE_US = 14 * DAY_US;
/** For those who can change things. A viewer's session, as on a wall screen, lasts while it is used. */
const SESSION_LONGEST_US = 30 * DAY_US;

/** What a session or a token lets its holder do. */
export interface Pass {
  kind: "session" | "token";
  account: StoredAccount;
  role: Role;
  stored: StoredCredential;
}

/** How messages speak of the place where the accounts are kept. */
export interface AccountsPlace {
  name: string;
  /** What names it after `raceway user add NAME`, ready to be typed. */
  argument: string;
  /** For anyone to read, so without paths. */
  firstAccount: string;
  unreadable: string;
}

/** The accounts as they are now, held in memory. Once it has required login, it does so until the process stops. */
export abstract class Directory {
  /** A session, token, role or password that held no longer does. */
  readonly changed$ = new Subject<void>();
  loginRequired = false;
  /** While the accounts cannot be read, nobody is known. */
  fault: string | undefined;
  abstract readonly place: AccountsPlace;
  protected readonly nowUs: () => number;
  /** The digests whose use has yet to be recorded. */
  protected readonly used = new Set<string>();
  #accounts = new Map<string, StoredAccount>();
  #passes = new Map<string, Pass>();

  constructor(nowUs: () => number) {
    this.nowUs = nowUs;
  }

  /** The same for all who share these sessions, and for nobody else. */
  abstract get identity(): string;

  /** Works on the accounts where they are kept, maybe more than once. What that changes holds here once this resolves. */
  abstract edit<Result>(work: (accounts: Accounts) => Result): Promise<Result>;

  /** Takes up what others have done, as far as that needs no waiting. */
  abstract refresh(): void;

  /** Takes up all that others had done by now, if it can be reached. Never rejects. */
  abstract catchUp(): Promise<void>;

  abstract tick(): void;

  abstract close(): void;

  get isEmpty(): boolean {
    return this.#accounts.size === 0;
  }

  account(name: string): StoredAccount | undefined {
    return this.#accounts.get(accountKey(name));
  }

  knows(secret: string): boolean {
    return this.#passes.has(digestOf(secret));
  }

  /** Counts as using it. */
  pass(kind: Pass["kind"], secret: string): Pass | undefined {
    const pass = this.#passes.get(digestOf(secret));
    if (pass?.kind !== kind || this.#hasExpired(pass)) return undefined;
    const { stored } = pass;
    if (stored.usedUs === null || Math.abs(this.nowUs() - stored.usedUs) >= HOUR_US) {
      stored.usedUs = this.nowUs();
      this.used.add(stored.digest);
    }
    return pass;
  }

  /** Gives their digests. */
  protected dropExpired(): string[] {
    const expired = [...this.#passes].filter(([, pass]) => this.#hasExpired(pass)).map(([digest]) => digest);
    for (const digest of expired) this.#passes.delete(digest);
    if (expired.length > 0) this.changed$.next();
    return expired;
  }

  protected take({ accounts, sessions, tokens }: Omit<AccountsContent, "id">): void {
    const before = { accounts: this.#accounts, passes: this.#passes, loginRequired: this.loginRequired };
    this.loginRequired = true;
    this.#accounts = new Map(accounts.map((account) => [account.key, account]));
    this.#passes = new Map();
    const add = (kind: Pass["kind"], stored: StoredCredential, most: Role): void => {
      const account = this.#accounts.get(stored.account);
      if (!account) return;
      // A use here may not be recorded yet, and one on another node is only in the record.
      const usedHereUs = before.passes.get(stored.digest)?.stored.usedUs ?? null;
      const usedUs = usedHereUs === null ? stored.usedUs : Math.max(usedHereUs, stored.usedUs ?? 0);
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

  protected forgetAll(): void {
    this.take({ accounts: [], sessions: [], tokens: [] });
  }

  #hasExpired({ kind, role, stored }: Pass): boolean {
    if (kind === "token") return false;
    const nowUs = this.nowUs();
    const isOld = role !== "viewer" && nowUs - stored.createdUs > SESSION_LONGEST_US;
    return isOld || nowUs - (stored.usedUs ?? 0) > SESSION_IDLE_US;
  }
}
