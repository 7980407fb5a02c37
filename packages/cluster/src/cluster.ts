import { randomBytes } from "node:crypto";
import { type JetStreamClient, type JetStreamManager, jetstream } from "@nats-io/jetstream";
import { type KV, Kvm, type KvOptions } from "@nats-io/kv";
import type { NatsConnection } from "@nats-io/transport-node";
import { type ClusterSpec, InputError } from "@raceway/config";
import type { Logger } from "pino";
import { z } from "zod";
import { connectTo, logLosses, NEARBY } from "./connection.ts";
import { readRecord, writeRecord } from "./records.ts";
import { connectionRefusal, isStarting, jetStreamRefusal } from "./refusals.ts";
import { hasCode, isConflict, isGone, type Patience, REQUEST_MS, retrying } from "./retrying.ts";
import { Subjects } from "./subjects.ts";

const SETTINGS_KEY = "cluster";
const STREAM_NAME_IN_USE = 10058;
const settingsShape = z.object({ id: z.string(), partitions: z.number() });

/** A worker's or a command's way into JetStream. */
export class Cluster {
  readonly spec: ClusterSpec;
  readonly subjects: Subjects;
  readonly connection: NatsConnection;
  readonly streams: JetStreamClient;
  readonly manager: JetStreamManager;
  readonly #patienceMs: number | undefined;
  readonly #buckets = new Map<string, Promise<KV>>();
  #id = "";

  private constructor(
    spec: ClusterSpec,
    streams: JetStreamClient,
    manager: JetStreamManager,
    connection: NatsConnection,
    patienceMs?: number,
  ) {
    this.spec = spec;
    this.subjects = new Subjects(spec.name);
    this.connection = connection;
    this.streams = streams;
    this.manager = manager;
    this.#patienceMs = patienceMs;
  }

  /** Waits for servers that are starting or electing. What waiting does not cure is an InputError that names the cause. */
  static async open(spec: ClusterSpec, log?: Logger, patience: Patience = {}): Promise<Cluster> {
    const connection = await reach(spec, log, patience);
    const giveUp = (): void => void connection.close();
    patience.signal?.addEventListener("abort", giveUp);
    try {
      if (!connection.info?.jetstream && !connection.info?.cluster) {
        throw new InputError(
          `JetStream is off on NATS at ${connection.getServer()}. Start nats-server with --jetstream.`,
        );
      }
      const streams = jetstream(connection, { timeout: REQUEST_MS, checkAPI: false });
      const cluster = new Cluster(spec, streams, await streams.jetstreamManager(), connection, patience.patienceMs);
      await cluster.#agreeOnSettings();
      if (log) void logLosses(connection, log);
      return cluster;
    } catch (error) {
      await connection.close();
      throw patience.signal?.aborted ? patience.signal.reason : error;
    } finally {
      patience.signal?.removeEventListener("abort", giveUp);
    }
  }

  /** Random and lasting, as a data folder's is. */
  get id(): string {
    return this.#id;
  }

  /** The id that JetStream has now, which is none or another if the servers have lost their storage. */
  async storedId(): Promise<string | undefined> {
    const stored = await (await this.bucket("settings")).get(SETTINGS_KEY).catch((error) => {
      if (!isGone(error)) throw error;
    });
    return stored ? this.#settingsOf(stored.string()).id : undefined;
  }

  /** Made if it is not there. Its leader answers every `get`, so none is stale. */
  bucket(purpose: string, options: Partial<KvOptions> = {}): Promise<KV> {
    const { name, replicas } = this.spec;
    const known = this.#buckets.get(purpose);
    if (known) return known;
    const bucket = this.setUp(() =>
      new Kvm(this.streams).create(`${name}-${purpose}`, { replicas, allow_direct: false, ...options }),
    );
    this.#buckets.set(purpose, bucket);
    bucket.catch(() => this.#buckets.delete(purpose));
    return bucket;
  }

  /** Runs a step that finds something in JetStream or else makes it, again if another worker was making it too. */
  async setUp<T>(step: () => Promise<T>): Promise<T> {
    const mayPass = (error: unknown): boolean =>
      isStarting(error) || isConflict(error) || hasCode(error, STREAM_NAME_IN_USE);
    try {
      return await retrying(step, { patienceMs: this.#patienceMs }, mayPass);
    } catch (error) {
      throw jetStreamRefusal(this.spec, error);
    }
  }

  close(): Promise<void> {
    return this.connection.close();
  }

  #settingsOf(text: string): z.infer<typeof settingsShape> {
    return readRecord(settingsShape, text, `The settings record of the cluster "${this.spec.name}"`);
  }

  async #agreeOnSettings(): Promise<void> {
    const { name, partitions } = this.spec;
    const bucket = await this.bucket("settings");
    const text = await this.setUp(async () => {
      const stored = await bucket.get(SETTINGS_KEY);
      if (stored) return stored.string();
      const proposed = writeRecord({ id: randomBytes(6).toString("hex"), partitions });
      await bucket.put(SETTINGS_KEY, proposed, { previousSeq: 0 });
      return proposed;
    });
    const settings = this.#settingsOf(text);
    if (settings.partitions !== partitions) {
      throw new InputError(
        `cluster.partitions is ${partitions}, but the cluster "${name}" was made with ${settings.partitions}, and its axes' lives are stored by partition. ` +
          `Set it back to ${settings.partitions}, or start an empty cluster under another cluster.name.`,
      );
    }
    this.#id = settings.id;
  }
}

async function reach(spec: ClusterSpec, log: Logger | undefined, patience: Patience): Promise<NatsConnection> {
  let failures = 0;
  const attempt = (): Promise<NatsConnection> => {
    if (failures++ === 1) log?.warn({ servers: spec.servers }, "NATS cannot be reached yet; waiting for it");
    return connectTo(spec, NEARBY);
  };
  try {
    return await retrying(attempt, patience, isStarting);
  } catch (error) {
    patience.signal?.throwIfAborted();
    throw connectionRefusal(spec, error);
  }
}
