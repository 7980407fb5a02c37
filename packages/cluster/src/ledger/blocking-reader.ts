import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import type { ClusterSpec } from "@raceway/config";
import type { KeyReply, KeyRequest, KeyThreadSetup } from "./key-thread.ts";

/** A renewal of the lease takes two turns of the event loop, and both may be held up this long. */
const SHARE_OF_LEASE = 1 / 3;

/** Reads keys for a caller who cannot await them, through a thread with a connection of its own. */
export class BlockingReader {
  readonly #spec: ClusterSpec;
  readonly #url: URL;
  readonly #replies = new Int32Array(new SharedArrayBuffer(4));
  #thread: { worker: Worker; port: MessagePort } | undefined;
  #crash: Error | undefined;
  #requests = 0;
  /** When the first read began since the event loop last turned. What its caller does in between counts too. */
  #blockedSinceMs: number | undefined;

  constructor(spec: ClusterSpec, url: URL) {
    this.#spec = spec;
    this.#url = url;
  }

  /** So that the first read finds it connected. */
  start(): MessagePort {
    if (this.#thread) return this.#thread.port;
    const { port1: port, port2 } = new MessageChannel();
    const keyThread: KeyThreadSetup = { spec: { ...this.#spec, placements: {} }, port: port2, replies: this.#replies };
    const worker = new Worker(this.#url, { workerData: { keyThread }, transferList: [port2] });
    worker.on("error", (error: Error) => {
      this.#crash = error;
      if (this.#thread?.worker === worker) this.#thread = undefined;
    });
    worker.unref();
    this.#thread = { worker, port };
    return port;
  }

  /** Throws rather than keep the event loop from turning for more than a part of the lease, over all its calls. */
  read(stream: string, subjects: string[]): Uint8Array[] {
    const mostMs = 1000 * this.#spec.leaseSeconds * SHARE_OF_LEASE;
    if (this.#blockedSinceMs === undefined) {
      this.#blockedSinceMs = performance.now();
      setImmediate(() => {
        this.#blockedSinceMs = undefined;
      });
    }
    const untilMs = this.#blockedSinceMs + mostMs;
    const port = this.start();
    const request: KeyRequest = { id: ++this.#requests, stream, subjects, patienceMs: untilMs - performance.now() };
    port.postMessage(request);
    while (performance.now() < untilMs) {
      const replies = Atomics.load(this.#replies, 0);
      const reply: KeyReply | undefined = receiveMessageOnPort(port)?.message;
      if (!reply) Atomics.wait(this.#replies, 0, replies, untilMs - performance.now());
      if (reply?.id !== request.id) continue;
      if ("fault" in reply) throw new Error(reply.fault);
      return reply.values;
    }
    const crash = this.#crash ? `, and its thread has failed before (${this.#crash.message})` : "";
    throw new Error(`it did not come within ${(mostMs / 1000).toFixed(1)} s${crash}`);
  }

  stop(): void {
    void this.#thread?.worker.terminate();
    this.#thread?.port.close();
    this.#thread = undefined;
  }
}
