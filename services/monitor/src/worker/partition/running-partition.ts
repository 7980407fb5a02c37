import { Feed, type FeedMessage, LEAD, type Lease, type PartitionLedger } from "@raceway/cluster";
import type { PlantSpec } from "@raceway/config";
import { StoreError } from "@raceway/store";
import {
  concatMap,
  firstValueFrom,
  fromEvent,
  interval,
  merge,
  ReplaySubject,
  Subscription,
  skipWhile,
  timer,
} from "rxjs";
import { clockStepCheck } from "../../clock-steps.ts";
import { Fleet } from "../../fleet/fleet.ts";
import { HOUSEKEEPING_STEP_MS, Housekeeper } from "../../history/housekeeper.ts";
import type { Attach, Attachment, HeldPartition, PartitionProgress, WorkerSurroundings } from "../held-partition.ts";
import { PartitionCommits } from "./commits.ts";
import { Intake } from "./intake.ts";
import { Losses } from "./losses.ts";
import { type Share, shareOf } from "./share.ts";
import { SiteClocks } from "./site-clocks.ts";
import { collectedSourcing, leadSourcing, type PlantSources } from "./sourcing.ts";

const TICK_MS = 1000;
const STEP_MS = 100;
const COMMIT_MS = 10_000;
const LONGEST_CATCH_UP_MS = 3000;

/** A partition's fleet between its feed and its ledger. It ends by a hand-over with a last commit, or breaks off. */
export class RunningPartition implements HeldPartition {
  readonly lease: Lease;
  readonly fleet: Fleet;
  readonly caughtUp: Promise<void>;
  readonly #around: WorkerSurroundings;
  readonly #ledger: PartitionLedger;
  readonly #clocks: SiteClocks;
  readonly #losses: Losses;
  readonly #intake: Intake;
  readonly #commits: PartitionCommits;
  readonly #attachments: Attachment[] = [];
  /** What changes the fleet by itself. Closed as soon as either ending begins. */
  readonly #driving = new Subscription();
  readonly #caughtUp$ = new ReplaySubject<void>(1);
  readonly #ending$ = new ReplaySubject<void>(1);
  #feed: Feed | undefined;
  #fault: { error: unknown } | undefined;

  constructor(around: WorkerSurroundings, lease: Lease, ledger: PartitionLedger, sources: PlantSources, share: Share) {
    const { store, position } = ledger;
    const { log } = around;
    const clocks = new SiteClocks(around.cluster.spec.sendSeconds);
    this.#clocks = clocks;
    const losses = new Losses(position, log, around.nowUs);
    this.#losses = losses;
    const sourcing =
      lease.partition === LEAD
        ? leadSourcing(around, sources.links, store)
        : collectedSourcing(around, sources, clocks, losses);
    const fleet = new Fleet(store, share.axes, around.nowUs, log, sourcing);
    this.lease = lease;
    this.fleet = fleet;
    this.caughtUp = firstValueFrom(merge(this.#caughtUp$, this.#ending$, timer(LONGEST_CATCH_UP_MS))).then(() => {});
    this.#around = around;
    this.#ledger = ledger;
    const takeOrder = (order: Uint8Array): void => {
      for (const attachment of this.#attachments) attachment.takeOrder?.(order);
    };
    this.#intake = new Intake({ fleet, clocks, losses, log, takeOrder }, position, share.counted);
    this.#commits = new PartitionCommits(
      {
        fleet,
        ledger,
        streamBytes: around.cluster.spec.streamBytes / around.cluster.spec.partitions,
        position: () => this.#intake.position,
        acknowledge: (sequence) => this.#feed?.acknowledge(sequence),
        requireSound: () => this.#requireSound(),
        fail: this.#breakOff,
      },
      position,
    );
    fleet.fatal$.subscribe(this.#breakOff);
  }

  committed(): Promise<void> {
    return this.#commits.committed();
  }

  axesCommitted(): Promise<void> {
    return this.#commits.keep(this.#intake.axes);
  }

  progress(): PartitionProgress {
    const { totals, waitingMessages } = this.#commits;
    const backlog = this.#feed?.backlog ?? 0;
    return {
      ...this.#intake.totals,
      losses: this.#losses.count,
      backlog,
      uncommitted: waitingMessages,
      commits: { ...totals },
    };
  }

  /** `plant` is the configuration that its share was taken from. */
  async run(plant: PlantSpec, attachments: Attach[]): Promise<void> {
    const { lease } = this;
    const watching = fromEvent(lease.lost, "abort").subscribe(() => this.#breakOff(lease.lost.reason));
    watching.add(fromEvent(lease.recalled, "abort").subscribe(() => this.#stopDriving()));
    await this.#start(plant, attachments).catch(this.#breakOff);
    await firstValueFrom(this.#ending$);
    await this.#feed?.close();
    await Promise.all(this.#attachments.map((attachment) => this.#stop(attachment)));
    try {
      await this.committed();
    } finally {
      watching.unsubscribe();
      this.#breakOff(new Error("The partition has been handed over."));
    }
  }

  async #start(plant: PlantSpec, attachments: Attach[]): Promise<void> {
    this.#requireSound();
    for (const attach of attachments) {
      const attachment = attach(this);
      if (attachment) this.#attachments.push(attachment);
    }
    this.#drive(plant);
    const { sequence } = this.#ledger.position;
    this.#feed = await Feed.open(
      this.#around.cluster,
      this.lease,
      sequence,
      (message) => this.#take(message),
      ({ from, to }) => this.#losses.noteGap(Object.keys(this.#intake.axes.bySite), from, to),
    );
    void this.#feed.failure.then(this.#breakOff);
    void this.#feed.caughtUp.then(() => this.#caughtUp$.next());
  }

  #drive(first: PlantSpec): void {
    const { plant$, cluster, log, nowUs } = this.#around;
    const { fleet, lease } = this;
    const every = (periodMs: number, work: () => void): void =>
      this.#driving.add(interval(periodMs).subscribe(() => this.#guarded(work)));
    const hasClockStepped = clockStepCheck(nowUs);
    every(TICK_MS, () => {
      if (hasClockStepped()) {
        fleet.clockStepped();
        this.#clocks.clockStepped(nowUs());
      }
      fleet.watch();
      fleet.storeWatch.tick();
      if (fleet.hasUnsavedEvents() || this.#ledger.hasChanges()) this.#commits.request();
    });
    every(STEP_MS, () => fleet.reportSome());
    // Each partition has its own, so that a round takes no longer when the worker holds many.
    const housekeeper = new Housekeeper({ fleet, log });
    every(HOUSEKEEPING_STEP_MS, () => this.#ledger.isLoaded && housekeeper.step());

    // Partitions that were taken over together do not commit together.
    const phase = lease.partition === LEAD ? 1 : (lease.partition + 1) / cluster.spec.partitions;
    this.#driving.add(timer(phase * COMMIT_MS, COMMIT_MS).subscribe(() => this.#commits.request()));

    const shares$ = plant$.pipe(
      skipWhile((plant) => plant === first),
      concatMap(async (plant) => {
        // A re-rating reads an axis's whole history.
        await this.#ledger.load();
        return shareOf(this.#around, plant, lease.partition, fleet.store);
      }),
    );
    this.#driving.add(shares$.subscribe({ next: (share) => this.#reconfigure(share), error: this.#breakOff }));
  }

  #reconfigure({ axes, counted }: Share): void {
    this.#guarded(() => {
      this.fleet.reconfigure(axes);
      this.#intake.count(counted);
    });
  }

  #take(message: FeedMessage): void {
    this.#guarded(() => {
      this.#intake.take(message);
      this.#commits.noteTaken(message.data.length);
    });
  }

  #guarded(work: () => void): void {
    if (this.#driving.closed) return;
    try {
      this.#requireSound();
      work();
    } catch (error) {
      this.#breakOff(error);
    }
  }

  /** After a pause, timers and messages come before the news that the lease is lost. */
  #requireSound(): void {
    if (this.#fault) throw this.#fault.error;
    if (!this.lease.isHeld()) throw new Error("The partition's lease has run out.");
    const { fault } = this.fleet.storeWatch;
    if (fault) throw new StoreError(`The working copy of the ledger cannot be written: ${fault}.`);
  }

  #stopDriving(): void {
    this.#driving.unsubscribe();
    void this.#feed?.close();
    this.#ending$.next();
  }

  readonly #breakOff = (error: unknown): void => {
    this.#fault ??= { error };
    this.fleet.close();
    this.#stopDriving();
  };

  async #stop(attachment: Attachment): Promise<void> {
    try {
      await attachment.stop();
    } catch (err) {
      if (!this.#fault) this.#around.log.warn({ err }, "A part of the partition did not stop cleanly.");
    }
  }
}
