import { randomBytes } from "node:crypto";
import { ScratchStore, STORE_FORMAT } from "@raceway/store";
import type { Cluster } from "../cluster.ts";
import type { Lease } from "../leases/lease.ts";
import type { Position } from "../position.ts";
import { Backfill } from "./backfill.ts";
import { BackfillRota } from "./backfill-rota.ts";
import { FIRST_HEAD, type Head } from "./head.ts";
import { LedgerFenced, nameOf } from "./ledger-error.ts";
import { LedgerKeys, type StoredHead } from "./ledger-keys.ts";
import { LedgerLoader, putOpenRows } from "./ledger-loader.ts";
import { type Commit, LedgerWriter } from "./ledger-writer.ts";
import { Snapshots } from "./snapshots.ts";

const GRACE_MS = 10_000;
/** So few are not worth a thread. */
const SPARE_PAGES = 8;

interface Opening {
  /** How long a value stays after it has been replaced. */
  graceMs?: number;
  /** An axis with no more than these beyond what counting needs is loaded whole. */
  sparePages?: number;
  /** What Node can run of key-thread.ts, where that is not this module's own bundle. */
  threadUrl?: URL;
}

/** A lease, or for a command that has none, only the partition. */
type Entitlement = Pick<Lease, "partition"> & Partial<Pick<Lease, "epoch" | "lost">>;

/** A partition's ledger in JetStream, with the working copy that its fleet reads and writes. */
export class PartitionLedger {
  readonly store: ScratchStore;
  readonly #snapshots: Snapshots;
  readonly #writer: LedgerWriter;
  readonly #stop: () => void;
  /** Once one has failed, so does every one after it: each holds only the changes since the one before. */
  #commits: Promise<void> = Promise.resolve();
  #leaveRota = (): void => {};
  #hasCollected = false;

  private constructor(store: ScratchStore, snapshots: Snapshots, writer: LedgerWriter, stop: () => void) {
    this.store = store;
    this.#snapshots = snapshots;
    this.#writer = writer;
    this.#stop = stop;
  }

  /**
   * Shuts out every earlier holder, and then loads what the last of them committed: at once what counting needs, and
   * the rest of the history in the background. The store answers alike before and after that has come.
   */
  static async open(
    cluster: Cluster,
    entitlement: Entitlement,
    scratchFolder: string,
    { graceMs = GRACE_MS, sparePages = SPARE_PAGES, threadUrl }: Opening = {},
  ): Promise<PartitionLedger> {
    const { partition, lost } = entitlement;
    const stopped = new AbortController();
    const onLost = (): void => stopped.abort(new LedgerFenced(`The lease of ${nameOf(partition)} is lost.`));
    const stop = (): void => {
      lost?.removeEventListener("abort", onLost);
      stopped.abort(new LedgerFenced(`The ledger of ${nameOf(partition)} has been closed.`));
    };
    if (lost?.aborted) onLost();
    lost?.addEventListener("abort", onLost);

    let store: ScratchStore | undefined;
    try {
      const keys = new LedgerKeys(cluster, partition, stopped.signal);
      const stored = await fence(keys, entitlement.epoch);
      store = ScratchStore.create(scratchFolder, cluster.id, stored.head.storeFormat);
      const loader = new LedgerLoader(keys, store.rows, () => stillOurs(keys, stored.head));
      const rota = await BackfillRota.of(cluster, threadUrl);
      const isOutdated = stored.head.storeFormat < STORE_FORMAT;
      // A migration must see every row.
      const isWhole = isOutdated || rota.wantsWhole.has(partition);
      const loaded = await loader.loadForStart(stored.head, isWhole ? Number.POSITIVE_INFINITY : sparePages);
      rota.wantsWhole.delete(partition);
      const { indexes, open } = loaded;
      if (isOutdated) putOpenRows(store.rows, open);
      store.begin();
      if (!isOutdated) putOpenRows(store.rows, open);
      const snapshots = new Snapshots(store);
      const writer = new LedgerWriter(keys, stored, indexes, graceMs);
      if (isOutdated) await writer.write({ position: stored.head.position, snapshots: snapshots.whole() });
      const ledger = new PartitionLedger(store, snapshots, writer, stop);
      if (loaded.absent.size === 0) ledger.#noteLoaded();
      else ledger.#fill(new Backfill(store, keys, loader, loaded, rota), rota.join());
      return ledger;
    } catch (error) {
      stop();
      store?.close();
      throw error;
    }
  }

  /** As of the last commit that is in JetStream. */
  get position(): Position {
    return structuredClone(this.#writer.head.position);
  }

  /** Keys and bytes of rows that have been sent to JetStream since it was opened. */
  get written(): { keys: number; bytes: number } {
    return this.#writer.written;
  }

  /** The whole history is in the store. */
  get isLoaded(): boolean {
    return this.store.absent.isWhole;
  }

  /** Fetches the rest of the history at full speed. */
  async load(): Promise<void> {
    await this.store.atHand({});
    this.#noteLoaded();
  }

  /** The store has rows that no call of `commit` has taken yet. It throws once a page has failed to come. */
  hasChanges(): boolean {
    return this.store.hasChanges();
  }

  /** What has been moved in for an axis, by its key, or for the plant. */
  originsOf(key: number): string[] {
    return this.#writer.originsOf(key);
  }

  /**
   * Writes the store as it is at this call, with the position, all or nothing. Calls take their turns. It rejects with
   * `LedgerFenced` if another has the partition. After any rejection the ledger is of no more use, and must be opened anew.
   */
  commit(position: Position, origins?: Commit["origins"]): Promise<void> {
    let write: () => Promise<void>;
    try {
      const commit = { position: structuredClone(position), snapshots: this.#snapshots.take(), origins };
      write = () => this.#writer.write(commit);
    } catch (error) {
      write = () => Promise.reject(error);
    }
    this.#commits = this.#commits.then(write);
    return this.#commits;
  }

  /** Resolves once the values that are due for removal have gone. */
  swept(): Promise<void> {
    return this.#writer.sweeper.idle();
  }

  /** A commit that is under way is broken off. */
  close(): void {
    this.#leaveRota();
    this.#stop();
    this.store.close();
  }

  #fill(backfill: Backfill, leaveRota: () => void): void {
    this.#leaveRota = leaveRota;
    // A fault stays with the store, which then gives out nothing to commit.
    backfill.run().then(() => this.#noteLoaded(), leaveRota);
  }

  #noteLoaded(): void {
    if (this.#hasCollected) return;
    this.#hasCollected = true;
    this.#leaveRota();
    // It lists every key, which a takeover should not wait for.
    const { sweeper, head } = this.#writer;
    if (head.tenure > 1) sweeper.collectBefore(head.tenure);
  }
}

async function fence(keys: LedgerKeys, epoch: number | undefined): Promise<StoredHead> {
  const holder = randomBytes(8).toString("hex");
  for (let found = (await keys.head()) ?? { head: FIRST_HEAD, revision: 0 }; ; ) {
    if (epoch !== undefined && epoch < found.head.epoch) {
      throw new LedgerFenced(
        `The ledger of ${nameOf(keys.partition)} has been opened under a later lease (${found.head.epoch}) than this one (${epoch}).`,
      );
    }
    const head = { ...found.head, epoch: epoch ?? found.head.epoch, tenure: found.head.tenure + 1, holder };
    const outcome = await keys.swapHead(head, found.revision);
    if (typeof outcome === "number") return { head, revision: outcome };
    found = outcome;
  }
}

async function stillOurs(keys: LedgerKeys, head: Head): Promise<Head> {
  if (((await keys.head())?.head.tenure ?? 0) <= head.tenure) return head;
  throw new LedgerFenced(`Another has taken over the ledger of ${nameOf(keys.partition)}.`);
}
