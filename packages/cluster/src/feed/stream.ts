import { randomUUID } from "node:crypto";
import { DiscardPolicy, JetStreamApiCodes, RetentionPolicy, StorageType } from "@nats-io/jetstream";
import { errors } from "@nats-io/transport-node";
import { InputError } from "@raceway/config";
import { z } from "zod";
import type { Cluster } from "../cluster.ts";
import { readRecord, writeRecord } from "../records.ts";
import { hasCode, isStreamFull, type Patience, retrying } from "../retrying.ts";
import type { Partition } from "../subjects.ts";

/** Of the stream's size. `StreamRoom` says why the server must not be the one to refuse. */
const ORDERS_BELOW = 0.98;
const identityShape = z.object({ stream: z.string() });

export function streamOf(cluster: Cluster): string {
  return `${cluster.spec.name}-in`;
}

/** Makes the stream that collectors publish to, or gives it the configured size. */
export function ensureStream(cluster: Cluster): Promise<void> {
  const { spec, manager, subjects } = cluster;
  const name = streamOf(cluster);
  return cluster.setUp(async () => {
    try {
      const { config } = await manager.streams.info(name);
      if (config.max_bytes !== spec.streamBytes) await resize(cluster);
    } catch (error) {
      if (!hasCode(error, JetStreamApiCodes.StreamNotFound)) throw error;
      await manager.streams.add({
        name,
        // Tells this stream from one that is made in its place, whose sequences start again.
        description: writeRecord({ stream: randomUUID() }),
        subjects: [subjects.feed("*")],
        // A message stays until `trimStream` drops it.
        retention: RetentionPolicy.Limits,
        storage: StorageType.File,
        num_replicas: spec.replicas,
        max_bytes: spec.streamBytes,
        discard: DiscardPolicy.New,
        allow_rollup_hdrs: false,
      });
    }
  });
}

async function resize(cluster: Cluster): Promise<void> {
  const { spec, manager } = cluster;
  const name = streamOf(cluster);
  const { state } = await manager.streams.info(name);
  // The server would make it fit by dropping the oldest messages.
  if (state.bytes > spec.streamBytes) {
    throw new InputError(
      `The stream ${name} holds ${state.bytes} bytes that are not counted yet, and the configuration allows it ${spec.streamBytes}. ` +
        "Keep its former size until the workers have caught up.",
    );
  }
  await manager.streams.update(name, { max_bytes: spec.streamBytes });
}

export interface StreamState {
  id: string;
  first: number;
  last: number;
  bytes: number;
  /** As the worker that started last has set it. */
  limitBytes: number;
}

export async function describeStream(cluster: Cluster): Promise<StreamState> {
  const name = streamOf(cluster);
  const { config, state, cluster: replicas } = await cluster.manager.streams.info(name);
  // Without a leader any replica answers, also one that is behind.
  if (config.num_replicas > 1 && !replicas?.leader) throw new errors.TimeoutError();
  const { stream } = readRecord(identityShape, config.description ?? "", `The description of the stream ${name}`);
  return { id: stream, first: state.first_seq, last: state.last_seq, bytes: state.bytes, limitBytes: config.max_bytes };
}

/** Puts an order in a partition's stream, twice if an answer is lost. Gives its sequence. */
export async function sendOrder(
  cluster: Cluster,
  partition: Partition,
  order: Uint8Array,
  patience?: Patience,
): Promise<number> {
  const full = `The stream ${streamOf(cluster)} is full, so nothing was changed. Try again when the workers have caught up.`;
  const attempt = async (): Promise<number> => {
    const { bytes, limitBytes } = await describeStream(cluster);
    if (bytes + order.length > ORDERS_BELOW * limitBytes) throw new Error(full);
    return (await cluster.streams.publish(cluster.subjects.orders(partition), order)).seq;
  };
  try {
    return await retrying(attempt, patience);
  } catch (error) {
    throw isStreamFull(error) ? new Error(full, { cause: error }) : error;
  }
}
