import { InputError } from "@raceway/config";
import { z } from "zod";
import type { Cluster } from "../cluster.ts";
import { readRecord, writeRecord } from "../records.ts";
import { type Partition, partitionsOf } from "../subjects.ts";
import { describeStream, streamOf } from "./stream.ts";

const BUCKET = "marks";
const markShape = z.object({ stream: z.string(), sequence: z.number() });

/** A partition needs nothing in this stream up to this sequence. */
export type Mark = z.infer<typeof markShape>;

export async function writeMark(cluster: Cluster, partition: Partition, mark: Mark): Promise<void> {
  await (await cluster.bucket(BUCKET)).put(String(partition), writeRecord(mark));
}

async function readMark(cluster: Cluster, partition: Partition): Promise<Mark | undefined> {
  const entry = await (await cluster.bucket(BUCKET)).get(String(partition));
  if (entry?.operation !== "PUT") return undefined;
  return readRecord(markShape, entry.string(), `The key ${partition} of the bucket ${cluster.spec.name}-${BUCKET}`);
}

/** Refuses a position that belongs to another stream, under which new messages would pass for counted. */
export async function checkPosition(
  cluster: Cluster,
  partition: Partition,
  position: number,
): Promise<{ id: string; last: number }> {
  const [{ id, first, last }, mark] = await Promise.all([describeStream(cluster), readMark(cluster, partition)]);
  const isReplaced = mark !== undefined && mark.stream !== id && Math.max(first, 1) <= position;
  if (last < position || isReplaced) {
    throw new InputError(
      `Partition ${partition} has counted up to message ${position}, but the stream ${streamOf(cluster)} was made anew ` +
        `or restored, and is at ${last}. Its messages would be skipped. Restore the stream as it was, ` +
        "or purge it up to a sequence above every partition's, which gives up what it holds.",
    );
  }
  if (mark?.stream !== id) await writeMark(cluster, partition, { stream: id, sequence: position });
  return { id, last };
}

/**
 * Drops the head of the stream that no partition needs. A purge goes through the stream's own log, so its replicas
 * stay alike. With a work queue's acknowledgements, a 2.9 server that was down keeps those messages for ever.
 */
export async function trimStream(cluster: Cluster): Promise<void> {
  const { id, first, last } = await describeStream(cluster);
  // The last message stays: the server takes a purge beyond it for a purge of all, with whatever arrives meanwhile.
  let keepFrom = last;
  for (const partition of partitionsOf(cluster.spec)) {
    if (keepFrom <= first) return;
    const mark = await readMark(cluster, partition);
    keepFrom = Math.min(keepFrom, mark?.stream === id ? mark.sequence + 1 : 0);
  }
  if (keepFrom > Math.max(first, 1)) await cluster.manager.streams.purge(streamOf(cluster), { seq: keepFrom });
}
