import { type AxisArchive, reasonOf, StoreError } from "@raceway/store";
import { type AxisInput, type AxisTwin, countInto } from "@raceway/twin";
import type { Logger } from "pino";
import { Subject } from "rxjs";

const LOG_INTERVAL_US = 10e6;

/** An axis's pipeline, between its source and its rows in the store. */
export class MonitoredAxis {
  readonly twin: AxisTwin;
  readonly archive: AxisArchive;
  /** It has had an input since the last commit. */
  unsaved = true;
  lastRejection: { reason: string; atUs: number } | undefined;
  readonly #log: Logger;
  readonly #inputs = new Subject<AxisInput>();
  #fault: { error: unknown } | undefined;
  #loggedAtUs = Number.NEGATIVE_INFINITY;
  #unlogged = 0;

  constructor(twin: AxisTwin, archive: AxisArchive, log: Logger) {
    this.twin = twin;
    this.archive = archive;
    this.#log = log;
    twin.recordWaveforms();
    this.#connect();
  }

  /** Throws only when the store cannot be read. Any other fault costs this input, and no other. */
  take(input: AxisInput): void {
    this.unsaved = true;
    this.#inputs.next(input);
    if (!this.#fault) return;
    const { error } = this.#fault;
    this.#connect();
    if (error instanceof StoreError || input.type === "rejected" || input.type === "end") throw error;
    this.noteRejection(`Raceway failed on it: ${reasonOf(error)}`, input.receivedUs ?? 0);
    this.take({ type: "rejected", count: 1, receivedUs: input.receivedUs });
  }

  noteRejection(reason: string, nowUs: number): void {
    this.lastRejection = { reason, atUs: nowUs };
    if (Math.abs(nowUs - this.#loggedAtUs) < LOG_INTERVAL_US) {
      this.#unlogged++;
      return;
    }
    const others = this.#unlogged > 0 ? ` (and ${this.#unlogged} more since the last line)` : "";
    this.#log.warn({ axis: this.twin.axis.id }, `Rejected a message${others}: ${reason}`);
    this.#loggedAtUs = nowUs;
    this.#unlogged = 0;
  }

  #connect(): void {
    this.#fault = undefined;
    this.#inputs.pipe(countInto(this.twin)).subscribe({
      error: (error) => {
        this.#fault = { error };
      },
    });
  }
}
