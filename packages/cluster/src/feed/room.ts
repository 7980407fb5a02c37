import type { Cluster } from "../cluster.ts";
import { describeStream, type StreamState } from "./stream.ts";

/** Of the stream's size. Above this, collectors are held. */
const OPEN_BELOW = 0.7;
/** For all allowances together. As much again may be left of earlier ones, and the last tenth is for orders. */
const ALLOWED = 0.1;
const FRESH_MS = 1000;

/**
 * Shares out a stream's room, so that it never has to refuse. Near its limit, nats-server 2.9.10 may drop the oldest
 * message instead, and a refusal can put its replicas out of step.
 */
export class StreamRoom {
  readonly #cluster: Cluster;
  #reading: { stream: Promise<StreamState>; atMs: number; served: Set<string> } | undefined;

  constructor(cluster: Cluster) {
    this.#cluster = cluster;
  }

  /** The bytes that one of `senders` may publish before it asks again. */
  async allowance(sender: string, senders: number): Promise<number> {
    let reading = this.#reading;
    // One that asks again may have added to the stream since.
    if (!reading || reading.served.has(sender) || performance.now() - reading.atMs > FRESH_MS) {
      reading = { stream: describeStream(this.#cluster), atMs: performance.now(), served: new Set() };
      this.#reading = reading;
    }
    reading.served.add(sender);
    const { bytes, limitBytes } = await reading.stream;
    return bytes < OPEN_BELOW * limitBytes ? Math.ceil((ALLOWED * limitBytes) / senders) : 0;
  }
}
