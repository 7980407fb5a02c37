import {
  AckPolicy,
  type ApiError,
  type ConsumerInfo,
  DeliverPolicy,
  JetStreamApiCodes,
  JetStreamApiError,
} from "@nats-io/jetstream";
import { createInbox, type Msg, nanos } from "@nats-io/transport-node";
import type { Cluster } from "./cluster.ts";
import { Doorbell } from "./doorbell.ts";
import { streamOf } from "./feed-stream.ts";
import type { Lease } from "./lease.ts";
import { hasCode, isTransient, REQUEST_MS, retrying } from "./retrying.ts";

const PULL_MESSAGES = 500;
/** Small, since a worker pulls for all its partitions at once, and a server drops a client that is 64 MB behind. */
const PULL_BYTES = 256 * 1024;
const PULL_MS = 2000;
/** Nothing is to be delivered again by the clock: what is lost is found by its number. */
const ACK_WAIT_MS = 24 * 3600_000;
const OVERLAPS = 10100;
const CREATE_FAILED = 10012;
const PATIENCE_MS = 60_000;

export interface Delivered {
  subject: string;
  data: Uint8Array;
  sequence: number;
  /** How many messages the server had left for the partition. */
  pending: number;
  /** Where its acknowledgement goes. */
  receipt: string;
}

/** A pull consumer of one partition, good for as long as it delivers each message once and none goes missing. */
export class FeedConsumer {
  /** How many deliveries have arrived without a gap. */
  received = 0;
  isBroken = false;
  readonly pendingAtFirst: number;
  readonly #cluster: Cluster;
  readonly #name: string;
  #pullBytes = PULL_BYTES;

  private constructor(cluster: Cluster, name: string, pendingAtFirst: number) {
    this.pendingAtFirst = pendingAtFirst;
    this.#cluster = cluster;
    this.#name = name;
  }

  /** Takes the place of the partition's earlier consumers. A work queue starts it at the oldest message not acknowledged. */
  static create(cluster: Cluster, lease: Lease, signal: AbortSignal): Promise<FeedConsumer> {
    const attempt = async (): Promise<FeedConsumer> => {
      await removeEarlier(cluster, lease);
      const name = `${lease.partition}_${lease.epoch}_${createInbox().slice(-8)}`;
      assertHeld(lease);
      const info = await cluster.manager.consumers.add(streamOf(cluster), {
        durable_name: name,
        filter_subject: cluster.subjects.feed(lease.partition),
        deliver_policy: DeliverPolicy.All,
        ack_policy: AckPolicy.Explicit,
        ack_wait: nanos(ACK_WAIT_MS),
        max_ack_pending: -1,
      });
      return new FeedConsumer(cluster, name, info.num_pending);
    };
    const mayPass = (error: unknown): boolean => isTransient(error) || hasCode(error, OVERLAPS, CREATE_FAILED);
    return retrying(attempt, { signal, patienceMs: PATIENCE_MS }, mayPass);
  }

  /**
   * The messages of one pull request, as they arrive. The client's own `fetch` is not used, since it waits without
   * limit once the connection is lost, and bounds a request by messages or by bytes but not by both.
   */
  async *pull(signal: AbortSignal): AsyncGenerator<Delivered> {
    const { connection } = this.#cluster;
    const arrived: Msg[] = [];
    const bell = new Doorbell();
    const ring = (): void => bell.ring();
    const inbox = createInbox();
    const subscription = connection.subscribe(inbox, {
      callback: (error, message) => {
        if (!error) arrived.push(message);
        ring();
      },
    });
    signal.addEventListener("abort", ring);
    try {
      const request = { batch: PULL_MESSAGES, max_bytes: this.#pullBytes, expires: nanos(PULL_MS) };
      const subject = `$JS.API.CONSUMER.MSG.NEXT.${streamOf(this.#cluster)}.${this.#name}`;
      connection.publish(subject, JSON.stringify(request), { reply: inbox });
      for (let count = 0; count < PULL_MESSAGES && !signal.aborted; ) {
        const message = arrived.shift();
        if (!message) {
          if (await bell.wait(PULL_MS + REQUEST_MS / 2)) continue;
          return;
        }
        if (!message.reply) {
          if (count === 0 && /MaxBytes/i.test(message.headers?.description ?? "")) this.#pullBytes *= 2;
          return;
        }
        const delivered = this.#inTurn(message, message.reply);
        if (!delivered) return;
        count++;
        yield delivered;
      }
    } finally {
      signal.removeEventListener("abort", ring);
      subscription.unsubscribe();
    }
  }

  /** Between pulls. It also finds deliveries that were lost with none after them. */
  async inspect(): Promise<ConsumerInfo | undefined> {
    try {
      const info = await this.#cluster.manager.consumers.info(streamOf(this.#cluster), this.#name);
      if (info.delivered.consumer_seq !== this.received) this.isBroken = true;
      return info;
    } catch (error) {
      if (hasCode(error, JetStreamApiCodes.ConsumerNotFound)) this.isBroken = true;
      else if (!isTransient(error)) throw error;
      return undefined;
    }
  }

  #inTurn({ subject, data }: Msg, receipt: string): Delivered | undefined {
    // $JS.ACK.[domain.account.]stream.consumer.times.sequence.delivery.time.pending
    const tokens = receipt.split(".");
    const [times, sequence = 0, delivery, , pending = 0] = tokens.slice(tokens.length === 9 ? 4 : 6).map(Number);
    if (times !== 1 || delivery !== this.received + 1) {
      this.isBroken = true;
      return undefined;
    }
    this.received++;
    return { subject, data, sequence, pending, receipt };
  }
}

/** A holder that wakes from a pause finds its successor's consumer, and must leave it be. */
async function removeEarlier(cluster: Cluster, lease: Lease): Promise<void> {
  const names = (await consumerNames(cluster)).filter((name) => name.startsWith(`${lease.partition}_`));
  if (names.some((name) => Number(name.split("_")[1]) > lease.epoch)) {
    throw new Error(`Partition ${lease.partition} is read by a later holder.`);
  }
  for (const name of names) {
    assertHeld(lease);
    await cluster.manager.consumers.delete(streamOf(cluster), name).catch((error) => {
      if (!hasCode(error, JetStreamApiCodes.ConsumerNotFound)) throw error;
    });
  }
}

/** The client has only `list`, which waits for an answer from every consumer's leader. */
async function consumerNames(cluster: Cluster): Promise<string[]> {
  const names: string[] = [];
  for (;;) {
    const subject = `$JS.API.CONSUMER.NAMES.${streamOf(cluster)}`;
    const reply = await cluster.connection.request(subject, JSON.stringify({ offset: names.length }), {
      timeout: REQUEST_MS,
    });
    const page = reply.json<{ error?: ApiError; total: number; consumers: string[] | null }>();
    if (page.error) throw new JetStreamApiError(page.error);
    names.push(...(page.consumers ?? []));
    if (!page.consumers?.length || names.length >= page.total) return names;
  }
}

function assertHeld(lease: Lease): void {
  if (!lease.isHeld()) throw new Error(`The lease of partition ${lease.partition} ran out.`);
}
