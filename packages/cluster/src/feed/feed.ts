import { setImmediate as nextTurn } from "node:timers/promises";
import type { Cluster } from "../cluster.ts";
import type { Lease } from "../leases/lease.ts";
import { isTransient, retrying } from "../retrying.ts";
import { LEAD } from "../subjects.ts";
import { pause } from "../waiting.ts";
import { type Delivered, FeedConsumer } from "./consumer.ts";
import { checkPosition, findGap, type Gap, trimStream, writeMark } from "./marks.ts";
import { describeStream } from "./stream.ts";

const SLICE_MS = 10;
const TIDY_MS = 3000;
/** Before a consumer is replaced, in case the next breaks at once too. */
const RETRY_MS = 50;

export interface FeedMessage {
  sequence: number;
  /** Whose collector published it. An order has none. */
  site?: string;
  data: Uint8Array;
}

/** All the feeds of a process share one slice of each turn of the event loop, so that a catch-up holds up no renewal. */
let sliceBeganMs = Number.NEGATIVE_INFINITY;
let lastInLine = Promise.resolve();

function nextSlice(): Promise<void> {
  lastInLine = lastInLine.then(async () => {
    if (Math.abs(performance.now() - sliceBeganMs) < SLICE_MS) return;
    await nextTurn();
    sliceBeganMs = performance.now();
  });
  return lastInLine;
}

/**
 * Hands over each message of a partition after a position, once and in order, for as long as the lease is held.
 * The lead's feed also drops from the stream what all partitions have acknowledged.
 */
export class Feed {
  /** Resolves when what waited at the opening has been taken, or the feed has ended. */
  readonly caughtUp: Promise<void>;
  /** Resolves, with the reason, if the feed cannot go on. It never rejects, and stays pending after `close` or a lost lease. */
  readonly failure: Promise<Error>;
  readonly #cluster: Cluster;
  readonly #lease: Lease;
  readonly #take: (message: FeedMessage) => void;
  readonly #lost: ((gap: Gap) => void) | undefined;
  readonly #sitePrefix: string;
  readonly #ended = new AbortController();
  readonly #end = (): void => {
    this.#lease.lost.removeEventListener("abort", this.#end);
    this.#ended.abort(this.#lease.lost.reason);
    this.#catchUp();
  };
  #catchUp = (): void => {};
  #fail = (_error: Error): void => {};
  #stream = { id: "", last: 0 };
  #taken: number;
  /** The partition has no message up to here that is not committed. */
  #done: number;
  #marked: number | undefined;
  #backlog = 0;
  #lostUpTo = 0;

  private constructor(
    cluster: Cluster,
    lease: Lease,
    afterSequence: number,
    take: (message: FeedMessage) => void,
    lost?: (gap: Gap) => void,
  ) {
    this.#lost = lost;
    this.#cluster = cluster;
    this.#lease = lease;
    this.#take = take;
    this.#sitePrefix = cluster.subjects.feed(lease.partition).replace(/>$/, "site.");
    this.#taken = afterSequence;
    this.#done = afterSequence;
    this.caughtUp = new Promise((resolve) => {
      this.#catchUp = resolve;
    });
    this.failure = new Promise((resolve) => {
      this.#fail = resolve;
    });
  }

  /** `take` is first called after this has resolved. `lost` is told of messages that were gone before their turn. */
  static async open(
    cluster: Cluster,
    lease: Lease,
    afterSequence: number,
    take: (message: FeedMessage) => void,
    lost?: (gap: Gap) => void,
  ): Promise<Feed> {
    const feed = new Feed(cluster, lease, afterSequence, take, lost);
    const consumer = await feed.#connect(lease.lost);
    lease.lost.addEventListener("abort", feed.#end);
    if (consumer.pendingAtFirst === 0) feed.#catchUp();
    for (const work of [feed.#read(consumer), feed.#tidy()]) void feed.#endWith(work);
    return feed;
  }

  /** How many messages waited for the partition when the server last told. */
  get backlog(): number {
    return this.#backlog;
  }

  /** Lets the stream drop all up to a committed position. A partition that stops calling this makes it fill up for all. */
  acknowledge(upToSequence: number): void {
    this.#doneUpTo(Math.min(upToSequence, this.#taken));
  }

  /** Nothing is taken once this has been called. `acknowledge` still works, for the last commit. */
  async close(): Promise<void> {
    this.#end();
    await nextTurn();
  }

  get #isOpen(): boolean {
    return !this.#ended.signal.aborted && this.#lease.isHeld();
  }

  async #endWith(work: Promise<void>): Promise<void> {
    try {
      await work;
    } catch (error) {
      if (this.#isOpen) this.#fail(error instanceof Error ? error : new Error(String(error)));
    }
    this.#end();
  }

  async #connect(signal: AbortSignal): Promise<FeedConsumer> {
    const attempt = async (): Promise<FeedConsumer> => {
      const after = Math.max(this.#taken, this.#done);
      const stream = await checkPosition(this.#cluster, this.#lease.partition, after);
      this.#stream = { id: stream.id, last: this.#stream.last || stream.last };
      const gap = await findGap(this.#cluster, Math.max(after, this.#lostUpTo), stream);
      if (gap) {
        this.#lostUpTo = gap.to;
        this.#lost?.(gap);
      }
      return FeedConsumer.create(this.#cluster, this.#lease, after);
    };
    const consumer = await retrying(attempt, { signal });
    this.#backlog = consumer.pendingAtFirst;
    return consumer;
  }

  async #read(first: FeedConsumer): Promise<void> {
    const { signal } = this.#ended;
    for (let consumer = first; ; consumer = await this.#connect(signal)) {
      await this.#drain(consumer).finally(() => consumer.discard());
      await pause(RETRY_MS, signal);
      if (!this.#isOpen) return;
    }
  }

  /** Until the consumer breaks, or falls behind with the replica that it sits on. */
  async #drain(consumer: FeedConsumer): Promise<void> {
    let lastBeforePull = 0;
    while (this.#isOpen && !consumer.isBroken) {
      let isIdle = true;
      for await (const delivered of consumer.pull(this.#ended.signal)) {
        while (Math.abs(performance.now() - sliceBeganMs) >= SLICE_MS) await nextSlice();
        if (!this.#isOpen) return;
        isIdle = false;
        this.#receive(delivered);
      }
      if (!isIdle || !this.#isOpen || consumer.isBroken) continue;
      const state = await consumer.inspect();
      if (!state) return;
      this.#backlog = state.pending;
      // A partition with no messages of its own must not keep the others' in the stream.
      if (this.#taken <= this.#done) this.#doneUpTo(state.searchedUpTo);
      if (state.searchedUpTo >= this.#stream.last) this.#catchUp();
      if (state.searchedUpTo < lastBeforePull) return;
      lastBeforePull = (await describeStream(this.#cluster).catch(unlessTransient))?.last ?? 0;
    }
  }

  #receive({ subject, data, sequence, pending }: Delivered): void {
    this.#backlog = pending;
    // A replica that is behind starts a consumer at its own end, before the position that was asked for.
    if (sequence > this.#taken) {
      const site = subject.startsWith(this.#sitePrefix) ? subject.slice(this.#sitePrefix.length) : undefined;
      this.#taken = sequence;
      this.#take({ sequence, site, data });
    }
    if (pending === 0 || sequence >= this.#stream.last) this.#catchUp();
  }

  #doneUpTo(sequence: number): void {
    if (sequence <= this.#done) return;
    this.#done = sequence;
    // The next round of tidying writes it again, and tells of a fault that lasts.
    this.#mark().catch(() => undefined);
  }

  async #tidy(): Promise<void> {
    while (this.#isOpen) {
      await this.#mark().catch(unlessTransient);
      const hasMore = this.#lease.partition === LEAD && (await trimStream(this.#cluster).catch(unlessTransient));
      if (!hasMore) await pause(TIDY_MS, this.#ended.signal);
    }
  }

  async #mark(): Promise<void> {
    const sequence = this.#done;
    if (sequence === this.#marked) return;
    await writeMark(this.#cluster, this.#lease.partition, { stream: this.#stream.id, sequence });
    this.#marked = sequence;
  }
}

function unlessTransient(error: unknown): undefined {
  if (!isTransient(error)) throw error;
}
