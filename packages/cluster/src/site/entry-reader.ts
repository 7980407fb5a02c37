import type { SignalName } from "@raceway/config";
import { SIGNAL_CODES } from "@raceway/store";
import type { Delivery } from "@raceway/telemetry";
import type { Changes, Columns, Frame, Series } from "@raceway/twin";
import { FLAGS, KINDS, NO_SIGNAL, TIME_CODINGS } from "./entry-format.ts";

/** Deliveries that a collector received at one moment of its own clock. */
export interface Batch {
  receivedUs: number;
  deliveries: Delivery[];
}

/** What a collector of this format cannot have written. */
export class MalformedRecord extends Error {
  override readonly name = "MalformedRecord";

  constructor(problem: string) {
    super(`The record ${problem}.`);
  }
}

/** The last microsecond that a double holds exactly, in 2255. */
const LAST_US = Number.MAX_SAFE_INTEGER;
const SHORTEST_BULK_COPY = 16;
const SIGNALS: SignalName[] = [];
for (const [signal, code] of Object.entries(SIGNAL_CODES)) SIGNALS[code] = signal as SignalName;

export function requireClock(timeUs: number): number {
  if (timeUs >= 0 && timeUs <= LAST_US) return timeUs;
  throw new MalformedRecord(`has ${timeUs} as a time of its collector's clock`);
}

/** Trusts nothing, and allocates in proportion to the bytes that it is given. */
export function readEntries(body: Uint8Array): Batch[] {
  return body.length > 0 ? new EntryReader(body).batches() : [];
}

class EntryReader {
  readonly #bytes: Buffer;
  readonly #view: DataView;
  #at = 0;
  /** Columns are views of it. */
  #pool = new Float64Array(0);
  #used = 0;

  constructor({ buffer, byteOffset, length }: Uint8Array) {
    this.#bytes = Buffer.from(buffer, byteOffset, length);
    this.#view = new DataView(buffer, byteOffset, length);
  }

  batches(): Batch[] {
    const batches: Batch[] = [];
    let batch: Batch | undefined;
    while (this.#at < this.#bytes.length) {
      const axis = this.#text(this.#byte(), "latin1");
      if (!/^[\w-]{1,64}$/.test(axis)) throw new MalformedRecord("has an axis whose id is none");
      const receivedUs = requireClock(this.#double());
      if (batch?.receivedUs !== receivedUs) {
        batch = { receivedUs, deliveries: [] };
        batches.push(batch);
      }
      batch.deliveries.push(this.#delivery(axis));
    }
    return batches;
  }

  #delivery(axis: string): Delivery {
    const kind = this.#byte();
    if (kind === KINDS.frame) return { axis, frame: this.#frame() };
    if (kind === KINDS.changes) return { axis, changes: this.#changes() };
    if (kind !== KINDS.rejected) throw new MalformedRecord(`has an entry of the unknown kind ${kind}`);
    const code = this.#byte();
    const rejected = this.#text(this.#count(), "utf8");
    return code === NO_SIGNAL ? { axis, rejected } : { axis, rejected, signal: signalOf(code) };
  }

  #frame(): Frame {
    const periodUs = this.#period();
    const count = this.#byte();
    const timeUs = this.#times();
    const columns: Columns = {};
    for (let left = count; left > 0; left--) columns[signalOf(this.#byte())] = this.#doubles(timeUs.length);
    return { timeUs, periodUs, columns };
  }

  #changes(): Changes {
    const flags = this.#byte();
    if (flags >= 2 * FLAGS.historical) throw new MalformedRecord(`has changes with the unknown flags ${flags}`);
    const completeUs = this.#double();
    const changes: Changes = { series: [], completeUs: Number.isNaN(completeUs) ? undefined : completeUs };
    if (flags & FLAGS.followsLoss) changes.followsLoss = true;
    if (flags & FLAGS.ends) changes.ends = true;
    if (flags & FLAGS.historical) changes.historical = true;
    for (let left = this.#count(); left > 0; left--) changes.series.push(this.#series());
    return changes;
  }

  #series(): Series {
    const signal = signalOf(this.#byte());
    const isBlock = this.#byte() === 1 || undefined;
    const periodUs = this.#period();
    const timeUs = this.#times();
    return { signal, periodUs, isBlock, timeUs, values: this.#doubles(timeUs.length) };
  }

  #period(): number | undefined {
    const periodUs = this.#double();
    if (periodUs < 0) throw new MalformedRecord(`has ${periodUs} as a period`);
    return Number.isNaN(periodUs) ? undefined : finite(periodUs);
  }

  #times(): Float64Array {
    const count = this.#count();
    const coding = this.#byte();
    if (coding === TIME_CODINGS.plain) {
      const timeUs = this.#doubles(count);
      for (let at = 0; at < count; at++) finite(timeUs[at]!);
      return timeUs;
    }
    if (coding > TIME_CODINGS.steps || count < 2) throw new MalformedRecord("has times in an unknown coding");
    const firstUs = finite(this.#double());
    const stride = coding === TIME_CODINGS.even ? 0 : 4;
    const start = this.#pass(4 + stride * (count - 2));
    const timeUs = this.#column(count);
    timeUs[0] = firstUs;
    for (let at = 1; at < count; at++)
      timeUs[at] = timeUs[at - 1]! + this.#view.getInt32(start + stride * (at - 1), true);
    return timeUs;
  }

  #doubles(count: number): Float64Array {
    const start = this.#pass(8 * count);
    const values = this.#column(count);
    if (count >= SHORTEST_BULK_COPY)
      this.#bytes.copy(new Uint8Array(values.buffer), values.byteOffset, start, this.#at);
    else for (let at = 0; at < count; at++) values[at] = this.#view.getFloat64(start + 8 * at, true);
    return values;
  }

  /** Every time that is not written out has a value that is, so a sound body holds at most a double for four bytes. */
  #column(count: number): Float64Array {
    if (this.#used === 0) this.#pool = new Float64Array(this.#bytes.length >> 2);
    if (this.#used + count > this.#pool.length) throw new MalformedRecord("has more times than values");
    this.#used += count;
    return this.#pool.subarray(this.#used - count, this.#used);
  }

  #text(length: number, encoding: "latin1" | "utf8"): string {
    return this.#bytes.toString(encoding, this.#pass(length), this.#at);
  }

  #byte(): number {
    return this.#bytes[this.#pass(1)]!;
  }

  #count(): number {
    return this.#view.getUint32(this.#pass(4), true);
  }

  #double(): number {
    return this.#view.getFloat64(this.#pass(8), true);
  }

  /** Gives where those bytes begin. */
  #pass(count: number): number {
    if (this.#at + count > this.#bytes.length) throw new MalformedRecord("ends in the middle of an entry");
    this.#at += count;
    return this.#at - count;
  }
}

function signalOf(code: number): SignalName {
  const signal = SIGNALS[code];
  if (signal) return signal;
  throw new MalformedRecord(`has the unknown signal ${code}`);
}

function finite(timeUs: number): number {
  if (Number.isFinite(timeUs)) return timeUs;
  throw new MalformedRecord(`has ${timeUs} as a time`);
}
