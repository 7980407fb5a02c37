import { randomBytes } from "node:crypto";
import { type JetStreamClient, type JetStreamManager, jetstream, jetstreamManager } from "@nats-io/jetstream";
import { type KV, Kvm, type KvOptions } from "@nats-io/kv";
import type { NatsConnection } from "@nats-io/transport-node";
import type { ClusterSpec } from "@raceway/config";
import { connectTo } from "./connection.ts";
import { Subjects } from "./subjects.ts";

/** A worker's or a command's way into JetStream. */
export class Cluster {
  /** Random and lasting, as a data folder's is. */
  id = "";
  readonly spec: ClusterSpec;
  readonly subjects: Subjects;
  readonly connection: NatsConnection;
  readonly streams: JetStreamClient;
  readonly manager: JetStreamManager;

  private constructor(spec: ClusterSpec, connection: NatsConnection, manager: JetStreamManager) {
    this.spec = spec;
    this.subjects = new Subjects(spec.name);
    this.connection = connection;
    this.streams = jetstream(connection);
    this.manager = manager;
  }

  static async open(spec: ClusterSpec): Promise<Cluster> {
    const connection = await connectTo(spec);
    try {
      const cluster = new Cluster(spec, connection, await jetstreamManager(connection));
      const settings = await cluster.bucket("settings");
      if (!(await settings.get("id"))) await settings.create("id", randomBytes(6).toString("hex")).catch(() => 0);
      cluster.id = (await settings.get("id"))?.string() ?? "";
      return cluster;
    } catch (error) {
      await connection.close();
      throw error;
    }
  }

  /** Made if it is not there. Its leader answers every `get`, so none is stale. */
  bucket(purpose: string, options: Partial<KvOptions> = {}): Promise<KV> {
    const { name, replicas } = this.spec;
    return new Kvm(this.streams).create(`${name}-${purpose}`, { replicas, allow_direct: false, ...options });
  }

  close(): Promise<void> {
    return this.connection.close();
  }
}
