import type { AxisSpec } from "@raceway/config";
import { type Columns, doubles, type Frame } from "@raceway/twin";
import { MAX_BLOCK_SAMPLES, MAX_MESSAGE_BYTES } from "../mqtt/limits.ts";
import { type Field, readValue } from "./fields.ts";
import { scanFlatJson } from "./flat-json.ts";
import { hasTags, valueAt } from "./json-path.ts";
import { describe, type JsonObject, own, Refusal, toNumber } from "./message.ts";
import { TimeReader } from "./times.ts";

export interface Found {
  field: Field;
  value: unknown;
}

export function findFields(message: JsonObject, fields: Field[]): Found[] {
  const found: Found[] = [];
  for (const field of fields) {
    const value = valueAt(message, field.from);
    if (value !== undefined && hasTags(message, field.where)) found.push({ field, value });
  }
  return found;
}

/** Raceway's own payload, and any JSON that is read by path: one sample or a block, with one time for all its fields. */
export class PlainJsonReader {
  readonly #timeField: string;
  readonly #timeName: string;
  readonly #times: TimeReader;
  readonly #samplePeriodUs: number | undefined;

  constructor(axis: AxisSpec) {
    this.#timeField = axis.signals?.time?.from ?? "time";
    this.#timeName = `"${this.#timeField}"`;
    this.#times = new TimeReader(axis, "ms");
    this.#samplePeriodUs = axis.sampling.period === undefined ? undefined : axis.sampling.period * 1e6;
  }

  timeIn(message: JsonObject): unknown {
    return valueAt(message, this.#timeField);
  }

  /** Throws a `Refusal`. */
  read(message: JsonObject, found: Found[]): Frame {
    return this.#frameOf(this.timeIn(message), own(message, "periodMs"), found);
  }

  /** The keys to scan for, or nothing where these fields cannot be read from a flat object by their names alone. */
  flatKeysOf(fields: Field[]): string[] | undefined {
    const keys = [this.#timeField, "periodMs", ...fields.map(({ from }) => from)];
    const arePlain = keys.every((key) => !/[.[]/.test(key)) && new Set(keys).size === keys.length;
    return arePlain && fields.every(({ where }) => !where) ? keys : undefined;
  }

  /** What `read` would give. Nothing for a message that needs a closer look, or an explanation of what is wrong. */
  readFlat(bytes: Buffer, fields: Field[], keys: string[]): { frame: Frame; found: Found[] } | undefined {
    const values = bytes.length <= MAX_MESSAGE_BYTES ? scanFlatJson(bytes, keys) : undefined;
    if (values?.[0] === undefined) return undefined;
    const found: Found[] = [];
    for (let at = 0; at < fields.length; at++) {
      const value = values[2 + at];
      if (value !== undefined) found.push({ field: fields[at]!, value });
    }
    try {
      return found.length > 0 ? { frame: this.#frameOf(values[0], values[1], found), found } : undefined;
    } catch (error) {
      if (error instanceof Refusal) return undefined;
      throw error;
    }
  }

  #frameOf(time: unknown, periodMs: unknown, found: Found[]): Frame {
    const count = this.#countSamples(time, found);
    const periodUs = readPeriodUs(periodMs);
    const timeUs = this.#readTimes(time, count, periodUs ?? this.#samplePeriodUs);
    const columns: Columns = {};
    // A current in % is a torque too. The torque itself comes first, and wins.
    for (const { field, value } of found) columns[field.signal] ??= readColumn(value, count, field);
    return periodUs === undefined ? { timeUs, columns } : { timeUs, periodUs, columns };
  }

  #countSamples(time: unknown, found: Found[]): number {
    let count = isList(time) ? time.length : undefined;
    let countedIn = this.#timeField;
    for (const { field, value } of found) {
      if (!isList(value)) continue;
      if (count !== undefined && value.length !== count) {
        throw new Refusal(`"${field.from}" has ${value.length} values but "${countedIn}" has ${count}.`);
      }
      count = value.length;
      countedIn = field.from;
    }
    checkBlockLength(count ?? 1);
    return count ?? 1;
  }

  #readTimes(time: unknown, count: number, periodUs: number | undefined): Float64Array {
    const timeUs = doubles(count);
    if (isList(time)) {
      for (let at = 0; at < count; at++) timeUs[at] = this.#readTime(time[at]);
      return timeUs;
    }
    const firstUs = this.#readTime(time);
    if (count > 1 && periodUs === undefined) {
      throw new Refusal('A block needs "periodMs", a time for each sample, or a samplePeriod on the axis.');
    }
    for (let at = 0; at < count; at++) timeUs[at] = firstUs + Math.round(at * (periodUs ?? 0));
    if (!Number.isSafeInteger(timeUs[count - 1])) throw new Refusal("The block ends too far in the future.");
    return timeUs;
  }

  #readTime(value: unknown): number {
    if (value !== undefined && value !== null && value !== "") return this.#times.read(value, this.#timeName);
    throw new Refusal(`The message has no ${this.#timeName}. Send the time at which the sample was taken.`);
  }
}

export function checkBlockLength(count: number): void {
  if (count === 0) throw new Refusal("The block has no samples.");
  if (count > MAX_BLOCK_SAMPLES) {
    throw new Refusal(`The block has ${count} samples; the limit is ${MAX_BLOCK_SAMPLES}. Send smaller blocks.`);
  }
}

function readPeriodUs(value: unknown): number | undefined {
  if (value === undefined || value === null) return undefined;
  const ms = toNumber(value);
  if (ms === undefined || !(ms >= 0.001 && ms <= 86_400_000)) {
    throw new Refusal(`"periodMs" is ${describe(value)}, not a number from 0.001 to 86400000.`);
  }
  // 1.1 × 1000 is 1100.0000000000002.
  return Math.round(ms * 1e9) / 1e6;
}

export function readColumn(value: unknown, count: number, field: Field): Float64Array {
  if (value instanceof Float64Array) return convertInPlace(value, field);
  const column = doubles(count);
  if (Array.isArray(value)) {
    for (let at = 0; at < count; at++) column[at] = readValue(value[at], field);
    return column;
  }
  // `fill` is slow to start, and most such columns have one row.
  const single = readValue(value, field);
  for (let at = 0; at < count; at++) column[at] = single;
  return column;
}

/** A scanned list holds finite numbers, and NaN for null. */
function convertInPlace(column: Float64Array, field: Field): Float64Array {
  const { factor, offset, bits } = field;
  if (bits !== undefined) return column.map((raw) => (Number.isNaN(raw) ? raw : readValue(raw, field)));
  for (let at = 0; at < column.length; at++) column[at] = column[at]! * factor + offset;
  return column;
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || value instanceof Float64Array;
}
