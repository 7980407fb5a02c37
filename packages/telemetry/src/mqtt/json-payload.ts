import { type AxisSpec, InputError, type SignalName, signalConversion, timeUnitSeconds } from "@raceway/config";
import type { Columns, Frame } from "@raceway/twin";
import { DateReader, EARLIEST_US, orderShownBy } from "../dates.ts";
import { excerpt, quoted } from "../excerpt.ts";
import { wantedSignals } from "../signals.ts";
import type { Delivery } from "../source.ts";
import { MAX_BLOCK_SAMPLES, MAX_MESSAGE_BYTES } from "./limits.ts";

type Message = Record<string, unknown>;

interface Field {
  from: string;
  signal: SignalName;
  factor: number;
  offset: number;
}

/** Not an Error: a flood of bad messages should not pay for stack traces. */
class Refusal {
  constructor(readonly reason: string) {}
}

const NUMERIC = /^[+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** Decodes the JSON messages of one topic, for each axis that reads it. */
export class JsonDecoder {
  readonly #readers: AxisReader[];

  constructor(axes: AxisSpec[]) {
    this.#readers = axes.map((axis) => new AxisReader(axis));
  }

  /** `bytes` is the size that was sent, where the transport has already cut the payload short. */
  decode(payload: Buffer, bytes = payload.length): Delivery[] {
    if (bytes > MAX_MESSAGE_BYTES) {
      return this.#rejectAll(`The message has ${bytes} bytes; the limit is ${MAX_MESSAGE_BYTES}. Send smaller blocks.`);
    }
    // PLCs send their whole string buffer, padded with NULs. trim() takes the byte-order mark.
    let end = payload.length;
    while (end > 0 && payload[end - 1] === 0) end--;
    const text = payload.toString("utf8", 0, end).trim();
    const message = parseObject(text);
    if (typeof message === "string") return this.#rejectAll(withExcerpt(message, text));

    const deliveries: Delivery[] = [];
    for (const reader of this.#readers) {
      try {
        const frame = reader.read(message);
        if (frame) deliveries.push({ axis: reader.axis, frame });
        else if (this.#readers.length === 1) throw new Refusal(`The message has none of the fields ${reader.names}.`);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        deliveries.push({ axis: reader.axis, rejected: withExcerpt(error.reason, text) });
      }
    }
    return deliveries;
  }

  #rejectAll(rejected: string): Delivery[] {
    return this.#readers.map(({ axis }) => ({ axis, rejected }));
  }
}

function withExcerpt(reason: string, text: string): string {
  return text === "" ? reason : `${reason} Received: ${excerpt(text, 80)}`;
}

/** The object, or why there is none. */
function parseObject(text: string): Message | string {
  if (text === "") return "The message is empty.";
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    return /[:,[]\s{0,9}[+-]?(?:nan|inf)/i.test(text)
      ? "The message is not JSON, which has no NaN or Infinity. Send null for a value that is not known."
      : "The message is not JSON.";
  }
  if (typeof value === "object" && value !== null && !Array.isArray(value)) return value as Message;
  return 'The message is not a JSON object such as {"time": 1766208000000, "position": 412.5}.';
}

class AxisReader {
  readonly axis: string;
  readonly names: string;
  readonly #fields: Field[];
  readonly #timeField: string;
  readonly #timeUnit: string;
  readonly #usPerCount: number;
  readonly #offsetUs: number;
  readonly #dates: DateReader;
  readonly #samplePeriodUs: number | undefined;

  constructor(axis: AxisSpec) {
    const time = axis.signals?.time;
    const unitSeconds = timeUnitSeconds(time?.unit ?? "ms");
    if (unitSeconds === undefined) throw new InputError(`Axis ${axis.id}: "${time?.unit}" is not a unit of time.`);
    const unitUs = unitSeconds * 1e6;
    this.axis = axis.id;
    this.#fields = wantedSignals(axis).map(({ signal, from }) => ({ from, ...signalConversion(axis, signal) }));
    this.names = this.#fields.map(({ from }) => from).join(", ");
    this.#timeField = time?.from ?? "time";
    this.#timeUnit = time?.unit ?? "milliseconds";
    this.#usPerCount = unitUs * (time?.scale ?? 1);
    this.#offsetUs = unitUs * (time?.offset ?? 0);
    this.#dates = new DateReader(time ?? {});
    this.#samplePeriodUs = axis.sampling.period === undefined ? undefined : axis.sampling.period * 1e6;
  }

  /** Nothing, when the message holds none of this axis's signals. */
  read(message: Message): Frame | undefined {
    const count = this.#countSamples(message);
    if (count === undefined) return undefined;
    const periodUs = readPeriodUs(own(message, "periodMs"));
    const timeUs = this.#readTimes(own(message, this.#timeField), count, periodUs ?? this.#samplePeriodUs);
    const columns: Columns = {};
    for (const field of this.#fields) {
      const value = own(message, field.from);
      // A current in % is a torque too. The torque itself comes first, and wins.
      if (value !== undefined) columns[field.signal] ??= readColumn(value, count, field);
    }
    return periodUs === undefined ? { timeUs, columns } : { timeUs, periodUs, columns };
  }

  #countSamples(message: Message): number | undefined {
    const time = own(message, this.#timeField);
    let count = Array.isArray(time) ? time.length : undefined;
    let countedIn = this.#timeField;
    let found = false;
    for (const { from } of this.#fields) {
      const value = own(message, from);
      found ||= value !== undefined;
      if (!Array.isArray(value)) continue;
      if (count !== undefined && value.length !== count) {
        throw new Refusal(`"${from}" has ${value.length} values but "${countedIn}" has ${count}.`);
      }
      count = value.length;
      countedIn = from;
    }
    if (!found) return undefined;
    if (count === 0) throw new Refusal("The block has no samples.");
    if (count !== undefined && count > MAX_BLOCK_SAMPLES) {
      throw new Refusal(`The block has ${count} samples; the limit is ${MAX_BLOCK_SAMPLES}. Send smaller blocks.`);
    }
    return count ?? 1;
  }

  #readTimes(time: unknown, count: number, periodUs: number | undefined): Float64Array {
    const timeUs = new Float64Array(count);
    if (Array.isArray(time)) {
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
    const name = this.#timeField;
    if (value === undefined || value === null || value === "") {
      throw new Refusal(`The message has no "${name}". Send the time at which the sample was taken.`);
    }
    const count = toNumber(value);
    let us = Number.NaN;
    if (count !== undefined) us = Math.round(count * this.#usPerCount + this.#offsetUs);
    else if (typeof value === "string") us = this.#dates.read(value.trim());
    if (us >= EARLIEST_US && us <= Number.MAX_SAFE_INTEGER) return us;

    const found = `"${name}" is ${describe(value)}`;
    if (Number.isNaN(us)) {
      throw new Refusal(
        typeof value === "string" && orderShownBy(excerpt(value).trim()) === "ambiguous"
          ? `${found}, which could be day or month first. Send ISO 8601, or set signals.time.dateOrder.`
          : `${found}, not ${this.#timeUnit} since 1970 or an ISO 8601 date and time.`,
      );
    }
    const when = us < EARLIEST_US ? "before 1990" : "too far in the future";
    if (count === undefined) throw new Refusal(`${found}, which is ${when}. Set the sender's clock.`);
    const likely = us < EARLIEST_US ? "epoch seconds or an uptime" : "a finer unit";
    throw new Refusal(
      `${found}, which as ${this.#timeUnit} since 1970 is ${when}. It may be ${likely}: see signals.time.unit.`,
    );
  }
}

/** Only what the sender wrote, so that a field called `constructor` finds nothing inherited. */
function own(message: Message, name: string): unknown {
  return Object.hasOwn(message, name) ? message[name] : undefined;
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

function readColumn(value: unknown, count: number, { from, factor, offset }: Field): Float64Array {
  const column = new Float64Array(count);
  if (!Array.isArray(value)) return column.fill(readValue(value, from) * factor + offset);
  for (let at = 0; at < count; at++) column[at] = readValue(value[at], from) * factor + offset;
  return column;
}

function readValue(value: unknown, from: string): number {
  const number = toNumber(value);
  if (number !== undefined && Number.isFinite(number)) return number;
  if (value === null || (typeof value === "string" && value.trim() === "")) return Number.NaN;
  throw new Refusal(`"${from}" holds ${describe(value)}, not a number. Send null for a value that is not known.`);
}

function toNumber(value: unknown): number | undefined {
  if (typeof value === "number") return value;
  return typeof value === "string" && NUMERIC.test(value.trim()) ? Number(value) : undefined;
}

function describe(value: unknown): string {
  if (typeof value === "string") return quoted(value, 40);
  if (Array.isArray(value)) return "a list";
  return typeof value === "object" ? "an object" : String(value);
}
