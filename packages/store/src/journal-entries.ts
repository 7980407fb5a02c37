import type { SignalName } from "@raceway/config";
import type { AxisInput, Changes, Columns, Frame, Series } from "@raceway/twin";

export interface JournalEntry {
  axis: string;
  input: Exclude<AxisInput, { type: "end" }>;
  /** It changes each time that the axis's joined samples were released from outside, so a replay can cut alike. */
  turn?: 0 | 1;
}

/*
 * Entries are made of doubles, with NaN for what is left out. Each starts with four u16 (its kind, turn, flags and the
 * length of the axis's id) and the id in UTF-16, padded to a whole double. Then come `receivedUs`, and for
 *   a rejection:  the count
 *   a frame:      periodUs, the length, the times, the number of columns, and each one's signal and values
 *   changes:      completeUs, the number of series, and each one's signal, periodUs, isBlock, length, times and values
 */
const KINDS = { rejected: 0, frame: 1, changes: 2 } as const;

const FLAGS: Record<Exclude<keyof Changes, "series" | "completeUs">, number> = {
  followsLoss: 1,
  ends: 2,
  historical: 4,
};

/** These numbers are stored: add to them, and change none. */
export const SIGNAL_CODES: Record<SignalName, number> = {
  position: 0,
  speed: 1,
  force: 2,
  torque: 3,
  current: 4,
  temperature: 5,
  radialForce: 6,
  moment: 7,
  splineTorque: 8,
  splineSpeed: 9,
  splineAngle: 10,
  screwNutSpeed: 11,
  lateralAcceleration: 12,
  mass: 13,
  lubricated: 14,
};
const SIGNALS = new Map(Object.entries(SIGNAL_CODES).map(([signal, code]) => [code, signal as SignalName]));

/** Left free for the record's own head. */
export const HEAD_ROOM_BYTES = 16;
const USUAL_DOUBLES = 2 ** 17;
/** `set` is slow to start. */
const SHORTEST_BULK_COPY = 16;

/** Lays entries out in one buffer that it uses again, so that a message costs no allocation. */
export class EntryWriter {
  #doubles = new Float64Array(USUAL_DOUBLES);
  #words = new Uint16Array(this.#doubles.buffer);
  #at = 0;

  /** The head room, and then the entries. It is valid until the next call. */
  write(entries: JournalEntry[]): Buffer {
    this.#at = HEAD_ROOM_BYTES / 8;
    for (const entry of entries) this.#putEntry(entry);
    const bytes = Buffer.from(this.#doubles.buffer, 0, 8 * this.#at);
    if (this.#doubles.length > USUAL_DOUBLES) this.#use(new Float64Array(USUAL_DOUBLES));
    return bytes;
  }

  #putEntry({ axis, input, turn = 0 }: JournalEntry): void {
    const headDoubles = 1 + Math.ceil(axis.length / 4);
    this.#reserve(headDoubles);
    const words = this.#words;
    const start = 4 * this.#at;
    this.#at += headDoubles;
    this.#doubles[this.#at - 1] = 0;
    words[start] = KINDS[input.type];
    words[start + 1] = turn;
    words[start + 2] = input.type === "changes" ? flagsOf(input.changes) : 0;
    words[start + 3] = axis.length;
    for (let at = 0; at < axis.length; at++) words[start + 4 + at] = axis.charCodeAt(at);
    this.#put(input.receivedUs ?? Number.NaN);
    if (input.type === "frame") this.#putFrame(input.frame);
    else if (input.type === "changes") this.#putChanges(input.changes);
    else this.#put(input.count);
  }

  #putFrame({ timeUs, periodUs, columns }: Frame): void {
    this.#put(periodUs ?? Number.NaN);
    this.#put(timeUs.length);
    this.#putAll(timeUs);
    const countAt = this.#at;
    this.#put(0);
    for (const signal in columns) {
      const values = columns[signal as SignalName];
      if (!values) continue;
      this.#put(SIGNAL_CODES[signal as SignalName]);
      this.#putAll(values);
      this.#doubles[countAt]!++;
    }
  }

  #putChanges({ series, completeUs }: Changes): void {
    this.#put(completeUs ?? Number.NaN);
    this.#put(series.length);
    for (const { signal, periodUs, isBlock, timeUs, values } of series) {
      this.#put(SIGNAL_CODES[signal]);
      this.#put(periodUs ?? Number.NaN);
      this.#put(isBlock ? 1 : 0);
      this.#put(values.length);
      this.#putAll(timeUs);
      this.#putAll(values);
    }
  }

  #put(value: number): void {
    this.#reserve(1);
    this.#doubles[this.#at++] = value;
  }

  #putAll(values: ArrayLike<number>): void {
    const { length } = values;
    this.#reserve(length);
    if (length >= SHORTEST_BULK_COPY) this.#doubles.set(values, this.#at);
    else for (let at = 0; at < length; at++) this.#doubles[this.#at + at] = values[at]!;
    this.#at += length;
  }

  #reserve(count: number): void {
    if (this.#at + count <= this.#doubles.length) return;
    const larger = new Float64Array(2 * (this.#at + count));
    larger.set(this.#doubles);
    this.#use(larger);
  }

  #use(doubles: Float64Array<ArrayBuffer>): void {
    this.#doubles = doubles;
    this.#words = new Uint16Array(doubles.buffer);
  }
}

function flagsOf({ followsLoss, ends, historical }: Changes): number {
  return (followsLoss ? FLAGS.followsLoss : 0) | (ends ? FLAGS.ends : 0) | (historical ? FLAGS.historical : 0);
}

/** Reads what an `EntryWriter` wrote after the head room. */
export class EntryReader {
  readonly #doubles: Float64Array;
  readonly #words: Uint16Array;
  #at = 0;

  constructor(body: Buffer) {
    // The copy aligns the doubles.
    const { buffer } = new Uint8Array(body);
    this.#doubles = new Float64Array(buffer);
    this.#words = new Uint16Array(buffer);
  }

  *entries(): Iterable<JournalEntry> {
    while (this.#at < this.#doubles.length) {
      const start = 4 * this.#at;
      const idLength = this.#words[start + 3]!;
      let axis = "";
      for (let at = 0; at < idLength; at++) axis += String.fromCharCode(this.#words[start + 4 + at]!);
      this.#at += 1 + Math.ceil(idLength / 4);
      const input = this.#input(this.#words[start]!, this.#words[start + 2]!);
      yield { axis, input, turn: this.#words[start + 1] as 0 | 1 };
    }
  }

  #input(kind: number, flags: number): JournalEntry["input"] {
    const receivedUs = this.#optional();
    if (kind === KINDS.frame) return { type: "frame", frame: this.#frame(), receivedUs };
    if (kind === KINDS.changes) return { type: "changes", changes: this.#changes(flags), receivedUs: receivedUs! };
    return { type: "rejected", count: this.#next(), receivedUs };
  }

  #frame(): Frame {
    const periodUs = this.#optional();
    const timeUs = this.#take(this.#next());
    const columns: Columns = {};
    for (let left = this.#next(); left > 0; left--) columns[SIGNALS.get(this.#next())!] = this.#take(timeUs.length);
    return { timeUs, periodUs, columns };
  }

  #changes(flags: number): Changes {
    const changes: Changes = { completeUs: this.#optional(), series: [] };
    for (let left = this.#next(); left > 0; left--) changes.series.push(this.#series());
    for (const [name, bit] of Object.entries(FLAGS)) if (flags & bit) changes[name as keyof typeof FLAGS] = true;
    return changes;
  }

  #series(): Series {
    const signal = SIGNALS.get(this.#next())!;
    const periodUs = this.#optional();
    const isBlock = this.#next() === 1 || undefined;
    const length = this.#next();
    return { signal, periodUs, isBlock, timeUs: this.#take(length), values: this.#take(length) };
  }

  #next(): number {
    return this.#doubles[this.#at++]!;
  }

  #optional(): number | undefined {
    const value = this.#next();
    return Number.isNaN(value) ? undefined : value;
  }

  #take(count: number): Float64Array {
    this.#at += count;
    return this.#doubles.subarray(this.#at - count, this.#at);
  }
}
