import protobuf, { type Reader, type Writer } from "protobufjs/minimal.js";

// Written field by field, with no schema, so that it shares no mistake with the monitor's decoder.

export interface Metric {
  name?: string;
  alias?: number;
  timeMs?: number;
  /** Of the value, or of an array's elements. */
  type: "Int16" | "Int32" | "Int64" | "Double" | "Boolean";
  value: number | number[] | null;
  bad?: boolean;
  historical?: boolean;
  unit?: string;
}

export interface Payload {
  timeMs?: number;
  seq?: number;
  metrics: Metric[];
}

export const REBIRTH = "Node Control/Rebirth";

const SCALAR_TYPES = { Int16: 2, Int32: 3, Int64: 4, Double: 10, Boolean: 11, String: 12 };
const ARRAYS = {
  Int16: { datatype: 23, width: 2, write: "writeInt16LE" },
  Int32: { datatype: 24, width: 4, write: "writeInt32LE" },
  Double: { datatype: 31, width: 8, write: "writeDoubleLE" },
} as const;
const BAD_QUALITY = 0;

const varint = (field: number): number => field << 3;
const fixed64 = (field: number): number => (field << 3) | 1;
const delimited = (field: number): number => (field << 3) | 2;

/** A metric with a name states its datatype, as in a birth. One with only an alias does not. */
export function encodePayload({ timeMs, seq, metrics }: Payload): Buffer {
  const writer = protobuf.Writer.create();
  if (timeMs !== undefined) writer.uint32(varint(1)).uint64(timeMs);
  for (const metric of metrics) {
    writeMetric(writer.uint32(delimited(2)).fork(), metric);
    writer.ldelim();
  }
  if (seq !== undefined) writer.uint32(varint(3)).uint64(seq);
  return Buffer.from(writer.finish());
}

function writeMetric(writer: Writer, { name, alias, timeMs, type, value, bad, historical, unit }: Metric): void {
  if (name !== undefined) writer.uint32(delimited(1)).string(name);
  if (alias !== undefined) writer.uint32(varint(2)).uint64(alias);
  if (timeMs !== undefined) writer.uint32(varint(3)).uint64(timeMs);
  const array = Array.isArray(value) && type !== "Int64" && type !== "Boolean" ? ARRAYS[type] : undefined;
  if (name !== undefined) writer.uint32(varint(4)).uint32(array?.datatype ?? SCALAR_TYPES[type]);
  if (historical) writer.uint32(varint(5)).bool(true);
  if (value === null) writer.uint32(varint(7)).bool(true);
  if (bad || unit) writeProperties(writer, bad, unit);

  if (value === null) return;
  if (Array.isArray(value)) {
    if (!array) throw new Error(`The simulator has no arrays of ${type}.`);
    const bytes = Buffer.alloc(value.length * array.width);
    for (const [at, element] of value.entries()) bytes[array.write](element, at * array.width);
    writer.uint32(delimited(16)).bytes(bytes);
  } else if (type === "Double") writer.uint32(fixed64(13)).double(value);
  else if (type === "Boolean") writer.uint32(varint(14)).bool(value !== 0);
  else if (type === "Int64") writer.uint32(varint(11)).uint64(value);
  else writer.uint32(varint(10)).uint32(value >>> 0);
}

function writeProperties(writer: Writer, bad: boolean | undefined, unit: string | undefined): void {
  const property = (type: number): Writer => writer.uint32(delimited(2)).fork().uint32(varint(1)).uint32(type);
  writer.uint32(delimited(9)).fork();
  if (bad) writer.uint32(delimited(1)).string("Quality");
  if (unit) writer.uint32(delimited(1)).string("engUnit");
  if (bad) property(SCALAR_TYPES.Int32).uint32(varint(3)).uint32(BAD_QUALITY).ldelim();
  if (unit) property(SCALAR_TYPES.String).uint32(delimited(8)).string(unit).ldelim();
  writer.ldelim();
}

/** Whether a command asks for the births again. One that cannot be read does not. */
export function asksForRebirth(command: Uint8Array): boolean {
  try {
    return fieldsOf(command, delimited(2), (reader) => reader.bytes()).some(
      (metric) =>
        fieldsOf(metric, delimited(1), (reader) => reader.string()).includes(REBIRTH) &&
        fieldsOf(metric, varint(14), (reader) => reader.bool()).includes(true),
    );
  } catch {
    return false;
  }
}

function fieldsOf<Value>(message: Uint8Array, wanted: number, read: (reader: Reader) => Value): Value[] {
  const reader = protobuf.Reader.create(message);
  const values: Value[] = [];
  while (reader.pos < reader.len) {
    const key = reader.uint32();
    if (key === wanted) values.push(read(reader));
    else reader.skipType(key & 7);
  }
  return values;
}
