import type { InfluxSpec } from "@raceway/config";
import { SECOND_US } from "@raceway/twin";
import { Connection, InfluxFault } from "./connection.ts";
import { setUpDatabase } from "./database-setup.ts";
import type { Point, Policy } from "./point.ts";
import type { Batch, PointBuffer } from "./point-buffer.ts";
import type { WriterStatus } from "./writer-status.ts";

const LONGEST_BACKOFF_SECONDS = 15;
const LONGEST_WAIT_SECONDS = 600;
/** An admin may have made the policies, or granted more, since. */
const SETUP_INTERVAL_US = 600 * SECOND_US;
const TRIES_BEFORE_SUSPICION = 3;
const MISSING = /(database|retention policy) not found/;

/** Empties the buffer into one server, the oldest batch first. Each point ends up written, rejected or kept. */
export class Sender {
  readonly #spec: InfluxSpec;
  readonly #buffer: PointBuffer;
  readonly #status: WriterStatus;
  readonly #nowUs: () => number;
  readonly #connection: Connection;
  /** Those that are missing and could not be made. */
  readonly #missingPolicies = new Set<Policy>();
  #setupRemark: string | undefined;
  #setUpAtUs = Number.NEGATIVE_INFINITY;
  #failures = 0;
  #pause = { fromUs: 0, seconds: 0 };
  /** A batch that keeps getting HTTP 500. It is given up only if the server takes another meanwhile. */
  #suspect: { batch: Batch; tries: number; isAlone: boolean } | undefined;
  #sending: Promise<void> | undefined;
  #isClosed = false;

  constructor(spec: InfluxSpec, buffer: PointBuffer, status: WriterStatus, nowUs: () => number) {
    this.#spec = spec;
    this.#buffer = buffer;
    this.#status = status;
    this.#nowUs = nowUs;
    this.#connection = new Connection(spec);
  }

  remarks(): string[] {
    const fallbacks = [...this.#missingPolicies].map(
      (policy) =>
        `There is no retention policy "${policy}", so its points go into the database's default policy. An admin of InfluxDB can create it.`,
    );
    return this.#setupRemark ? [this.#setupRemark, ...fallbacks] : fallbacks;
  }

  /** Resolves when the buffer is empty, or the server has failed. */
  send(): Promise<void> {
    this.#sending ??= this.#drain().finally(() => {
      this.#sending = undefined;
    });
    return this.#sending;
  }

  /** What was under way stays in the buffer. */
  async close(): Promise<void> {
    this.#isClosed = true;
    this.#connection.close();
    await this.#sending?.catch(() => undefined);
  }

  async #drain(): Promise<void> {
    if (Math.abs(this.#nowUs() - this.#pause.fromUs) < this.#pause.seconds * SECOND_US) return;
    try {
      if (Math.abs(this.#nowUs() - this.#setUpAtUs) >= SETUP_INTERVAL_US) await this.#setUp();
      while (!this.#isClosed && (await this.#sendOldest())) this.#failures = 0;
    } catch (error) {
      if (!(error instanceof InfluxFault)) throw error;
      if (this.#isClosed) return;
      const backoff = Math.min(2 ** this.#failures++, LONGEST_BACKOFF_SECONDS);
      const seconds = Math.max(backoff, Math.min(error.retryAfterSeconds, LONGEST_WAIT_SECONDS));
      this.#pause = { fromUs: this.#nowUs(), seconds };
      const advice = MISSING.test(error.said) ? " Raceway may not create it: ask an admin of InfluxDB to." : "";
      this.#status.failed(error.message + advice);
    }
  }

  async #setUp(): Promise<void> {
    try {
      if (this.#spec.create) await setUpDatabase(this.#connection, this.#spec);
      this.#setupRemark = undefined;
    } catch (error) {
      const { status, message } = error as InfluxFault;
      if (status === undefined || status === 401 || status === 429 || status > 500) throw error;
      const cause = status === 403 ? "That needs an admin of InfluxDB." : message;
      this.#setupRemark = `The database and its retention policies could not be set up. ${cause} With create: false, Raceway does not try.`;
    }
    this.#missingPolicies.clear();
    this.#setUpAtUs = this.#nowUs();
  }

  /** False if there was none. */
  async #sendOldest(): Promise<boolean> {
    const suspect = this.#suspect;
    const isOnTrial = suspect && suspect.tries >= TRIES_BEFORE_SUSPICION && !suspect.isAlone;
    const taken = await this.#buffer.take(isOnTrial ? suspect.batch : undefined);
    if (!taken) return false;
    const { batch, points } = taken;
    let isDone = true;
    try {
      if (points.length > 0) await this.#writeSettingUp(points, batch.policy);
      if (isOnTrial && batch !== suspect.batch) suspect.isAlone = true;
      else this.#suspect = undefined;
    } catch (error) {
      const isInternal = error instanceof InfluxFault && error.status === 500 && !MISSING.test(error.said);
      if (isInternal && suspect?.batch === batch && suspect.isAlone) {
        this.#suspect = undefined;
        this.#status.dropped("rejected", points.length, error.message);
        return true;
      }
      isDone = false;
      if (!isInternal) this.#suspect = undefined;
      else if (suspect?.batch === batch) suspect.tries++;
      else if (!isOnTrial) this.#suspect = { batch, tries: 1, isAlone: false };
      throw error;
    } finally {
      await this.#buffer.settle(batch, isDone);
    }
    return true;
  }

  async #writeSettingUp(points: Point[], policy: Policy): Promise<void> {
    const isStoppedBy = async (cause: RegExp): Promise<boolean> => {
      try {
        await this.#write(points, this.#missingPolicies.has(policy) ? undefined : policy);
        return false;
      } catch (error) {
        if (error instanceof InfluxFault && cause.test(error.said)) return true;
        throw error;
      }
    };
    if (!(await isStoppedBy(MISSING))) return;
    const missing = [...this.#missingPolicies];
    await this.#setUp();
    if (!(await isStoppedBy(/retention policy not found/))) return;
    for (const one of [...missing, policy]) this.#missingPolicies.add(one);
    await this.#write(points, undefined);
  }

  async #write(points: Point[], policy: Policy | undefined): Promise<void> {
    try {
      await this.#connection.write(points, policy);
      this.#status.wrote(points.length);
    } catch (error) {
      if (!(error instanceof InfluxFault)) throw error;
      if (error.status === 413 && points.length > 1) {
        const half = Math.ceil(points.length / 2);
        await this.#write(points.slice(0, half), policy);
        return this.#write(points.slice(half), policy);
      }
      if (!isFinal(error)) throw error;
      const rejected = Math.min(points.length, Number(/dropped=(\d+)/.exec(error.said)?.[1]) || points.length);
      if (rejected < points.length) this.#status.wrote(points.length - rejected);
      this.#status.dropped("rejected", rejected, error.message);
    }
  }
}

/** Sending these points again would get the same answer. A proxy's 400, or that of a TLS port, is not about them. */
function isFinal({ status, said }: InfluxFault): boolean {
  if (status === 413 || /field type conflict|partial write/.test(said)) return true;
  return (status === 400 || status === 422) && said !== "" && !MISSING.test(said);
}
