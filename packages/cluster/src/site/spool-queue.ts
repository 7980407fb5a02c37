import {
  closeSync,
  constants,
  fstatSync,
  ftruncateSync,
  mkdirSync,
  openSync,
  readdirSync,
  readSync,
  rmSync,
  statSync,
  writeSync,
} from "node:fs";
import { join } from "node:path";
import type { FileFlusher } from "@raceway/store";
import type { RecordHead } from "./record.ts";
import {
  type Bookmark,
  bookmarkAt,
  CHUNK_HEAD_BYTES,
  damagedBytesOf,
  decodeBookmark,
  encodeBookmark,
  leadingChunks,
  MAX_CHUNK_BYTES,
  receivedUsOf,
  STAMP_BYTES,
} from "./spool-files.ts";

export interface QueueSurroundings {
  flusher: FileFlusher;
  segmentBytes: number;
  warn(message: string): void;
}

interface Segment {
  number: number;
  bytes: number;
  file?: number;
}

/** What is next in a queue, numbered. It stays the same, through any crash, until it is `sent`. */
export interface Parcel extends RecordHead {
  entries: Buffer;
  leavesMore: boolean;
}

/** What waits on disk for one partition, oldest first. */
export class SpoolQueue {
  /** That wait. */
  bytes = 0;
  readonly #folder: string;
  readonly #around: QueueSurroundings;
  readonly #segments: Segment[];
  readonly #bookmarkFile: number;
  readonly #unsynced = new Set<number>();
  #bookmark: Bookmark;
  /** Never one of an earlier run, whose end may be torn. */
  #tail: Segment | undefined;
  #lastNumber: number;

  constructor(folder: string, around: QueueSurroundings) {
    this.#folder = folder;
    this.#around = around;
    mkdirSync(folder, { recursive: true });
    const numbers = readdirSync(folder).flatMap((name) => (/^\d+\.log$/.test(name) ? Number.parseInt(name, 10) : []));
    this.#segments = numbers
      .sort((a, b) => a - b)
      .map((number) => ({ number, bytes: statSync(this.#pathOf(number)).size }));
    this.#bookmarkFile = openSync(join(folder, "bookmark"), constants.O_RDWR | constants.O_CREAT);
    const stored = decodeBookmark(readAt(this.#bookmarkFile, 0, Math.min(512, fstatSync(this.#bookmarkFile).size)));
    if (!stored && numbers.length > 0) around.warn(`${folder} has lost its bookmark, so all that is in it is sent.`);
    this.#bookmark = stored ?? bookmarkAt(0, 0);
    if (!stored) {
      try {
        ftruncateSync(this.#bookmarkFile);
        this.#mark(this.#bookmark);
      } catch (error) {
        closeSync(this.#bookmarkFile);
        throw error;
      }
      around.flusher.flushFolder(join(folder, ".."));
    }
    this.#lastNumber = Math.max(this.#bookmark.segment, numbers.at(-1) ?? 0);
    for (const segment of this.#segments) this.bytes += segment.bytes - this.#sentOf(segment);
    this.#dropSent();
  }

  /** Writes whole chunks, which are not part of the queue until `keep`. The next write goes over them otherwise. */
  write(chunks: Buffer): void {
    if (!this.#tail || this.#tail.bytes >= this.#around.segmentBytes) this.#roll();
    const { file, bytes } = this.#tail as Required<Segment>;
    for (let done = 0; done < chunks.length; )
      done += writeSync(file, chunks, done, chunks.length - done, bytes + done);
    this.#unsynced.add(file);
  }

  keep(bytes: number): void {
    this.#tail!.bytes += bytes;
    this.bytes += bytes;
  }

  /** After a write that failed here or elsewhere: takes back what was not kept, and frees what room it can. */
  retract(): void {
    if (this.#tail?.file !== undefined) ftruncateSync(this.#tail.file, this.#tail.bytes);
    if (this.bytes === 0) this.#tail = undefined;
    this.#dropSent();
  }

  get oldestUs(): number | undefined {
    const [head] = this.#segments;
    if (!head || this.bytes === 0) return undefined;
    try {
      const timeUs = receivedUsOf(readAt(this.#fileOf(head), this.#sentOf(head) + CHUNK_HEAD_BYTES, STAMP_BYTES));
      return timeUs !== undefined && timeUs >= 0 && Number.isSafeInteger(Math.round(timeUs)) ? timeUs : undefined;
    } catch {
      // `next` meets the same fault, and that is told.
      return undefined;
    }
  }

  /** The parcel that was not known to be sent, or else a new one of about `mostBytes` at most, under `label`. */
  next(mostBytes: number, nowUs: number, label: () => Omit<RecordHead, "heardUpToUs">): Parcel | undefined {
    while (this.bytes > 0) {
      const head = this.#segments[0]!;
      const before = this.#bookmark;
      const from = this.#sentOf(head);
      const isRepeat = before.segment === head.number && before.to > from;
      const end = Math.min(isRepeat ? before.to : head.bytes, head.bytes);
      const bytes = readAt(this.#fileOf(head), from, Math.min(end - from, MAX_CHUNK_BYTES));
      const bodies = leadingChunks(bytes, isRepeat ? MAX_CHUNK_BYTES : mostBytes);
      if (bodies.length === 0) {
        const isAll = from + MAX_CHUNK_BYTES >= end;
        this.#passDamage(head, bytes.length < CHUNK_HEAD_BYTES ? end - from : damagedBytesOf(bytes, isAll));
        continue;
      }
      const entries = Buffer.concat(bodies);
      const length = entries.length + CHUNK_HEAD_BYTES * bodies.length;
      const leavesMore = length < this.bytes;
      const heardUpToUs = leavesMore ? receivedUsOf(bodies.at(-1)!)! : nowUs;
      const parcel = isRepeat ? before : { ...label(), heardUpToUs };
      this.#mark({ ...parcel, segment: head.number, from, to: from + length });
      return { spool: parcel.spool, number: parcel.number, heardUpToUs: parcel.heardUpToUs, entries, leavesMore };
    }
    return undefined;
  }

  /** The last parcel is in the stream. */
  sent(): void {
    this.#moveTo(this.#segments[0]!, this.#bookmark.to);
  }

  /** Begins it. */
  sync(): void {
    for (const file of this.#unsynced) this.#around.flusher.flush(file);
    this.#unsynced.clear();
  }

  close(): void {
    for (const segment of this.#segments) this.#release(segment);
    this.#around.flusher.flushAndClose(this.#bookmarkFile);
  }

  #passDamage(head: Segment, count: number): void {
    const to = this.#sentOf(head) + count;
    const path = this.#pathOf(head.number);
    this.#around.warn(
      to === head.bytes
        ? `${path} ends in ${count} torn or damaged bytes, which were passed over.`
        : `${path} has ${count} damaged bytes. The samples in them are lost; the rest are sent.`,
    );
    this.#moveTo(head, to);
  }

  #moveTo(head: Segment, offset: number): void {
    const passed = offset - this.#sentOf(head);
    this.#mark(bookmarkAt(head.number, offset));
    this.bytes -= passed;
    this.#dropSent();
  }

  #mark(bookmark: Bookmark): void {
    const bytes = encodeBookmark(bookmark);
    writeSync(this.#bookmarkFile, bytes, 0, bytes.length, 0);
    this.#bookmark = bookmark;
    this.#unsynced.add(this.#bookmarkFile);
  }

  /** A power cut may leave the bookmark ahead of a segment's end. */
  #sentOf({ number, bytes }: Segment): number {
    const { segment, from } = this.#bookmark;
    if (number === segment) return Math.min(from, bytes);
    return number < segment ? bytes : 0;
  }

  #dropSent(): void {
    for (let head = this.#segments[0]; head && head !== this.#tail; head = this.#segments[0]) {
      if (this.#sentOf(head) < head.bytes) return;
      this.#segments.shift();
      this.#release(head);
      rmSync(this.#pathOf(head.number), { force: true });
    }
  }

  #roll(): void {
    const number = this.#lastNumber + 1;
    const segment = { number, bytes: 0, file: openSync(this.#pathOf(number), "w+") };
    if (this.#tail) this.#release(this.#tail);
    this.#lastNumber = number;
    this.#tail = segment;
    this.#segments.push(segment);
    this.#dropSent();
    this.#around.flusher.flushFolder(this.#folder);
  }

  #release(segment: Segment): void {
    if (segment.file === undefined) return;
    this.#unsynced.delete(segment.file);
    this.#around.flusher.flushAndClose(segment.file);
    segment.file = undefined;
  }

  #fileOf(segment: Segment): number {
    segment.file ??= openSync(this.#pathOf(segment.number), "r+");
    return segment.file;
  }

  #pathOf(number: number): string {
    return join(this.#folder, `${String(number).padStart(10, "0")}.log`);
  }
}

function readAt(file: number, position: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafe(length);
  return bytes.subarray(0, readSync(file, bytes, 0, length, position));
}
