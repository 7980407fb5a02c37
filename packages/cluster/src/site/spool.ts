import { randomBytes } from "node:crypto";
import { mkdirSync, readdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { hashedPartition, InputError, reasonOf } from "@raceway/config";
import { FileFlusher, isDiskFull } from "@raceway/store";
import type { Delivery } from "@raceway/telemetry";
import type { Logger } from "pino";
import { readEntries } from "./entry-reader.ts";
import { EntryWriter } from "./entry-writer.ts";
import { CHUNK_HEAD_BYTES, sealChunk } from "./spool-files.ts";
import { readLabel, type SpoolLabel, writeLabel } from "./spool-label.ts";
import { type QueueSurroundings, SpoolQueue } from "./spool-queue.ts";

/** A chunk is never cut, so this is about the least that a slow line must carry at once. */
const USUAL_CHUNK_BYTES = 32_000;
/** Or a full spool would take and refuse by turns. */
const RESUMES_AT_SHARE = 0.9;
const NOT_ACKNOWLEDGED = ". Nothing more is acknowledged until it can be kept.";
const MOVING = "moving-";

export interface SpoolOptions {
  folder: string;
  limitBytes: number;
  log: Logger;
  /** For a spool that is new. Left out, or where this gives none: a random one. */
  firstId?(): string | undefined;
}

/** Where a site's axes go. */
export interface Arrangement {
  site: string;
  partitions: number;
  axes: { id: string; formerId?: string; partition: number }[];
}

/**
 * What a collector has acknowledged, until it is in the stream: a queue for each partition. An append outlives the process,
 * and after `sync` the power. The caller makes sure that no other process has the folder.
 */
export class Spool {
  /** Why the last append was refused, while that may still hold. */
  fault: string | undefined;
  readonly #options: SpoolOptions;
  readonly #around: QueueSurroundings;
  readonly #queues = new Map<number, SpoolQueue>();
  readonly #writer = new EntryWriter();
  #label: SpoolLabel;
  #partitions = 1;
  #placed = new Map<string, number>();
  #moving: string[];
  #resumesAt = Number.POSITIVE_INFINITY;
  #isClosed = false;

  constructor(options: SpoolOptions, arrangement: Arrangement) {
    const { folder, limitBytes, log } = options;
    this.#options = options;
    const segmentBytes = Math.min(Math.max(limitBytes / 500, 64e3), 16e6);
    this.#around = { flusher: new FileFlusher(), segmentBytes, warn: (message) => log.warn(message) };
    mkdirSync(folder, { recursive: true });
    const label = readLabel(folder);
    this.#label = label ?? { id: options.firstId?.() ?? randomBytes(6).toString("hex"), site: "", partitions: {} };
    const names = readdirSync(folder);
    this.#moving = names.filter((name) => name.startsWith(MOVING)).sort();
    try {
      for (const name of names) if (/^\d+$/.test(name)) this.queueOf(Number(name));
      this.#requireOwn(arrangement);
      this.arrange(arrangement);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  get id(): string {
    return this.#label.id;
  }

  get bytes(): number {
    let bytes = 0;
    for (const queue of this.#queues.values()) bytes += queue.bytes;
    return bytes;
  }

  get oldestUs(): number | undefined {
    const times = [...this.#queues.values()].flatMap(({ oldestUs }) => oldestUs ?? []);
    return times.length > 0 ? Math.min(...times) : undefined;
  }

  /** Those that something waits for. */
  get waiting(): number[] {
    return [...this.#queues].flatMap(([partition, { bytes }]) => (bytes > 0 ? partition : []));
  }

  /** After an `arrange`, it may be another. */
  queueOf(partition: number): SpoolQueue {
    if (this.#isClosed) throw new Error("The collector is stopping.");
    let queue = this.#queues.get(partition);
    if (!queue) {
      queue = new SpoolQueue(join(this.#options.folder, String(partition)), this.#around);
      this.#queues.set(partition, queue);
    }
    return queue;
  }

  holds(queue: SpoolQueue): boolean {
    return !this.#isClosed && [...this.#queues.values()].includes(queue);
  }

  /** What waits follows its axis, so that a wrong `partitions` or `partition` can be mended without loss. */
  arrange({ site, partitions, axes }: Arrangement): void {
    const { folder, log } = this.#options;
    const placed = new Map(
      axes.flatMap(({ id, formerId = id, partition }) => [id, formerId].map((name) => [name, partition])),
    );
    const before = Object.entries(this.#label.partitions);
    const left = new Set(before.flatMap(([id, was]) => ((placed.get(id) ?? was) === was ? [] : was)));
    const gone = before.filter(([id, was]) => !placed.has(id) && this.#queues.get(was)?.bytes).map(([id]) => id);
    for (const [partition, queue] of this.#queues) {
      if (partition < partitions && !(left.has(partition) && queue.bytes > 0)) continue;
      const name = `${MOVING}${String(Number(this.#moving.at(-1)?.slice(MOVING.length) ?? 0) + 1).padStart(6, "0")}`;
      queue.close();
      this.#queues.delete(partition);
      renameSync(join(folder, String(partition)), join(folder, name));
      this.#moving.push(name);
    }
    this.#relabel({ site, partitions: Object.fromEntries(placed) });
    this.#placed = placed;
    this.#partitions = partitions;
    if (gone.length > 0) {
      log.warn(
        `No longer at this site: ${gone.slice(0, 10).join(", ")}${gone.length > 10 ? " and others" : ""}. Any of their samples that wait are still sent, and count only if the workers have those axes.`,
      );
    }
    this.#attempt(() => this.#finishMoving());
  }

  /** Gives the one before, if it was another. */
  noteCluster(cluster: string): string | undefined {
    const before = this.#label.cluster;
    this.#attempt(() => this.#relabel({ cluster }));
    this.#label.cluster = cluster;
    return before === cluster ? undefined : before;
  }

  /** Keeps all of them, or throws. */
  append(deliveries: Delivery[], receivedUs: number): void {
    if (this.#isClosed) throw new Error("The collector is stopping.");
    const isKept = this.#attempt(() => {
      this.#finishMoving();
      this.#write(deliveries, receivedUs, true);
    });
    // Sources put it in a sentence of their own.
    if (!isKept) throw new Error(this.fault?.replace(NOT_ACKNOWLEDGED, ""));
    if (this.fault) this.#options.log.info("The spool takes samples again.");
    this.fault = undefined;
  }

  /** Begins it. What the call before began has been done by the time this returns. */
  sync(): void {
    if (this.#isClosed) return;
    this.#attempt(() => {
      this.#finishMoving();
      for (const queue of this.#queues.values()) queue.sync();
      this.#around.flusher.keepUp();
    });
  }

  close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    for (const queue of this.#queues.values()) queue.close();
    this.#around.flusher.finish();
  }

  #requireOwn({ site, axes }: Arrangement): void {
    const { site: was, partitions } = this.#label;
    if (was === site || was === "" || this.bytes === 0 || axes.some(({ id }) => Object.hasOwn(partitions, id))) return;
    throw new InputError(
      `${this.#options.folder} holds samples of site ${was} that have not been sent. Give site ${site} a folder of its own with --data.`,
    );
  }

  #relabel(changes: Partial<SpoolLabel>): void {
    const label = { ...this.#label, ...changes };
    if (isDeepStrictEqual(label, this.#label)) return;
    writeLabel(this.#options.folder, label);
    this.#label = label;
    this.#around.flusher.flushFolder(this.#options.folder);
  }

  #attempt(work: () => void): boolean {
    try {
      work();
      return true;
    } catch (error) {
      const reason = isDiskFull(error) ? "The collector's disk is full" : reasonOf(error).replace(/\.$/, "");
      const fault = reason + NOT_ACKNOWLEDGED;
      if (fault !== this.fault) this.#options.log.error(fault);
      this.fault = fault;
      return false;
    }
  }

  #write(deliveries: Delivery[], receivedUs: number, isLimited: boolean): void {
    const shares = new Map<SpoolQueue, Delivery[]>();
    for (const delivery of deliveries) {
      const queue = this.queueOf(this.#placed.get(delivery.axis) ?? hashedPartition(delivery.axis, this.#partitions));
      if (!shares.get(queue)?.push(delivery)) shares.set(queue, [delivery]);
    }
    const writer = this.#writer;
    writer.clear();
    const spans = [...shares].map(([queue, share]) => ({
      queue,
      from: writer.length,
      to: this.#chunk(share, receivedUs),
    }));
    if (isLimited) this.#requireRoom(writer.length);
    try {
      for (const { queue, from, to } of spans) queue.write(writer.bytes(from, to));
    } catch (error) {
      for (const queue of this.#queues.values()) queue.retract();
      throw error;
    }
    for (const { queue, from, to } of spans) queue.keep(to - from);
  }

  /** Gives where the chunks end. */
  #chunk(deliveries: Delivery[], receivedUs: number): number {
    const writer = this.#writer;
    let start = writer.skip(CHUNK_HEAD_BYTES);
    const endLargeChunk = (): void => {
      if (writer.length - start < USUAL_CHUNK_BYTES) return;
      sealChunk(writer.bytes(start));
      start = writer.skip(CHUNK_HEAD_BYTES);
    };
    for (const delivery of deliveries) writer.put(delivery, receivedUs, endLargeChunk);
    if (writer.length === start + CHUNK_HEAD_BYTES) writer.skip(-CHUNK_HEAD_BYTES);
    else sealChunk(writer.bytes(start));
    return writer.length;
  }

  /** An empty spool takes anything, or one large message would stop its source for good. */
  #requireRoom(more: number): void {
    const { bytes } = this;
    const { limitBytes } = this.#options;
    const isRefused = bytes > 0 && bytes + more > limitBytes;
    // The source offers the same again, so there must be room for that.
    if (isRefused) this.#resumesAt = Math.max(0, RESUMES_AT_SHARE * limitBytes - more);
    else if (bytes <= this.#resumesAt) this.#resumesAt = Number.POSITIVE_INFINITY;
    if (bytes > this.#resumesAt)
      throw new Error(`The collector's spool is at its spoolLimit of ${limitBytes / 1e6} MB.`);
  }

  /** Ahead of anything new, so that each axis's samples stay in order. */
  #finishMoving(): void {
    for (let name = this.#moving[0]; name !== undefined; name = this.#moving[0]) {
      const folder = join(this.#options.folder, name);
      const queue = new SpoolQueue(folder, this.#around);
      try {
        const next = () => queue.next(USUAL_CHUNK_BYTES, 0, () => ({ spool: "", number: 0 }));
        for (let parcel = next(); parcel; parcel = next()) {
          for (const batch of readEntries(parcel.entries)) this.#write(batch.deliveries, batch.receivedUs, false);
          queue.sent();
        }
      } finally {
        queue.close();
      }
      rmSync(folder, { recursive: true });
      this.#moving.shift();
    }
  }
}
