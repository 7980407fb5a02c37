import { appendFile, mkdir, readdir, readFile, rename, rm, stat } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { constants, gunzip, gzip } from "node:zlib";
import { reasonOf } from "@raceway/config";
import { POLICIES, type Point, type Policy, policyOf } from "./point.ts";

/** Small enough that reading one and making its lines holds up nothing. */
const BATCH_POINTS = 500;
/** While the disk cannot be written. */
const MOST_POINTS_IN_MEMORY = 20_000;
const FILE_NAME = /^(\d{12})-(telemetry|history)-(\d+)\.jsonl\.gz$/;

/** The points of one request. Its file is a gzip member for each append, of a line for each point. */
export interface Batch {
  number: number;
  policy: Policy;
  count: number;
  bytes: number;
  /** More may be appended. */
  isOpen?: boolean;
  /** In place of a file that could not be written. */
  points?: Point[];
}

export type Loss = (reason: "overflow" | "damaged", count: number, policy: Policy) => void;

/** Points on their way to InfluxDB, in files that outlast a restart. All of its I/O is off the main thread. */
export class PointBuffer {
  limitBytes = Number.POSITIVE_INFINITY;
  /** Why the folder cannot be used, while it cannot. */
  fault: string | undefined;
  readonly #folder: string;
  readonly #lose: Loss;
  /** Their loss has been counted. */
  readonly #damaged = new WeakSet<Batch>();
  /** The oldest first. */
  #batches: Batch[] = [];
  #lastNumber = 0;
  #underWay: Batch | undefined;
  #queue: Promise<unknown>;

  constructor(folder: string, lose: Loss) {
    this.#folder = folder;
    this.#lose = lose;
    this.#queue = this.#list().catch((error) => {
      if (error.code !== "ENOENT") this.fault = reasonOf(error);
    });
  }

  get count(): number {
    return total(this.#batches, "count");
  }

  get bytes(): number {
    return total(this.#batches, "bytes");
  }

  add(points: Point[]): Promise<void> {
    return this.#inTurn(async () => {
      for (const policy of POLICIES) {
        const waiting = points.filter((point) => policyOf(point) === policy);
        while (waiting.length > 0) await this.#append(policy, waiting);
      }
      await this.#trim();
    });
  }

  /** Lends the oldest batch, or the oldest but `skipped`, until `settle`. */
  take(skipped?: Batch): Promise<{ batch: Batch; points: Point[] } | undefined> {
    return this.#inTurn(async () => {
      const batch = this.#batches.find((one) => one !== skipped) ?? this.#batches[0];
      if (!batch) return undefined;
      batch.isOpen = false;
      const points = batch.points ?? (await this.#read(batch));
      this.#underWay = batch;
      return { batch, points };
    });
  }

  settle(batch: Batch, isDone: boolean): Promise<void> {
    return this.#inTurn(async () => {
      this.#underWay = undefined;
      if (isDone) await this.#remove(batch);
    });
  }

  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#queue.then(work);
    this.#queue = result.catch(() => undefined);
    return result;
  }

  #pathOf({ number, policy, count }: Batch): string {
    return join(this.#folder, `${String(number).padStart(12, "0")}-${policy}-${count}.jsonl.gz`);
  }

  async #list(): Promise<void> {
    for (const name of (await readdir(this.#folder)).sort()) {
      const [, number, policy, count] = FILE_NAME.exec(name) ?? [];
      if (!number) continue;
      const { size } = await stat(join(this.#folder, name));
      this.#lastNumber = Number(number);
      this.#batches.push({ number: Number(number), policy: policy as Policy, count: Number(count), bytes: size });
    }
  }

  /** Takes from `waiting` as many as fit into one batch. */
  async #append(policy: Policy, waiting: Point[]): Promise<void> {
    const last = this.#batches.findLast((one) => one.policy === policy);
    const batch: Batch = last?.isOpen ? last : { number: ++this.#lastNumber, policy, count: 0, bytes: 0 };
    const points = waiting.splice(0, BATCH_POINTS - batch.count);
    const count = batch.count + points.length;
    const bytes = await promisify(gzip)(points.map((point) => `${JSON.stringify(point)}\n`).join(""));
    try {
      await mkdir(this.#folder, { recursive: true });
      await appendFile(this.#pathOf(batch), bytes, { flush: true });
      await rename(this.#pathOf(batch), this.#pathOf({ ...batch, count }));
    } catch (error) {
      this.fault = reasonOf(error);
      batch.isOpen = false;
      this.#batches.push({ number: ++this.#lastNumber, policy, count: points.length, bytes: 0, points });
      if (batch !== last) await rm(this.#pathOf(batch)).catch(() => undefined);
      return;
    }
    this.fault = undefined;
    if (batch !== last) this.#batches.push(batch);
    batch.count = count;
    batch.bytes += bytes.length;
    // Batches are dropped whole, so none may be much of the limit.
    batch.isOpen = count < BATCH_POINTS && batch.bytes < this.limitBytes / 10;
  }

  /** A power cut may have torn the file's end. What comes before that is good. */
  async #read(batch: Batch): Promise<Point[]> {
    const points: Point[] = [];
    try {
      const bytes = await readFile(this.#pathOf(batch));
      const text = await promisify(gunzip)(bytes, { finishFlush: constants.Z_SYNC_FLUSH });
      for (const line of text.toString().split("\n").slice(0, -1)) points.push(JSON.parse(line));
    } catch (error) {
      // These pass, and say nothing of the file.
      if (/^E[MN]FILE$/.test((error as NodeJS.ErrnoException).code ?? "")) throw error;
    }
    if (points.length < batch.count && !this.#damaged.has(batch)) {
      this.#damaged.add(batch);
      this.#lose("damaged", batch.count - points.length, batch.policy);
    }
    return points;
  }

  async #trim(): Promise<void> {
    const inMemory = (): Batch[] => this.#batches.filter(({ points }) => points);
    let dropped = true;
    while (dropped && total(inMemory(), "count") > MOST_POINTS_IN_MEMORY) dropped = await this.#dropOneOf(inMemory());
    dropped = true;
    while (dropped && this.bytes > this.limitBytes) {
      dropped = await this.#dropOneOf(this.#batches.filter(({ points }) => !points));
    }
  }

  async #dropOneOf(batches: Batch[]): Promise<boolean> {
    const idle = batches.filter((batch) => batch !== this.#underWay);
    const batch = idle.find(({ policy }) => policy === "telemetry") ?? idle[0];
    if (!batch) return false;
    await this.#remove(batch);
    this.#lose("overflow", batch.count, batch.policy);
    return true;
  }

  async #remove(batch: Batch): Promise<void> {
    this.#batches = this.#batches.filter((one) => one !== batch);
    if (batch.points) return;
    await rm(this.#pathOf(batch), { force: true }).catch((error) => {
      this.fault = reasonOf(error);
    });
  }
}

function total(batches: Batch[], figure: "count" | "bytes"): number {
  return batches.reduce((sum, batch) => sum + batch[figure], 0);
}
