import { setTimeout as sleep } from "node:timers/promises";
import type { MsgRequest } from "@nats-io/jetstream";
import { InputError, reasonOf } from "@raceway/config";
import { StoreError } from "@raceway/store";
import type { Cluster } from "../cluster.ts";
import { removeMessages } from "../removal.ts";
import { isConflict } from "../retrying.ts";
import type { Partition } from "../subjects.ts";
import type { BlockingReader } from "./blocking-reader.ts";
import { type Address, decodeHead, type Head } from "./head.ts";
import { damaged, nameOf } from "./ledger-error.ts";

/** Open values last seconds and closed ones years. In one bucket, the gaps between them would swell its snapshots. */
export type Shelf = "open" | "closed";
export const SHELVES: Shelf[] = ["open", "closed"];

export interface StoredHead {
  head: Head;
  revision: number;
}

/** Outlasts an election. */
const PATIENCE_MS = 30_000;
/** What is sent to a leader that has died is never answered, so the first wait is short. */
const FIRST_TIMEOUT_MS = 1500;
const LONGEST_TIMEOUT_MS = 5000;
const LONGEST_PAUSE_MS = 250;
const MOST_CHUNK_BYTES = 512 * 1024;

/** One partition's keys in JetStream. Every read is answered by a bucket's leader, and what fails is tried again. */
export class LedgerKeys {
  readonly partition: Partition;
  readonly #cluster: Cluster;
  readonly #stopped: AbortSignal | undefined;
  /** Where the open values that were put here are, by commit and number, which spares `remove` a search for each. */
  readonly #sequences = new Map<string, Map<number | undefined, number[]>>();

  /** Once `stopped`, nothing more is sent, and its reason is thrown. */
  constructor(cluster: Cluster, partition: Partition, stopped?: AbortSignal) {
    this.#cluster = cluster;
    this.partition = partition;
    this.#stopped = stopped;
  }

  /** Undefined for a partition that has never been opened. */
  async head(): Promise<StoredHead | undefined> {
    let message = await this.#get("heads", String(this.partition));
    if (!message) {
      const lists = await Promise.all(SHELVES.map((shelf) => this.list(shelf)));
      if (lists.every((keys) => keys.length === 0)) return undefined;
      // Another may have begun it since.
      message = await this.#get("heads", String(this.partition));
      if (!message) throw damaged(this.partition, "its head is missing");
    }
    return { head: decodeHead(this.partition, message.data), revision: message.seq };
  }

  /** Compare-and-set. Gives the new revision, or else the head that another has written in its place. */
  async swapHead(head: Head, revision: number): Promise<number | StoredHead> {
    const bytes = Buffer.from(JSON.stringify(head));
    const subject = this.#subject("heads", String(this.partition));
    return this.#patiently(async (timeout) => {
      try {
        const expect = { lastSubjectSequence: revision };
        return (await this.#cluster.streams.publish(subject, bytes, { expect, timeout })).seq;
      } catch (error) {
        // An earlier try whose answer was lost may be what is in the way.
        if (!isConflict(error)) throw error;
      }
      const found = await this.head();
      if (!found || found.revision <= revision) throw new Error("its head is older than it was");
      const isOurs = found.head.holder === head.holder && found.head.commit === head.commit;
      return isOurs ? found.revision : found;
    });
  }

  /** Gives the number of chunks. A key is only ever written with the same bytes, so a repeat does no harm. */
  async put(shelf: Shelf, name: number[], value: Uint8Array): Promise<number> {
    const size = Math.min(MOST_CHUNK_BYTES, Math.floor((this.#cluster.connection.info?.max_payload ?? Infinity) / 2));
    const chunks = Math.ceil(value.length / size);
    const sequences: number[] = [];
    if (shelf === "open") {
      const commit = name.slice(0, 2).join();
      this.#sequences.set(commit, (this.#sequences.get(commit) ?? new Map()).set(name[2], sequences));
    }
    for (let chunk = 0; chunk < chunks; chunk++) {
      const subject = this.#subject(shelf, [this.partition, ...name, chunk].join("."));
      const bytes = value.subarray(chunk * size, (chunk + 1) * size);
      const { seq } = await this.#patiently((timeout) => this.#cluster.streams.publish(subject, bytes, { timeout }));
      sequences.push(seq);
    }
    return chunks;
  }

  async get(shelf: Shelf, [tenure, commit, number, chunks]: Address): Promise<Uint8Array | undefined> {
    const parts: Uint8Array[] = [];
    for (let chunk = 0; chunk < chunks; chunk++) {
      const message = await this.#get(shelf, [this.partition, tenure, commit, number, chunk].join("."));
      if (!message) return undefined;
      parts.push(message.data);
    }
    return parts.length === 1 ? parts[0] : Buffer.concat(parts);
  }

  /** Closed values. It throws if one is missing. */
  getNow(reader: BlockingReader, addresses: Address[]): Uint8Array[] {
    this.#stopped?.throwIfAborted();
    const subjects = addresses.flatMap(([tenure, commit, number, chunks]) =>
      Array.from({ length: chunks }, (_, chunk) =>
        this.#subject("closed", [this.partition, tenure, commit, number, chunk].join(".")),
      ),
    );
    const parts = reader.read(this.#stream("closed"), subjects);
    return addresses.map(([, , , chunks]) => Buffer.concat(parts.splice(0, chunks)));
  }

  /** Each key's tenure, commit, number and chunk. */
  async list(shelf: Shelf): Promise<number[][]> {
    const prefix = this.#subject(shelf, `${this.partition}.`);
    const { state } = await this.#patiently(() =>
      this.#cluster.manager.streams.info(this.#stream(shelf), { subjects_filter: `${prefix}>` }),
    );
    return Object.keys(state.subjects ?? {}).map((subject) => subject.slice(prefix.length).split(".").map(Number));
  }

  /** All keys whose names begin so. Unlike a bucket's own delete, this leaves no marker. */
  async remove(shelf: Shelf, name: number[]): Promise<void> {
    const [commit, number] = [name.slice(0, 2).join(), name[2]];
    const known = shelf === "open" ? this.#sequences.get(commit) : undefined;
    const values = known && (number === undefined ? [...known.values()] : [known.get(number) ?? []]);
    const sequences = values?.flat() ?? (await this.#find(shelf, name));
    await this.#patiently(() => removeMessages(this.#cluster, this.#stream(shelf), sequences));
    if (known && (number === undefined || (known.delete(number) && known.size === 0))) this.#sequences.delete(commit);
  }

  async #find(shelf: Shelf, name: number[]): Promise<number[]> {
    const filter = this.#subject(shelf, [this.partition, ...name, ">"].join("."));
    for (const sequences: number[] = []; ; ) {
      const next = { seq: (sequences.at(-1) ?? 0) + 1, next_by_subj: filter } as MsgRequest;
      const found = await this.#patiently(() => this.#cluster.manager.streams.getMessage(this.#stream(shelf), next));
      if (!found) return sequences;
      sequences.push(found.seq);
    }
  }

  /** How a person finds it. */
  describe(shelf: Shelf, [tenure, commit, number]: Address): string {
    return `key ${[this.partition, tenure, commit, number].join(".")}.* of the bucket ${this.#bucket(shelf)}`;
  }

  #get(purpose: Shelf | "heads", key: string): Promise<{ data: Uint8Array; seq: number } | null> {
    const query = { last_by_subj: this.#subject(purpose, key) };
    return this.#patiently(() => this.#cluster.manager.streams.getMessage(this.#stream(purpose), query));
  }

  async #patiently<Result>(attempt: (timeoutMs: number) => Promise<Result>): Promise<Result> {
    // Counted try by try, so that a pause of this process does not use it all up.
    for (let tries = 1, spentMs = 0; ; tries++) {
      this.#stopped?.throwIfAborted();
      const beganMs = performance.now();
      const pauseMs = Math.min(2 ** tries, LONGEST_PAUSE_MS);
      try {
        await Promise.all(["heads", ...SHELVES].map((purpose) => this.#cluster.bucket(`ledger-${purpose}`)));
        this.#stopped?.throwIfAborted();
        return await attempt(Math.min(FIRST_TIMEOUT_MS * Math.sqrt(tries), LONGEST_TIMEOUT_MS));
      } catch (error) {
        this.#stopped?.throwIfAborted();
        if (error instanceof StoreError || error instanceof InputError) throw error;
        spentMs += Math.min(performance.now() - beganMs, LONGEST_TIMEOUT_MS) + pauseMs;
        if (spentMs >= PATIENCE_MS || this.#cluster.connection.isClosed()) {
          const message = `JetStream cannot keep the ledger of ${nameOf(this.partition)}: ${reasonOf(error)}`;
          throw new StoreError(message, { cause: error });
        }
      }
      await sleep(pauseMs);
    }
  }

  #bucket(purpose: Shelf | "heads"): string {
    return `${this.#cluster.spec.name}-ledger-${purpose}`;
  }

  #stream(purpose: Shelf | "heads"): string {
    return `KV_${this.#bucket(purpose)}`;
  }

  #subject(purpose: Shelf | "heads", key: string): string {
    return `$KV.${this.#bucket(purpose)}.${key}`;
  }
}
