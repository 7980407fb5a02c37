import { crc32 } from "node:zlib";
import type { SignalName } from "@raceway/config";
import type { AxisInput, Changes, Columns, Series } from "@raceway/twin";

/**
 * A record is MAGIC, the body's length and its CRC-32 (little-endian u32 each), then the body: a u32 length, that much
 * JSON, and the times and values of a frame, or of each series, as doubles.
 */
const MAGIC = 0x314a5752;
const HEAD_BYTES = 12;

export interface JournalEntry {
  axis: string;
  input: Exclude<AxisInput, { type: "end" }>;
}

interface Label {
  axis: string;
  receivedUs?: number;
  rejected?: number;
  periodUs?: number;
  signals?: SignalName[];
  changes?: Omit<Changes, "series"> & { series: (Omit<Series, "timeUs" | "values"> & { length: number })[] };
}

export function encodeRecord({ axis, input }: JournalEntry): Buffer {
  const label: Label = { axis, receivedUs: input.receivedUs };
  const arrays: Float64Array[] = [];
  if (input.type === "rejected") {
    label.rejected = input.count;
  } else if (input.type === "changes") {
    const series = input.changes.series.map(({ timeUs, values, ...rest }) => {
      arrays.push(Float64Array.from(timeUs), Float64Array.from(values));
      return { ...rest, length: values.length };
    });
    label.changes = { ...input.changes, series };
  } else {
    const { timeUs, periodUs, columns } = input.frame;
    label.periodUs = periodUs;
    label.signals = (Object.keys(columns) as SignalName[]).filter((signal) => columns[signal]);
    arrays.push(timeUs, ...label.signals.map((signal) => columns[signal]!));
  }

  const text = JSON.stringify(label);
  const labelBytes = Buffer.byteLength(text);
  let at = HEAD_BYTES + 4 + labelBytes;
  const record = Buffer.allocUnsafe(at + arrays.reduce((bytes, array) => bytes + array.byteLength, 0));
  record.writeUInt32LE(labelBytes, HEAD_BYTES);
  record.write(text, HEAD_BYTES + 4);
  for (const array of arrays) {
    record.set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength), at);
    at += array.byteLength;
  }
  record.writeUInt32LE(MAGIC, 0);
  record.writeUInt32LE(record.length - HEAD_BYTES, 4);
  record.writeUInt32LE(crc32(record.subarray(HEAD_BYTES)), 8);
  return record;
}

/** The whole records of a segment. It reads on past damage, and tells `onDamage` of the bytes that it passed over. */
export function* decodeRecords(
  segment: Buffer,
  onDamage: (bytes: number, atEnd: boolean) => void,
): Iterable<JournalEntry> {
  let damaged = 0;
  for (let at = 0; at < segment.length; ) {
    const body = bodyAt(segment, at);
    if (!body) {
      damaged++;
      at++;
      continue;
    }
    if (damaged > 0) onDamage(damaged, false);
    damaged = 0;
    yield decodeBody(body);
    at += HEAD_BYTES + body.length;
  }
  if (damaged > 0) onDamage(damaged, true);
}

function bodyAt(segment: Buffer, at: number): Buffer | undefined {
  if (at + HEAD_BYTES > segment.length || segment.readUInt32LE(at) !== MAGIC) return undefined;
  const length = segment.readUInt32LE(at + 4);
  const body = segment.subarray(at + HEAD_BYTES, at + HEAD_BYTES + length);
  return length > 4 && body.length === length && crc32(body) === segment.readUInt32LE(at + 8) ? body : undefined;
}

function decodeBody(body: Buffer): JournalEntry {
  const arraysAt = 4 + body.readUInt32LE(0);
  const {
    axis,
    receivedUs,
    rejected,
    periodUs,
    signals = [],
    changes,
  }: Label = JSON.parse(body.toString("utf8", 4, arraysAt));
  if (rejected !== undefined) return { axis, input: { type: "rejected", count: rejected, receivedUs } };

  // The copy aligns the doubles.
  const values = new Float64Array(new Uint8Array(body.subarray(arraysAt)).buffer);
  if (changes) {
    let at = 0;
    const series = changes.series.map(({ length, ...rest }) => {
      at += 2 * length;
      return {
        ...rest,
        timeUs: values.subarray(at - 2 * length, at - length),
        values: values.subarray(at - length, at),
      };
    });
    return { axis, input: { type: "changes", changes: { ...changes, series }, receivedUs: receivedUs! } };
  }
  const length = values.length / (signals.length + 1);
  const columns: Columns = {};
  for (const [place, signal] of signals.entries())
    columns[signal] = values.subarray((place + 1) * length, (place + 2) * length);
  return {
    axis,
    input: { type: "frame", frame: { timeUs: values.subarray(0, length), periodUs, columns }, receivedUs },
  };
}
