import { statSync } from "node:fs";
import { join, resolve } from "node:path";
import { reasonOf } from "@raceway/config";
import { ACCOUNTS_FILE, Accounts, isBusy, requiresLogin, StoreError } from "@raceway/store";
import type { Logger } from "pino";
import { Refusal } from "../refusal.ts";
import { type AccountsPlace, Directory } from "./directory.ts";

/** The count waits as long as this does. */
const PATIENCE_MS = 200;
const RETRY_US = 10e6;

const UNREADABLE = "Nobody can sign in, because the accounts file cannot be read. The monitor's log says why.";

/** A single monitor's accounts, which are a file in its data folder. */
export class FolderDirectory extends Directory {
  readonly place: AccountsPlace;
  readonly #folder: string;
  readonly #log: Logger;
  #id = "";
  #file: Accounts | undefined;
  #stamp: string | undefined;
  #revision: number | undefined;
  #triedUs = 0;

  constructor(folder: string, log: Logger, nowUs: () => number) {
    super(nowUs);
    this.#folder = folder;
    this.#log = log;
    this.place = {
      name: folder,
      argument: `--data ${JSON.stringify(folder)}`,
      firstAccount: "Add one with: raceway user add NAME CONFIG",
      unreadable: UNREADABLE,
    };
    if (!requiresLogin(folder)) return;
    const file = new Accounts(folder);
    try {
      const content = file.read();
      this.#id = content.id;
      this.take(content);
    } finally {
      file.close();
    }
  }

  get identity(): string {
    return `${this.#id} ${resolve(this.#folder)}`;
  }

  async edit<Result>(work: (file: Accounts) => Result): Promise<Result> {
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
      if (this.fault && isSame && Math.abs(this.nowUs() - this.#triedUs) < RETRY_US) return;
      this.#triedUs = this.nowUs();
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
      this.#id = content.id;
      this.take(content);
      if (!isMended) return;
      this.#log.info("The accounts file can be read again.");
      this.changed$.next();
    } catch (error) {
      if (isBusy(error) && this.loginRequired) return;
      this.#release();
      if (this.fault) return;
      this.fault = reasonOf(error);
      this.#log.error(`Nobody can sign in. ${this.fault}`);
      this.forgetAll();
    }
  }

  async catchUp(): Promise<void> {
    this.refresh();
  }

  tick(): void {
    this.refresh();
    this.#keep(this.dropExpired());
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
      if (this.used.size > 0) this.#file?.markUsed(this.used, this.nowUs());
      if (expired.length > 0) this.#file?.endSessions(expired);
    } catch (error) {
      // A full disk must not sign anybody out.
      if (isBusy(error)) return;
      this.#log.warn({ err: error }, "The use of sessions and tokens could not be recorded.");
    }
    this.used.clear();
  }

  #release(): void {
    this.#file?.close();
    this.#file = undefined;
    this.#revision = undefined;
  }
}
