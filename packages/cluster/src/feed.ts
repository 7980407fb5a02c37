import { setImmediate as nextTurn } from "node:timers/promises";
import type { Cluster } from "./cluster.ts";
import { type Delivered, FeedConsumer } from "./feed-consumer.ts";
import { checkPosition } from "./feed-stream.ts";
import type { Lease } from "./lease.ts";
import { pause, retrying } from "./retrying.ts";

const SLICE_MS = 10;
const INSPECT_MS = 2000;
/** How long a consumer may sit on messages or acknowledgements before it is replaced. */
const STALL_MS = 6000;
const RETRY_MS = 100;

export interface FeedMessage {
  sequence: number;
  /** Whose collector published it. An order has none. */
  site?: string;
  data: Uint8Array;
}

/** All the feeds of a process share one slice of each turn of the event loop, so that a catch-up holds up no renewal. */
let sliceEndsMs = 0;
let lastInLine = Promise.resolve();

function nextSlice(): Promise<void> {
  lastInLine = lastInLine.then(async () => {
    if (performance.now() < sliceEndsMs) return;
    await nextTurn();
    sliceEndsMs = performance.now() + SLICE_MS;
  });
  return lastInLine;
}

/** Hands over each message of a partition after a position, once and in order, for as long as the lease is held. */
export class Feed {
  /** Resolves when what waited at the opening has been taken, or the feed has ended. */
  readonly caughtUp: Promise<void>;
  /** Resolves, with the reason, if the feed cannot go on. It never rejects, and stays pending after `close` or a lost lease. */
  readonly failure: Promise<Error>;
  readonly #cluster: Cluster;
  readonly #lease: Lease;
  readonly #take: (message: FeedMessage) => void;
  readonly #ended = new AbortController();
  readonly #end = (): void => this.#ended.abort(this.#lease.lost.reason);
  #running: Promise<void> | undefined;
  #catchUp = (): void => {};
  #fail = (_error: Error): void => {};
  #lastAtOpening = 0;
  #taken: number;
  #committed: number;
  #backlog = 0;
  /** Of the present consumer's messages that are not committed yet, in order. */
  #receipts: Pick<Delivered, "sequence" | "receipt">[] = [];

  private constructor(cluster: Cluster, lease: Lease, afterSequence: number, take: (message: FeedMessage) => void) {
    this.#cluster = cluster;
    this.#lease = lease;
    this.#take = take;
    this.#taken = afterSequence;
    this.#committed = afterSequence;
    this.caughtUp = new Promise((resolve) => {
      this.#catchUp = resolve;
    });
    this.failure = new Promise((resolve) => {
      this.#fail = resolve;
    });
  }

  /** `take` is first called after this has resolved. */
  static async open(
    cluster: Cluster,
    lease: Lease,
    afterSequence: number,
    take: (message: FeedMessage) => void,
  ): Promise<Feed> {
    const feed = new Feed(cluster, lease, afterSequence, take);
    const [lastSequence, consumer] = await feed.#connect(lease.lost);
    feed.#lastAtOpening = lastSequence;
    lease.lost.addEventListener("abort", feed.#end);
    feed.#running = feed.#run(consumer);
    return feed;
  }

  /** How many messages waited for the partition when the server last told. */
  get backlog(): number {
    return this.#backlog;
  }

  /** Frees the stream of all up to a committed position. What the server does not hear of is acknowledged again. */
  acknowledge(upToSequence: number): void {
    this.#committed = Math.max(this.#committed, Math.min(upToSequence, this.#taken));
    const kept = this.#receipts.findIndex(({ sequence }) => sequence > this.#committed);
    for (const { receipt } of this.#receipts.splice(0, kept < 0 ? this.#receipts.length : kept)) this.#send(receipt);
  }

  /** Nothing is taken once this has been called. `acknowledge` still works, for the last commit. */
  async close(): Promise<void> {
    this.#end();
    await Promise.race([this.#running, nextTurn()]);
  }

  get #isOpen(): boolean {
    return !this.#ended.signal.aborted && this.#lease.isHeld();
  }

  async #connect(signal: AbortSignal): Promise<[lastSequence: number, FeedConsumer]> {
    const check = (): Promise<number> => checkPosition(this.#cluster, this.#lease.partition, this.#taken);
    const lastSequence = await retrying(check, { signal });
    const consumer = await FeedConsumer.create(this.#cluster, this.#lease, signal);
    this.#receipts = [];
    this.#backlog = consumer.pendingAtFirst;
    return [lastSequence, consumer];
  }

  async #run(first: FeedConsumer): Promise<void> {
    try {
      if (first.pendingAtFirst === 0) this.#catchUp();
      await this.#drain(first);
      while (this.#isOpen) await this.#drain((await this.#connect(this.#ended.signal))[1]);
    } catch (error) {
      if (this.#isOpen) this.#fail(error instanceof Error ? error : new Error(String(error)));
    } finally {
      this.#lease.lost.removeEventListener("abort", this.#end);
      this.#catchUp();
    }
  }

  /** Until the consumer loses a delivery, repeats one or stalls. */
  async #drain(consumer: FeedConsumer): Promise<void> {
    const { signal } = this.#ended;
    const deliveries = new Stall();
    const acknowledgements = new Stall();
    let inspectedMs = performance.now();
    while (this.#isOpen && !consumer.isBroken) {
      const receivedBefore = consumer.received;
      for await (const delivered of consumer.pull(signal)) {
        while (performance.now() >= sliceEndsMs) await nextSlice();
        if (!this.#isOpen) return;
        this.#receive(delivered);
      }
      if (!this.#isOpen || consumer.isBroken) return;
      if (performance.now() - inspectedMs < INSPECT_MS) {
        if (consumer.received === receivedBefore) await pause(RETRY_MS, signal);
        continue;
      }
      const acknowledged = consumer.received - this.#receipts.length;
      const info = await consumer.inspect();
      inspectedMs = performance.now();
      if (!info || consumer.isBroken) continue;
      this.#backlog = info.num_pending;
      if (info.num_pending === 0) this.#catchUp();
      const floor = info.ack_floor.consumer_seq;
      if (deliveries.hasLasted(info.num_pending > 0, consumer.received)) return;
      if (acknowledgements.hasLasted(floor < acknowledged, floor)) return;
    }
  }

  #receive({ subject, data, sequence, pending, receipt }: Delivered): void {
    this.#backlog = pending;
    if (sequence <= this.#committed) this.#send(receipt);
    else this.#receipts.push({ sequence, receipt });
    if (sequence > this.#taken) {
      const sitePrefix = this.#cluster.subjects.feed(this.#lease.partition).replace(/>$/, "site.");
      const site = subject.startsWith(sitePrefix) ? subject.slice(sitePrefix.length) : undefined;
      this.#taken = sequence;
      this.#take({ sequence, site, data });
    }
    if (pending === 0 || sequence >= this.#lastAtOpening) this.#catchUp();
  }

  #send(receipt: string): void {
    if (!this.#cluster.connection.isClosed()) this.#cluster.connection.publish(receipt);
  }
}

/** Times how long a count has stood still while it should have moved. */
class Stall {
  #count: number | undefined;
  #sinceMs = 0;

  hasLasted(shouldMove: boolean, count: number): boolean {
    if (!shouldMove || count !== this.#count) this.#sinceMs = performance.now();
    this.#count = shouldMove ? count : undefined;
    return performance.now() - this.#sinceMs > STALL_MS;
  }
}
