import { reasonOf } from "@raceway/config";
import { type FleetStore, StoreError } from "@raceway/store";
import type { AlarmBook } from "@raceway/twin";
import type { Logger } from "pino";

export const STORE_FAULT = { kind: "store-fault" } as const;
/** The journal is only freed by a commit, so it must leave the room for one: each axis's state, and a waveform. */
const SPARE_BYTES = 4e6;
const SPARE_BYTES_AN_AXIS = 250e3;
/** Sources and commits try again within a second, so a fault that lasts shows itself in this many ticks. */
const STEADY_TICKS = 3;

/** Whether the data folder can be written, as the monitor's own alarm. That is told from memory, and stored later. */
export class StoreWatch {
  /** Why it cannot be written. */
  fault: string | undefined;
  /** Somebody else has raised the alarm, for a cause that lasts. */
  hasOtherCause = false;
  /** Since the start. */
  failures = 0;
  readonly #store: FleetStore;
  readonly #book: AlarmBook;
  readonly #nowUs: () => number;
  readonly #log: Logger;
  #spareBytes = SPARE_BYTES;
  /** How long the journal may grow. Kept, so that a message costs no look at the disk. */
  #journalLimit = Number.POSITIVE_INFINITY;
  #soundTicks = 0;

  constructor(store: FleetStore, book: AlarmBook, nowUs: () => number, log: Logger) {
    this.#store = store;
    this.#book = book;
    this.#nowUs = nowUs;
    this.#log = log;
  }

  keepRoomFor(axes: number): void {
    this.#spareBytes = SPARE_BYTES + axes * SPARE_BYTES_AN_AXIS;
    this.#measure();
  }

  /** Throws if the journal may take no more. */
  requireRoom(): void {
    const error = this.#checkRoom();
    if (error) throw error;
  }

  failed(error: unknown): void {
    const reason = reasonOf(error);
    this.failures++;
    this.#soundTicks = 0;
    this.#measure();
    if (this.fault !== undefined) return;
    this.fault = reason;
    this.#log.error(`The data folder cannot be written: ${reason}`);
    const description = {
      message: `The data folder cannot be written (${reason}). Messages that cannot be kept are not acknowledged, so wear is not being counted and limits are not being watched.`,
      advice:
        "Free some room on its disk, or make it writable. Delete nothing in the data folder. Counting resumes by itself, with what brokers and senders have queued.",
    };
    const condition = { severity: "alarm", value: 0, follows: true, describe: () => description } as const;
    this.#book.raise(STORE_FAULT, condition, this.#nowUs());
  }

  /** To be called once a second, after the commit. */
  tick(): void {
    this.#measure();
    this.#checkRoom();
    if (++this.#soundTicks <= STEADY_TICKS) return;
    if (this.fault !== undefined) this.#log.info("The data folder can be written again.");
    this.fault = undefined;
    if (!this.hasOtherCause) this.#book.clear(STORE_FAULT, this.#nowUs());
  }

  #measure(): void {
    this.#journalLimit = this.#store.journal.bytes + (this.#store.freeBytes() ?? Infinity) - this.#spareBytes;
  }

  /** Having no room counts as a failure. */
  #checkRoom(): StoreError | undefined {
    if (this.#store.journal.bytes < this.#journalLimit) return undefined;
    const error = new StoreError(`its disk is full: under ${Math.ceil(this.#spareBytes / 1e6)} MB are free`);
    this.failed(error);
    return error;
  }
}
