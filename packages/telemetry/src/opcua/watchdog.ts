import { Explained } from "./failures.ts";

const TICK_MS = 100;

/**
 * Ends a session that has gone silent. It counts its own ticks, so that neither a step of the clock nor a stall of this
 * process looks like silence.
 */
export class Watchdog {
  patienceMs: number;
  readonly #timer: NodeJS.Timeout;
  #silentMs = 0;

  constructor(patienceMs: number, expire: (reason: Error) => void) {
    this.patienceMs = patienceMs;
    this.#timer = setInterval(() => {
      this.#silentMs += TICK_MS;
      if (this.#silentMs >= this.patienceMs)
        expire(new Explained(`it has not answered for ${this.patienceMs / 1000} s`));
    }, TICK_MS);
  }

  feed(): void {
    this.#silentMs = 0;
  }

  stop(): void {
    clearInterval(this.#timer);
  }
}
