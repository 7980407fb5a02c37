import { reasonOf } from "@raceway/config";
import { type AxisArchive, StoreError } from "@raceway/store";
import { type AxisInput, type AxisTwin, countInto } from "@raceway/twin";
import type { Logger } from "pino";
import { Subject } from "rxjs";

const LOG_INTERVAL_US = 10e6;

/** An axis's pipeline, between its source and its rows in the store. */
export class MonitoredAxis {
  readonly archive: AxisArchive;
  /** It has had an input since the last commit. */
  unsaved = true;
  lastRejection: { reason: string; atUs: number } | undefined;
  /** Changes each time that waiting samples are released from outside. The journal keeps it, for `replay`. */
  turn: 0 | 1 = 0;
  readonly #twin: AxisTwin;
  readonly #log: Logger;
  readonly #inputs = new Subject<AxisInput>();
  #fault: { error: unknown } | undefined;
  /** A release broke off halfway, perhaps for a caller who cannot stop the monitor. The twin must never be committed. */
  #breakdown: { error: unknown } | undefined;
  #loggedAtUs = Number.NEGATIVE_INFINITY;
  #unlogged = 0;

  constructor(twin: AxisTwin, archive: AxisArchive, log: Logger) {
    this.#twin = twin;
    this.archive = archive;
    this.#log = log;
    twin.recordWaveforms();
    this.#connect();
  }

  /** With every sample counted that it has been given, so that nobody sees or changes a twin that is behind. */
  get twin(): AxisTwin {
    this.release();
    return this.#twin;
  }

  get waitingSamples(): number {
    return this.#twin.joiner.length;
  }

  /** A small frame may wait for more, until `release`. Throws only when the store cannot be read. */
  take(input: AxisInput): void {
    this.unsaved = true;
    const { joiner } = this.#twin;
    if (input.type === "frame" && input.receivedUs !== undefined && joiner.join(input.frame, input.receivedUs)) return;
    if (joiner.length > 0) this.#count(joiner.release());
    this.#count(input);
  }

  /** Cuts the frames where they were cut before, which gives alarms the same order and ids. */
  replay(input: AxisInput, turn: 0 | 1 | undefined): void {
    if (turn !== this.turn) this.release();
    this.turn = turn ?? 0;
    this.take(input);
  }

  /** Counts the samples that wait. */
  release(): void {
    if (this.#breakdown) throw this.#breakdown.error;
    if (this.waitingSamples === 0) return;
    this.turn = this.turn === 0 ? 1 : 0;
    try {
      this.#count(this.#twin.joiner.release());
    } catch (error) {
      this.#breakdown = { error };
      throw error;
    }
  }

  /** A fault that is not the store's costs this input, and no other. */
  #count(input: AxisInput): void {
    this.#inputs.next(input);
    if (!this.#fault) return;
    const { error } = this.#fault;
    this.#connect();
    if (error instanceof StoreError || input.type === "rejected" || input.type === "end") throw error;
    this.noteRejection(`Raceway failed on it: ${reasonOf(error)}`, input.receivedUs ?? 0);
    this.#count({ type: "rejected", count: 1, receivedUs: input.receivedUs });
  }

  noteRejection(reason: string, nowUs: number): void {
    this.lastRejection = { reason, atUs: nowUs };
    if (Math.abs(nowUs - this.#loggedAtUs) < LOG_INTERVAL_US) {
      this.#unlogged++;
      return;
    }
    const others = this.#unlogged > 0 ? ` (and ${this.#unlogged} more since the last line)` : "";
    this.#log.warn({ axis: this.#twin.axis.id }, `Rejected a message${others}: ${reason}`);
    this.#loggedAtUs = nowUs;
    this.#unlogged = 0;
  }

  #connect(): void {
    this.#fault = undefined;
    this.#inputs.pipe(countInto(this.#twin)).subscribe({
      error: (error) => {
        this.#fault = { error };
      },
    });
  }
}
