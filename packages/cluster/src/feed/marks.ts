import { InputError } from "@raceway/config";
import { z } from "zod";
import type { Cluster } from "../cluster.ts";
import { readRecord, writeRecord } from "../records.ts";
import { removeMessages } from "../removal.ts";
import { type Partition, partitionsOf } from "../subjects.ts";
import { describeStream, type StreamState, streamOf } from "./stream.ts";

const BUCKET = "marks";
/** The key under which the lead notes how far it trims, before it does. */
const TRIMMED = "trimmed";
const MOST_TRIMMED = 5000;
const markShape = z.object({ stream: z.string(), sequence: z.number() });

/** A partition needs nothing in this stream up to this sequence. */
export type Mark = z.infer<typeof markShape>;

export interface Gap {
  from: number;
  to: number;
}

export async function writeMark(cluster: Cluster, partition: Partition | typeof TRIMMED, mark: Mark): Promise<void> {
  await (await cluster.bucket(BUCKET)).put(String(partition), writeRecord(mark));
}

async function readMark(cluster: Cluster, partition: Partition | typeof TRIMMED): Promise<Mark | undefined> {
  const entry = await (await cluster.bucket(BUCKET)).get(String(partition));
  if (entry?.operation !== "PUT") return undefined;
  return readRecord(markShape, entry.string(), `The key ${partition} of the bucket ${cluster.spec.name}-${BUCKET}`);
}

/** Refuses a position that belongs to another stream, under which new messages would pass for counted. */
export async function checkPosition(cluster: Cluster, partition: Partition, position: number): Promise<StreamState> {
  const [stream, mark] = await Promise.all([describeStream(cluster), readMark(cluster, partition)]);
  const { id, first, last } = stream;
  const isReplaced = mark !== undefined && mark.stream !== id && Math.max(first, 1) <= position;
  if (last < position || isReplaced) {
    throw new InputError(
      `Partition ${partition} has counted up to message ${position}, but the stream ${streamOf(cluster)} was made anew ` +
        `or restored, and is at ${last}. Its messages would be skipped. Restore the stream as it was, ` +
        "or purge it up to a sequence above every partition's, which gives up what it holds.",
    );
  }
  if (mark?.stream !== id) await writeMark(cluster, partition, { stream: id, sequence: position });
  return stream;
}

/** The messages after `position` that are gone although no trimming took them. */
export async function findGap(
  cluster: Cluster,
  position: number,
  { id, first }: StreamState,
): Promise<Gap | undefined> {
  if (first <= position + 1) return undefined;
  const trimmed = await readMark(cluster, TRIMMED);
  const from = Math.max(position, trimmed?.stream === id ? trimmed.sequence : 0) + 1;
  return from < first ? { from, to: first - 1 } : undefined;
}

/**
 * Drops some of the head of the stream that no partition needs, and gives whether more is left to drop. With a work
 * queue's acknowledgements, a 2.9 server that was down would keep those messages for ever.
 */
export async function trimStream(cluster: Cluster): Promise<boolean> {
  const { id, first, last } = await describeStream(cluster);
  // The last message stays, since a server that restarts with an empty stream may forget where it stood.
  let keepFrom = last;
  for (const partition of partitionsOf(cluster.spec)) {
    if (keepFrom <= first) return false;
    const mark = await readMark(cluster, partition);
    keepFrom = Math.min(keepFrom, mark?.stream === id ? mark.sequence + 1 : 0);
  }
  const count = Math.min(keepFrom - first, MOST_TRIMMED);
  if (first === 0 || count <= 0) return false;
  // A partition's mark falls back to its ledger's position at a takeover, but this one must only rise.
  const trimmed = await readMark(cluster, TRIMMED);
  const sequence = first + count - 1;
  if (trimmed?.stream !== id || trimmed.sequence < sequence)
    await writeMark(cluster, TRIMMED, { stream: id, sequence });
  const sequences = Array.from({ length: count }, (_, at) => first + at);
  await removeMessages(cluster, streamOf(cluster), sequences);
  return first + count < keepFrom;
}
