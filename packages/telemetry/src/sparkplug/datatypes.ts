import { endianness } from "node:os";
import { doubles } from "@raceway/twin";
import { type Metric, numberOf, sent } from "./payload.ts";

const SCALARS = "Int8 Int16 Int32 Int64 UInt8 UInt16 UInt32 UInt64 Float Double Boolean String DateTime".split(" ");
const OTHERS = "Text UUID DataSet Bytes File Template PropertySet PropertySetList".split(" ");
/** By the specification's numbers: Int8 is 1, and DateTimeArray is 34. */
const NAMES = ["Unknown", ...SCALARS, ...OTHERS, ...SCALARS.map((name) => `${name}Array`)];
const FIRST_ARRAY = NAMES.indexOf("Int8Array");

const NARROW_INTEGERS: Record<string, (bits: number) => number> = {
  // Senders differ in whether they extend the sign to 32 bits, so all above the declared width is dropped.
  Int8: (bits) => (bits << 24) >> 24,
  Int16: (bits) => (bits << 16) >> 16,
  Int32: (bits) => bits | 0,
  UInt8: (bits) => bits & 0xff,
  UInt16: (bits) => bits & 0xffff,
  UInt32: (bits) => bits >>> 0,
};

interface Packing {
  BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): ArrayLike<number> | BigInt64Array | BigUint64Array;
}

const PACKED = new Map<string, Packing>(
  Object.entries({
    Int8Array,
    Int16Array,
    Int32Array,
    Int64Array: BigInt64Array,
    UInt8Array: Uint8Array,
    UInt16Array: Uint16Array,
    UInt32Array: Uint32Array,
    UInt64Array: BigUint64Array,
    FloatArray: Float32Array,
    DoubleArray: Float64Array,
  }),
);
const VALUE_FIELDS = [
  "bytesValue",
  "doubleValue",
  "floatValue",
  "intValue",
  "longValue",
  "booleanValue",
  "stringValue",
] as const;
const IS_BIG_ENDIAN = endianness() === "BE";
const INEXACT = "is beyond 2^53, where single counts are lost";

/** `problem` continues a sentence that starts with the metric's name. */
export type Value = number | Float64Array | { problem: string };

export function datatypeName(datatype: number): string {
  return NAMES[datatype] ?? `datatype ${datatype}`;
}

export function isNumeric(datatype: number): boolean {
  const name = datatypeName(datatype);
  return name in NARROW_INTEGERS || PACKED.has(name) || /^(U?Int64|Float|Double|Boolean|BooleanArray)$/.test(name);
}

/** A metric may come without a value, to change a property. */
export function hasValue(metric: Metric): boolean {
  return VALUE_FIELDS.some((field) => sent(metric, field));
}

/** `datatype` is the birth's. A Boolean is 1 or 0. An array is the caller's to change. */
export function metricValue(metric: Metric, datatype: number): Value {
  const name = datatypeName(datatype);
  const value = datatype >= FIRST_ARRAY ? arrayOf(metric, name) : scalarOf(metric, name);
  if (value !== undefined) return value;
  return {
    problem: isNumeric(datatype) ? `is declared as ${name}, but holds something else` : `is ${name}, not a number`,
  };
}

function scalarOf(metric: Metric, name: string): Value | undefined {
  if (name === "Boolean") return sent(metric, "booleanValue") ? Number(metric.booleanValue) : undefined;
  if (name === "Float" || name === "Double") {
    if (sent(metric, "doubleValue")) return metric.doubleValue;
    return sent(metric, "floatValue") ? metric.floatValue : undefined;
  }
  const isLong = sent(metric, "longValue");
  if (!isLong && !sent(metric, "intValue")) return undefined;
  if (name !== "Int64" && name !== "UInt64")
    return NARROW_INTEGERS[name]?.(isLong ? metric.longValue.low : metric.intValue);
  if (!isLong) return name === "Int64" ? metric.intValue | 0 : metric.intValue;
  const value = numberOf(metric.longValue);
  return Number.isSafeInteger(value) && (name === "Int64" || value >= 0) ? value : { problem: INEXACT };
}

function arrayOf(metric: Metric, name: string): Value | undefined {
  if (!sent(metric, "bytesValue")) return undefined;
  const bytes = metric.bytesValue;
  if (name === "BooleanArray") return booleansOf(bytes);
  const packing = PACKED.get(name);
  if (!packing) return undefined;
  const width = packing.BYTES_PER_ELEMENT;
  if (bytes.length % width !== 0) return { problem: `has ${bytes.length} bytes, which is no whole ${name}` };
  // A copy, since a typed array must start on a multiple of its width.
  const room = doubles(Math.ceil(bytes.length / 8));
  const aligned = new Uint8Array(room.buffer, room.byteOffset, bytes.length);
  aligned.set(bytes);
  if (IS_BIG_ENDIAN) for (let at = 0; at < aligned.length; at += width) aligned.subarray(at, at + width).reverse();
  if (packing === Float64Array) return room;
  const items = new packing(room.buffer, room.byteOffset, bytes.length / width);
  if (!(items instanceof BigInt64Array || items instanceof BigUint64Array)) {
    const widened = doubles(items.length);
    widened.set(items);
    return widened;
  }
  const values = Float64Array.from(items as Iterable<bigint>, Number);
  return values.every(Number.isSafeInteger) ? values : { problem: INEXACT };
}

/** A count in four bytes, then the bits, the most significant first. */
function booleansOf(bytes: Uint8Array): Value | undefined {
  if (bytes.length < 4) return undefined;
  const count = new DataView(bytes.buffer, bytes.byteOffset).getUint32(0, true);
  if (count > 8 * (bytes.length - 4)) return undefined;
  return new Float64Array(count).map((_, at) => (bytes[4 + (at >> 3)]! >> (7 - (at & 7))) & 1);
}
