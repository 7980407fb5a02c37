// Sparkplug B put together byte by byte, with no protobuf library. A field is a key, (number << 3 | wire type), and a
// value. Wire type 0 is a varint, 1 is eight bytes, 2 is a length and that many bytes, and 5 is four bytes.

export const TYPE = {
  Int8: 1,
  Int16: 2,
  Int32: 3,
  Int64: 4,
  UInt8: 5,
  UInt16: 6,
  UInt32: 7,
  UInt64: 8,
  Float: 9,
  Double: 10,
  Boolean: 11,
  String: 12,
  Template: 19,
  Int16Array: 23,
  FloatArray: 30,
  DoubleArray: 31,
};

export interface WireMetric {
  name?: string;
  alias?: number;
  time?: number;
  type?: number;
  historical?: boolean;
  transient?: boolean;
  isNull?: boolean;
  unit?: string;
  quality?: number;
  int?: number | bigint;
  long?: number | bigint;
  float?: number;
  double?: number;
  flag?: boolean;
  text?: string;
  bytes?: Buffer;
  members?: WireMetric[];
  instanceOf?: string;
  isDefinition?: boolean;
}

export interface WirePayload {
  time?: number;
  seq?: number;
  metrics?: WireMetric[];
  uuid?: string;
  body?: Buffer;
}

const NOTHING = Buffer.alloc(0);

export function hex(digits: string) {
  return Buffer.from(digits.replace(/\s/g, ""), "hex");
}

/** Seven bits a byte, the lowest first, with the top bit set on all but the last. */
function varint(value: number | bigint) {
  const bytes: number[] = [];
  let rest = BigInt.asUintN(64, BigInt(value));
  for (; rest > 127n; rest >>= 7n) bytes.push(Number(rest & 127n) | 128);
  return Buffer.from([...bytes, Number(rest)]);
}

function whole(field: number, value?: number | bigint | boolean) {
  return value === undefined ? NOTHING : Buffer.concat([varint(field << 3), varint(BigInt(value))]);
}

function sized(field: number, content?: string | Buffer) {
  if (content === undefined) return NOTHING;
  return Buffer.concat([varint((field << 3) | 2), varint(Buffer.byteLength(content)), Buffer.from(content)]);
}

/** IEEE 754, little-endian. */
export function packed(values: number[], width: 4 | 8 = 8) {
  const bytes = Buffer.alloc(values.length * width);
  for (const [at, value] of values.entries()) bytes[width === 4 ? "writeFloatLE" : "writeDoubleLE"](value, at * width);
  return bytes;
}

function real(field: number, width: 4 | 8, value?: number) {
  return value === undefined
    ? NOTHING
    : Buffer.concat([varint((field << 3) | (width === 4 ? 5 : 1)), packed([value], width)]);
}

/** Keys are field 1 and values field 2. A value has its type in 1, and an int in 3 or a string in 8. */
function properties({ unit, quality }: WireMetric) {
  const property = (key: string, type: number, value: Buffer) =>
    value.length > 0 ? [sized(1, key), sized(2, Buffer.concat([whole(1, type), value]))] : [];
  const all = [
    ...property("engUnit", TYPE.String, sized(8, unit)),
    ...property("Quality", TYPE.Int32, whole(3, quality)),
  ];
  return all.length > 0 ? Buffer.concat(all) : undefined;
}

function metric(one: WireMetric): Buffer {
  const members = one.members?.map((member) => sized(2, metric(member)));
  return Buffer.concat([
    sized(1, one.name),
    whole(2, one.alias),
    whole(3, one.time),
    whole(4, one.type),
    whole(5, one.historical),
    whole(6, one.transient),
    whole(7, one.isNull),
    sized(9, properties(one)),
    whole(10, one.int),
    whole(11, one.long),
    real(12, 4, one.float),
    real(13, 8, one.double),
    whole(14, one.flag),
    sized(15, one.text),
    sized(16, one.bytes),
    sized(18, members && Buffer.concat([...members, sized(4, one.instanceOf), whole(5, one.isDefinition)])),
  ]);
}

export function wire({ time, metrics = [], seq, uuid, body }: WirePayload) {
  return Buffer.concat([
    whole(1, time),
    ...metrics.map((one) => sized(2, metric(one))),
    whole(3, seq),
    sized(4, uuid),
    sized(5, body),
  ]);
}

export function bdSeq(number: number): WireMetric {
  return { name: "bdSeq", type: TYPE.Int64, long: number };
}
