import { createHash, randomUUID } from "node:crypto";
import type { MsgRequest } from "@nats-io/jetstream";
import { type ObjectInfo, type ObjectStore, Objm } from "@nats-io/obj";
import { nanos } from "@nats-io/transport-node";
import { reasonOf } from "@raceway/config";
import type { Cluster } from "./cluster.ts";
import { isStreamFull, retrying } from "./retrying.ts";

const FORMAT = 1;
const KEPT_MS = 3_600_000;
/** The first chunks expire first, so the store outlasts the hour by what an upload and a fetch may take. */
const MOST_AGE_MS = 2 * KEPT_MS;
const PATIENCE = { patienceMs: 15_000 };
/** A chunk is not sent again, so it may wait longer than a request that is. */
const PUT = { timeout: 10_000 };

export class UploadsFull extends Error {}

export interface StoredUpload {
  name: string;
  bytes: number;
  /** In order. Throws if they are not what was uploaded. */
  chunks(signal?: AbortSignal): AsyncIterable<Uint8Array>;
}

/** Recordings on their way from the node that received them to the one that holds their axis. */
export class UploadStore {
  /** Of all uploads together. JetStream sets this much aside on each replica, from the first upload on. */
  readonly mostBytes: number;
  readonly #cluster: Cluster;
  readonly #nowUs: () => number;
  readonly #bucket: string;
  #made: Promise<ObjectStore> | undefined;

  constructor(cluster: Cluster, nowUs: () => number) {
    this.#cluster = cluster;
    this.#nowUs = nowUs;
    this.#bucket = `${cluster.spec.name}-uploads`;
    this.mostBytes = Math.floor(cluster.spec.streamBytes / 2);
  }

  /** Nothing is kept of one that fails. What `body` throws is passed on. */
  async put(name: string, body: AsyncIterable<Uint8Array>): Promise<{ id: string; bytes: number }> {
    const store = await this.#store();
    const id = randomUUID();
    const chunks = body[Symbol.asyncIterator]();
    const stream = new ReadableStream<Uint8Array>({
      async pull(controller) {
        const { done, value } = await chunks.next();
        if (done) controller.close();
        else controller.enqueue(value);
      },
    });
    const metadata = { format: String(FORMAT), name, begunUs: String(this.#nowUs()) };
    try {
      return { id, bytes: (await store.put({ name: id, metadata }, stream, PUT)).size };
    } catch (error) {
      void chunks.return?.().catch(() => undefined);
      throw isStreamFull(error) ? new UploadsFull(reasonOf(error)) : error;
    }
  }

  /** Undefined for one that was removed, or was begun over an hour ago. */
  async find(id: string): Promise<StoredUpload | undefined> {
    if (!isId(id)) return undefined;
    const store = await this.#store();
    const info = await retrying(() => store.info(id), PATIENCE);
    if (!info || info.deleted) return undefined;
    const { format, name = id, begunUs } = info.metadata ?? {};
    if (Number(format) > FORMAT) throw new Error(`${name} was uploaded through a newer Raceway. Upgrade every node.`);
    if (this.#nowUs() - Number(begunUs) > KEPT_MS * 1000) return undefined;
    return { name, bytes: info.size, chunks: (signal) => this.#chunks(info, name, signal) };
  }

  async remove(id: string): Promise<void> {
    if (!isId(id)) return;
    const store = await this.#store();
    await retrying(() => store.delete(id), PATIENCE);
  }

  /** Asks the leader for each. The client's own `get` may read a replica that lags, and buffers without limit. */
  async *#chunks({ nuid, chunks, digest }: ObjectInfo, name: string, signal?: AbortSignal): AsyncIterable<Uint8Array> {
    const { streams } = this.#cluster.manager;
    const hash = createHash("sha256");
    for (let count = 0, seq = 1; count < chunks; count++) {
      const next = { seq, next_by_subj: `$O.${this.#bucket}.C.${nuid}` } as MsgRequest;
      const chunk = await retrying(() => streams.getMessage(`OBJ_${this.#bucket}`, next), { ...PATIENCE, signal });
      if (!chunk) break;
      seq = chunk.seq + 1;
      hash.update(chunk.data);
      yield chunk.data;
    }
    if (digest.replace(/=$/, "") !== `SHA-256=${hash.digest("base64url")}`) {
      throw new Error(`${name} is no longer whole in JetStream. Choose the file again.`);
    }
  }

  #store(): Promise<ObjectStore> {
    const { streams, manager, spec } = this.#cluster;
    this.#made ??= this.#cluster.setUp(async () => {
      const limits = { max_bytes: this.mostBytes, ttl: nanos(MOST_AGE_MS), replicas: spec.replicas };
      const store = await new Objm(streams).create(this.#bucket, limits);
      const { config } = await manager.streams.info(`OBJ_${this.#bucket}`);
      if (config.max_bytes < this.mostBytes) await manager.streams.update(config.name, { max_bytes: this.mostBytes });
      return store;
    });
    this.#made.catch(() => {
      this.#made = undefined;
    });
    return this.#made;
  }
}

/** An id comes from a request, and goes into a subject. */
const isId = (id: string): boolean => /^[\da-f-]{36}$/.test(id);
