import type { InfluxReport } from "@raceway/api";
import { SECOND_US } from "@raceway/twin";
import type { Logger } from "pino";

const LOG_INTERVAL_US = 60 * SECOND_US;

type DropReason = keyof InfluxReport["dropped"];
type Told = Pick<InfluxReport, "state" | "detail" | "since" | "lastWriteAt" | "written" | "dropped" | "lastError">;

/** How the writing goes, for people: it counts since the monitor started, and logs what changes. */
export class WriterStatus {
  readonly told: Told;
  readonly #nowUs: () => number;
  readonly #log: Logger;
  readonly #loggedAtUs = new Map<DropReason, number>();

  constructor(nowUs: () => number, log: Logger) {
    this.#nowUs = nowUs;
    this.#log = log;
    const dropped = { overflow: 0, rejected: 0, damaged: 0 };
    const link = { state: "connecting", detail: "", since: this.#now() } as const;
    this.told = { ...link, lastWriteAt: null, written: 0, dropped, lastError: null };
  }

  connecting(): void {
    this.#enter("connecting", "Waiting for the first write.");
  }

  wrote(count: number): void {
    if (this.told.state === "down") this.#log.info("InfluxDB takes points again.");
    this.#enter("up", "Writing telemetry, life and events.");
    this.told.written += count;
    this.told.lastWriteAt = this.#now();
  }

  failed(message: string): void {
    const detail = `${message} Points wait in the buffer.`;
    if (detail !== this.told.detail) this.#log.warn(`InfluxDB cannot be written to. ${detail}`);
    this.#enter("down", detail);
    this.told.lastError = { at: this.#now(), message };
  }

  dropped(reason: DropReason, count: number, cause: string): void {
    const message = `Dropped ${count} ${count === 1 ? "point" : "points"}. ${cause}`;
    this.told.dropped[reason] += count;
    this.told.lastError = { at: this.#now(), message };
    if (Math.abs(this.#nowUs() - (this.#loggedAtUs.get(reason) ?? 0)) < LOG_INTERVAL_US) return;
    this.#loggedAtUs.set(reason, this.#nowUs());
    this.#log.warn({ dropped: { ...this.told.dropped } }, `InfluxDB: ${message}`);
  }

  #enter(state: Told["state"], detail: string): void {
    if (state !== this.told.state) this.told.since = this.#now();
    Object.assign(this.told, { state, detail });
  }

  #now(): string {
    return new Date(this.#nowUs() / 1000).toISOString();
  }
}
