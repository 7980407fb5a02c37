import { createHmac, randomBytes } from "node:crypto";
import { accountKey, checkNewPassword, hashPassword, type StoredAccount, verifyPassword } from "@raceway/store";
import type { Logger } from "pino";
import { Refusal } from "../refusal.ts";
import { Attempts } from "./attempts.ts";
import type { Directory } from "./directory.ts";

const MOST_WAITING = 64;
const MOST_REMEMBERED = 1000;

/** A refusal that passes by itself. */
export class TryLater extends Refusal {
  readonly seconds: number;

  constructor(reason: string, seconds: number) {
    super(429, `${reason} Try again in ${seconds > 90 ? `${Math.ceil(seconds / 60)} minutes` : `${seconds} s`}.`);
    this.seconds = seconds;
  }
}

/** Hashes one password at a time, off the main thread, so that logins take one core at most and never stall the count. */
export class PasswordCheck {
  readonly #directory: Directory;
  readonly #log: Logger;
  readonly #attempts: Attempts;
  /** Keyed digests of passwords that were right, since a hundred PLCs may reconnect at once with one account. */
  readonly #remembered = new Set<string>();
  readonly #key = randomBytes(32);
  #queue: Promise<unknown> = Promise.resolve();
  #waiting = 0;

  constructor(directory: Directory, log: Logger, nowUs: () => number) {
    this.#directory = directory;
    this.#log = log;
    this.#attempts = new Attempts(nowUs);
  }

  /** The account, if this is its password. An unknown name is treated just as a wrong password is. */
  async verify(name: string, password: string, address: string): Promise<StoredAccount | undefined> {
    this.#directory.refresh();
    this.#allow(name, address);
    return this.#inTurn(() => this.#check(name, password, address));
  }

  hash(password: string): Promise<string> {
    checkNewPassword(password);
    return this.#inTurn(() => hashPassword(password));
  }

  #allow(name: string, address: string): void {
    if (this.#directory.fault) throw new Refusal(503, this.#directory.place.unreadable);
    const seconds = this.#attempts.secondsToWait(targetOf(name, this.#directory.account(name)), address);
    if (seconds > 0) throw new TryLater("Too many wrong passwords.", seconds);
  }

  async #check(name: string, password: string, address: string): Promise<StoredAccount | undefined> {
    // Again, or guesses that were sent together would all have passed.
    this.#allow(name, address);
    const account = this.#directory.account(name);
    const target = targetOf(name, account);
    const proof = createHmac("sha256", this.#key).update(`${account?.passwordHash} ${password}`).digest("base64");
    const isRight = this.#remembered.has(proof) || (await verifyPassword(password, account?.passwordHash));
    if (isRight && account) {
      this.#attempts.succeeded(target, address);
      if (this.#remembered.size >= MOST_REMEMBERED) this.#remembered.clear();
      this.#remembered.add(proof);
      return account;
    }
    this.#attempts.failed(target, address);
    // An unknown name may be a password in the wrong field.
    const who = account ? `"${account.name}"` : "an unknown name";
    const lock = this.#attempts.secondsToWait(target, address) > 0 ? " More tries are refused for a while." : "";
    this.#log.warn({ account: account?.name, address }, `A wrong password for ${who} came from ${address}.${lock}`);
    return undefined;
  }

  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    if (this.#waiting >= MOST_WAITING) throw new TryLater("Too many are signing in at once.", 5);
    this.#waiting++;
    const result = this.#queue.then(work).finally(() => this.#waiting--);
    this.#queue = result.catch(() => undefined);
    return result;
  }
}

/** With the hash in it, a new password lifts the account's lock. */
function targetOf(name: string, account: StoredAccount | undefined): string {
  return `${accountKey(name)} ${account?.passwordHash}`;
}
