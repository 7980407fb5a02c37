import { randomBytes } from "node:crypto";
import { AckPolicy, type ConsumerInfo, DeliverPolicy, JetStreamApiCodes } from "@nats-io/jetstream";
import { createInbox, type Msg, nanos } from "@nats-io/transport-node";
import type { Cluster } from "../cluster.ts";
import { Doorbell } from "../doorbell.ts";
import type { Lease } from "../leases/lease.ts";
import { hasCode, isTransient } from "../retrying.ts";
import { pause } from "../waiting.ts";
import { streamOf } from "./stream.ts";

const PULL_MESSAGES = 500;
/** Small, since a worker pulls for all its partitions at once, and a server drops a client that is 64 MB behind. */
const PULL_BYTES = 256 * 1024;
const PULL_MS = 2000;
const SILENCE_MS = PULL_MS + 1000;
/** After this the server removes the consumer of a worker that is gone. */
const UNUSED_MS = 30_000;
/** A consumer may be placed on a server that has just died, which never answers. Others are asked for meanwhile. */
const HEDGES_MS = [0, 400, 800, 1200];
const EXPIRED = 408;

export interface Delivered {
  subject: string;
  data: Uint8Array;
  sequence: number;
  /** How many messages the server had left for the partition. */
  pending: number;
}

/**
 * A pull consumer of one partition, in one server's memory. It is one holder's alone and owns no message,
 * so at any doubt it is thrown away for another.
 */
export class FeedConsumer {
  /** Whether a delivery went missing or came twice, or the server fell silent. */
  isBroken = false;
  readonly pendingAtFirst: number;
  readonly #cluster: Cluster;
  readonly #name: string;
  #received = 0;

  private constructor(cluster: Cluster, { name, num_pending }: ConsumerInfo) {
    this.#cluster = cluster;
    this.#name = name;
    this.pendingAtFirst = num_pending;
  }

  static async create(cluster: Cluster, lease: Lease, afterSequence: number): Promise<FeedConsumer> {
    const decided = new AbortController();
    const attempt = async (delayMs: number): Promise<FeedConsumer> => {
      await pause(delayMs, decided.signal);
      decided.signal.throwIfAborted();
      const name = `${lease.partition}_${lease.epoch}_${randomBytes(4).toString("hex")}`;
      try {
        const info = await cluster.manager.consumers.add(streamOf(cluster), {
          name,
          filter_subject: cluster.subjects.feed(lease.partition),
          deliver_policy: DeliverPolicy.StartSequence,
          opt_start_seq: afterSequence + 1,
          ack_policy: AckPolicy.None,
          num_replicas: 1,
          mem_storage: true,
          inactive_threshold: nanos(UNUSED_MS),
        });
        decided.signal.throwIfAborted();
        decided.abort();
        return new FeedConsumer(cluster, info);
      } catch (error) {
        remove(cluster, name);
        throw error;
      }
    };
    return Promise.any(HEDGES_MS.map(attempt)).catch(({ errors }: AggregateError) => Promise.reject(errors.at(-1)));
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
      this.#request(inbox, PULL_BYTES);
      for (let count = 0; count < PULL_MESSAGES && !signal.aborted && !this.isBroken; ) {
        const message = arrived.shift();
        if (!message) this.isBroken = !(await bell.wait(SILENCE_MS));
        else if (!message.reply) {
          const isFull = /MaxBytes/i.test(message.headers?.description ?? "");
          this.isBroken = !isFull && message.headers?.code !== EXPIRED;
          if (!isFull || count > 0) return;
          // The next message alone is larger than a pull.
          this.#request(inbox, 2 * (connection.info?.max_payload ?? PULL_BYTES));
        } else if (this.#isInTurn(message.reply)) {
          const { sequence, pending } = numbersOf(message.reply);
          count++;
          yield { subject: message.subject, data: message.data, sequence, pending };
        }
      }
    } finally {
      signal.removeEventListener("abort", ring);
      subscription.unsubscribe();
    }
  }

  /** Between pulls: how far the server has looked for messages. It also finds a lost delivery that had none after it. */
  async inspect(): Promise<{ searchedUpTo: number; pending: number } | undefined> {
    try {
      const { delivered, num_pending } = await this.#cluster.manager.consumers.info(
        streamOf(this.#cluster),
        this.#name,
      );
      if (delivered.consumer_seq === this.#received)
        return { searchedUpTo: delivered.stream_seq, pending: num_pending };
    } catch (error) {
      if (!isTransient(error) && !hasCode(error, JetStreamApiCodes.ConsumerNotFound)) throw error;
    }
    this.isBroken = true;
    return undefined;
  }

  discard(): void {
    remove(this.#cluster, this.#name);
  }

  #request(reply: string, bytes: number): void {
    const subject = `$JS.API.CONSUMER.MSG.NEXT.${streamOf(this.#cluster)}.${this.#name}`;
    const request = { batch: PULL_MESSAGES, max_bytes: bytes, expires: nanos(PULL_MS) };
    this.#cluster.connection.publish(subject, JSON.stringify(request), { reply });
  }

  #isInTurn(reply: string): boolean {
    const { times, delivery } = numbersOf(reply);
    this.isBroken = times !== 1 || delivery !== ++this.#received;
    return !this.isBroken;
  }
}

/** From $JS.ACK.[domain.account.]stream.consumer.times.sequence.delivery.time.pending */
function numbersOf(reply: string): { times: number; sequence: number; delivery: number; pending: number } {
  const tokens = reply.split(".");
  const [times = 0, sequence = 0, delivery = 0, , pending = 0] = tokens.slice(tokens.length === 9 ? 4 : 6).map(Number);
  return { times, sequence, delivery, pending };
}

/** Unawaited, since its server may be dead. If this fails, the consumer expires. */
function remove(cluster: Cluster, name: string): void {
  cluster.manager.consumers.delete(streamOf(cluster), name).catch(() => undefined);
}
