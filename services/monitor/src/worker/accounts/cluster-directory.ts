import { setTimeout as sleep } from "node:timers/promises";
import { ClusterAccounts, OutcomeUnknown, type StoredAccounts, type Version } from "@raceway/cluster";
import { InputError, reasonOf } from "@raceway/config";
import { type Accounts, markLoginRequired, requiresLogin, StoreError } from "@raceway/store";
import { type AccountsPlace, Directory } from "../../accounts/directory.ts";
import { Refusal } from "../../refusal.ts";
import type { WorkerSurroundings } from "../held-partition.ts";

/** It outlasts an election and a server's restart. After it, a revocation may have been missed for too long. */
const TRUSTED_US = 60e6;
/** Between looks at JetStream, however many unknown secrets arrive. */
const LOOK_GAP_MS = 25;
/** Each record of use rewrites the whole document. */
const RECORD_EVERY_US = 10e6;

/** A node's copy of the cluster's accounts, so that admitting someone who is known needs no waiting. */
export class ClusterDirectory extends Directory {
  readonly place: AccountsPlace;
  readonly #around: WorkerSurroundings;
  readonly #shared: ClusterAccounts;
  readonly #expired = new Set<string>();
  #stamp: string | undefined;
  #taken = { revision: 0, writtenMs: 0 };
  #failingSinceUs: number | undefined;
  #recordedUs = 0;
  #looks: Promise<void> = Promise.resolve();
  #nextLook: Promise<void> | undefined;
  /** One at a time, so that a node's own changes do not compete. */
  #edits: Promise<unknown> = Promise.resolve();
  #isClosed = false;

  private constructor(around: WorkerSurroundings, shared: ClusterAccounts, argument: string) {
    super(around.nowUs);
    this.#around = around;
    this.#shared = shared;
    this.place = {
      name: `the cluster ${around.cluster.spec.name}`,
      argument,
      firstAccount: "Add one with: raceway user add NAME --cluster CONFIG",
      unreadable: "Nobody can sign in here, because this node cannot read the cluster's accounts. Its log says why.",
    };
  }

  static async open(around: WorkerSurroundings, argument: string): Promise<ClusterDirectory> {
    const shared = await ClusterAccounts.open(around.cluster, (message) => around.log.warn(message));
    const directory = new ClusterDirectory(around, shared, argument);
    const version = await shared.document.readPatiently();
    const stored = shared.decode(version);
    if (stored === "absent" && requiresLogin(around.dataFolder)) {
      throw new InputError(
        `${around.dataFolder} has required login, but ${directory.place.name} has no accounts. Raceway will not do without login by itself.\nAdd one with: raceway user add NAME ${argument}\nOr do without: raceway user reset --yes ${argument}`,
      );
    }
    directory.#takeUp(version, stored);
    return directory;
  }

  get identity(): string {
    return `cluster ${this.#around.cluster.id}`;
  }

  async edit<Result>(work: (accounts: Accounts) => Result): Promise<Result> {
    if (this.fault) throw new Refusal(503, this.place.unreadable);
    try {
      const result = await this.#inTurn(work);
      await this.catchUp();
      return result;
    } catch (error) {
      if (error instanceof InputError || error instanceof Refusal) throw error;
      if (error instanceof OutcomeUnknown) throw new Refusal(503, error.message);
      this.#around.log.error({ err: error }, "The cluster's accounts could not be reached.");
      throw new Refusal(503, "The cluster's accounts cannot be reached just now. Nothing was changed.");
    }
  }

  refresh(): void {}

  /** A look that is under way may have missed the change, so all who ask meanwhile share the one after it. */
  catchUp(): Promise<void> {
    if (this.#nextLook) return this.#nextLook;
    const look = this.#looks.then(() => {
      this.#nextLook = undefined;
      return this.#look();
    });
    this.#nextLook = look;
    this.#looks = look.then(() => sleep(LOOK_GAP_MS));
    return look;
  }

  tick(): void {
    void this.catchUp();
    // Cut off, it cannot know whether another node has seen a session used.
    if (this.#failingSinceUs !== undefined) return;
    for (const digest of this.dropExpired()) this.#expired.add(digest);
    if (Math.abs(this.nowUs() - this.#recordedUs) >= RECORD_EVERY_US) void this.#record();
  }

  close(): void {
    this.#isClosed = true;
    this.changed$.complete();
    void this.#record().then(() => this.#shared.close());
  }

  #inTurn<Result>(work: (accounts: Accounts) => Result): Promise<Result> {
    const result = this.#edits.then(() => this.#shared.edit(work));
    this.#edits = result.catch(() => undefined);
    return result;
  }

  async #record(): Promise<void> {
    const [used, expired] = [[...this.used], [...this.#expired]];
    if (used.length + expired.length === 0) return;
    const nowUs = this.nowUs();
    this.#recordedUs = nowUs;
    this.used.clear();
    this.#expired.clear();
    await this.#inTurn((accounts) => {
      accounts.markUsed(used, nowUs);
      accounts.endSessions(expired);
    }).catch(() => {
      // The looks report a lasting fault.
      for (const digest of used) this.used.add(digest);
    });
  }

  async #look(): Promise<void> {
    if (this.#isClosed) return;
    const { document } = this.#shared;
    try {
      const stamp = await document.stamp();
      if (stamp !== this.#stamp) {
        const version = await document.read();
        const { revision, writtenMs } = this.#taken;
        // A new leader may not have caught up yet. If it stays so, the servers were restored from a backup.
        if (version.revision < revision && version.writtenMs <= writtenMs && this.loginRequired && !this.fault) {
          throw new Error("JetStream has older accounts than it had");
        }
        this.#takeUp(version, this.#shared.decode(version));
        // The stamp may have been ahead of what was read.
        if (stamp.startsWith(`${version.revision} `)) this.#stamp = stamp;
      }
      this.#failingSinceUs = undefined;
    } catch (error) {
      this.#failingSinceUs ??= this.nowUs();
      const isTooLong = this.loginRequired && Math.abs(this.nowUs() - this.#failingSinceUs) >= TRUSTED_US;
      if (error instanceof StoreError) this.#fail(error.message);
      else if (isTooLong) this.#fail(`This node has not read the cluster's accounts for a minute: ${reasonOf(error)}.`);
    }
  }

  #takeUp({ revision, writtenMs }: Version, stored: StoredAccounts): void {
    const { dataFolder, log } = this.#around;
    const isMended = this.fault !== undefined;
    const wasRequired = this.loginRequired;
    this.#taken = { revision, writtenMs };
    this.fault = undefined;
    if (typeof stored !== "string") this.take(stored);
    else if (wasRequired) this.forgetAll();
    if (isMended) log.info("The cluster's accounts can be read again.");
    if (!this.loginRequired) return;
    try {
      markLoginRequired(dataFolder);
    } catch (error) {
      log.warn({ err: error }, "The data folder could not be marked as requiring login.");
    }
  }

  #fail(reason: string): void {
    this.#stamp = undefined;
    if (this.fault || this.#isClosed) return;
    this.fault = reason;
    this.#around.log.error(`Nobody can sign in. ${reason}`);
    this.forgetAll();
  }
}
