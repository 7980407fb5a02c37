import { SIGNAL_CODES } from "@raceway/store";
import type { Delivery } from "@raceway/telemetry";
import type { Changes, Frame } from "@raceway/twin";
import { FLAGS, KINDS, MAX_ENTRY_BYTES, NO_SIGNAL, TIME_CODINGS } from "./entry-format.ts";
import { halvesOf } from "./halves.ts";

const USUAL_BYTES = 2 ** 20;
const LONGEST_REASON = 10_000;
/** `set` is slow to start. */
const SHORTEST_BULK_COPY = 16;

/** Lays deliveries out as entries, in one buffer that it uses again. */
export class EntryWriter {
  #bytes = Buffer.allocUnsafeSlow(USUAL_BYTES);
  #view = new DataView(this.#bytes.buffer);
  #at = 0;

  get length(): number {
    return this.#at;
  }

  /** Valid until the next `clear`. */
  bytes(from = 0, to = this.#at): Buffer {
    return this.#bytes.subarray(from, to);
  }

  clear(): void {
    this.#at = 0;
    if (this.#bytes.length > USUAL_BYTES) this.#use(Buffer.allocUnsafeSlow(USUAL_BYTES));
  }

  /** Leaves room that the caller fills, and gives where it is. */
  skip(count: number): number {
    if (this.#at + count > this.#bytes.length) {
      const larger = Buffer.allocUnsafeSlow(2 * (this.#at + count));
      this.#bytes.copy(larger, 0, 0, this.#at);
      this.#use(larger);
    }
    this.#at += count;
    return this.#at - count;
  }

  /** As one entry, or as several if it is too large for a record. `written` is called after each. */
  put(delivery: Delivery, receivedUs: number, written?: () => void): void {
    const start = this.#at;
    this.#putEntry(delivery, receivedUs);
    if (this.#at - start <= MAX_ENTRY_BYTES) {
      written?.();
      return;
    }
    this.#at = start;
    for (const half of halvesOf(delivery)) this.put(half, receivedUs, written);
  }

  #putEntry(delivery: Delivery, receivedUs: number): void {
    const { axis } = delivery;
    this.#byte(axis.length);
    const idAt = this.skip(axis.length);
    for (let at = 0; at < axis.length; at++) this.#bytes[idAt + at] = axis.charCodeAt(at);
    this.#double(receivedUs);
    if ("frame" in delivery) this.#putFrame(delivery.frame);
    else if ("changes" in delivery) this.#putChanges(delivery.changes);
    else {
      const reason = Buffer.from(delivery.rejected.slice(0, LONGEST_REASON));
      this.#byte(KINDS.rejected);
      this.#byte(delivery.signal ? SIGNAL_CODES[delivery.signal] : NO_SIGNAL);
      this.#count(reason.length);
      this.#copy(reason);
    }
  }

  #putFrame({ timeUs, periodUs, columns }: Frame): void {
    this.#byte(KINDS.frame);
    this.#double(periodUs ?? Number.NaN);
    const signals = (Object.keys(columns) as (keyof typeof columns)[]).filter((signal) => columns[signal]);
    this.#byte(signals.length);
    this.#putTimes(timeUs, signals.length > 0);
    for (const signal of signals) {
      this.#byte(SIGNAL_CODES[signal]);
      this.#doubles(columns[signal]!);
    }
  }

  #putChanges(changes: Changes): void {
    const { series, completeUs, followsLoss, ends, historical } = changes;
    this.#byte(KINDS.changes);
    this.#byte((followsLoss ? FLAGS.followsLoss : 0) + (ends ? FLAGS.ends : 0) + (historical ? FLAGS.historical : 0));
    this.#double(completeUs ?? Number.NaN);
    this.#count(series.length);
    for (const { signal, isBlock, periodUs, timeUs, values } of series) {
      this.#byte(SIGNAL_CODES[signal]);
      this.#byte(isBlock ? 1 : 0);
      this.#double(periodUs ?? Number.NaN);
      this.#putTimes(timeUs, true);
      this.#doubles(values);
    }
  }

  #putTimes(timeUs: ArrayLike<number>, haveValues: boolean): void {
    const coding = haveValues ? codingOf(timeUs) : TIME_CODINGS.plain;
    this.#count(timeUs.length);
    this.#byte(coding);
    if (coding === TIME_CODINGS.plain) {
      this.#doubles(timeUs);
      return;
    }
    this.#double(timeUs[0]!);
    const steps = coding === TIME_CODINGS.even ? 1 : timeUs.length - 1;
    const start = this.skip(4 * steps);
    for (let at = 0; at < steps; at++) this.#view.setInt32(start + 4 * at, timeUs[at + 1]! - timeUs[at]!, true);
  }

  #byte(value: number): void {
    const at = this.skip(1);
    this.#bytes[at] = value;
  }

  #count(value: number): void {
    const at = this.skip(4);
    this.#view.setUint32(at, value, true);
  }

  #double(value: number): void {
    const at = this.skip(8);
    this.#view.setFloat64(at, value, true);
  }

  #doubles(values: ArrayLike<number>): void {
    if (values instanceof Float64Array && values.length >= SHORTEST_BULK_COPY) {
      this.#copy(new Uint8Array(values.buffer, values.byteOffset, values.byteLength));
    } else for (let at = 0; at < values.length; at++) this.#double(values[at]!);
  }

  #copy(bytes: Uint8Array): void {
    const at = this.skip(bytes.length);
    this.#bytes.set(bytes, at);
  }

  #use(bytes: Buffer<ArrayBuffer>): void {
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer);
  }
}

/** The shortest that gives every time back exactly. */
function codingOf(timeUs: ArrayLike<number>): number {
  if (timeUs.length < 2) return TIME_CODINGS.plain;
  const firstStep = timeUs[1]! - timeUs[0]!;
  let coding: number = TIME_CODINGS.even;
  for (let at = 1; at < timeUs.length; at++) {
    const step = (timeUs[at]! - timeUs[at - 1]!) | 0;
    if (!Object.is(timeUs[at - 1]! + step, timeUs[at])) return TIME_CODINGS.plain;
    if (step !== firstStep) coding = TIME_CODINGS.steps;
  }
  return coding;
}
