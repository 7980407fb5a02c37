// Request and reply of any size over core NATS. The caller moves one chunk at a time in either direction, since a
// server cuts off a client that is sent more than it reads. Every step may be repeated.
import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { headers, type Msg, type NatsConnection, RequestError } from "@nats-io/transport-node";
import { chunkBytesOf, type Step } from "./serving.ts";

/** After this long without a word, the caller looks whether another serves the subject now. */
const STEP_MS = 1500;
const RETRY_MS = 200;

export interface CallOptions {
  /** For the whole call, but it starts anew with each chunk that gets through. */
  patienceMs: number;
  /** How long to wait for somebody to serve the subject, while nobody does. Left out: all the patience. */
  vacancyMs?: number;
  /** Once the request may have reached a server, no other gets it. */
  atMostOnce?: boolean;
  signal?: AbortSignal;
}

const REASONS = {
  vacant: "nobody serves it",
  silent: "no answer came in time",
  lost: "the one that served it went away before it answered",
  offline: "there is no connection to NATS",
};

export class CallFailed extends Error {
  readonly reason: keyof typeof REASONS;
  /** The request may have been acted on. */
  readonly wasSent: boolean;

  constructor(subject: string, reason: CallFailed["reason"], wasSent: boolean) {
    super(`A call to ${subject} failed: ${REASONS[reason]}.`);
    this.reason = reason;
    this.wasSent = wasSent;
  }
}

/** Waits through a change of the one who serves `subject`. Rejects with CallFailed. */
export function call(
  connection: NatsConnection,
  subject: string,
  request: Uint8Array,
  options: CallOptions,
): Promise<Uint8Array> {
  return new Call(connection, subject, request, options).run();
}

/** How far a call has come with one server. */
interface Exchange {
  id: string;
  server: string;
  sent: number;
  received: number;
  chunks: Uint8Array[];
}

class Call {
  readonly #connection: NatsConnection;
  readonly #subject: string;
  readonly #request: Uint8Array;
  readonly #options: CallOptions;
  #exchange: Exchange | undefined;
  #wasSent = false;
  #sinceMs = performance.now();
  #trouble: CallFailed["reason"] = "silent";

  constructor(connection: NatsConnection, subject: string, request: Uint8Array, options: CallOptions) {
    this.#connection = connection;
    this.#subject = subject;
    this.#request = request;
    this.#options = options;
  }

  async run(): Promise<Uint8Array> {
    try {
      for (;;) {
        const server = (await this.#send(this.#subject))?.string();
        if (!server) continue;
        if (this.#exchange?.server !== server) this.#leave();
        this.#exchange ??= { id: randomUUID(), server, sent: 0, received: 0, chunks: [] };
        const answer = await this.#carryOn(this.#exchange);
        if (answer) return answer;
      }
    } finally {
      this.#sayDone();
    }
  }

  /** Undefined when the server has fallen silent, or has forgotten the call. */
  async #carryOn(exchange: Exchange): Promise<Uint8Array | undefined> {
    const size = this.#request.length;
    for (;;) {
      const { id, server, sent, received } = exchange;
      const chunk = this.#request.subarray(sent, sent + chunkBytesOf(this.#connection));
      const isLast = sent + chunk.length === size;
      this.#wasSent ||= isLast;
      const reply = await this.#send(server, { id, size, sent, received }, chunk);
      if (!reply) return undefined;
      const state = reply.headers?.get("state");
      if (state === "forgotten") return void this.#leave();
      exchange.sent += chunk.length;
      // Work that cannot be repeated gets all the patience, however long its server took to find.
      const hasBegun = chunk.length > 0 && this.#options.atMostOnce;
      if (state !== "working" || hasBegun) this.#sinceMs = performance.now();
      if (state !== "answered") continue;
      exchange.chunks.push(reply.data);
      exchange.received += reply.data.length;
      if (exchange.received >= Number(reply.headers?.get("size"))) return Buffer.concat(exchange.chunks);
    }
  }

  #leave(): void {
    if (this.#wasSent && this.#options.atMostOnce) throw this.#failure("lost");
    this.#sayDone();
    this.#exchange = undefined;
  }

  #sayDone(): void {
    if (!this.#exchange || this.#connection.isClosed() || this.#connection.isDraining()) return;
    const head = headers();
    head.set("done", this.#exchange.id);
    this.#connection.publish(this.#exchange.server, undefined, { headers: head });
  }

  /** Undefined if no reply came. */
  async #send(subject: string, step?: Step, chunk?: Uint8Array): Promise<Msg | undefined> {
    const { patienceMs, vacancyMs = patienceMs, signal } = this.#options;
    if (signal?.aborted || this.#connection.isClosed()) throw this.#failure("offline");
    const waitedMs = performance.now() - this.#sinceMs;
    if (waitedMs >= patienceMs) throw this.#failure(this.#trouble);
    const head = headers();
    if (step) head.set("step", JSON.stringify(step));
    try {
      const timeout = Math.ceil(Math.min(STEP_MS, patienceMs - waitedMs));
      const reply = await this.#connection.request(subject, chunk, { timeout, ...(step && { headers: head }) });
      this.#trouble = "silent";
      return reply;
    } catch (error) {
      if (error instanceof RequestError && error.isNoResponders()) this.#trouble = step ? "lost" : "vacant";
      else this.#trouble = error instanceof RequestError ? "offline" : "silent";
      if (this.#trouble === "vacant" && waitedMs >= vacancyMs) throw this.#failure("vacant");
      await sleep(RETRY_MS);
      return undefined;
    }
  }

  #failure(reason: CallFailed["reason"]): CallFailed {
    return new CallFailed(this.#subject, reason, this.#wasSent);
  }
}
