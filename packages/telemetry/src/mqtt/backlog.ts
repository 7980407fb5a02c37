const WINDOW_MS = 200;
/** A queue drains far faster than this, and live traffic is taken to be slower. */
const MESSAGES_IN_A_WINDOW = 60;
const LONGEST_MS = 60_000;

/** Tells the messages that waited at the broker from live ones. MQTT marks neither, but a queue comes first, and fast. */
export class Backlog {
  #startMs: number | undefined;
  #windowMs = 0;
  #count = 0;

  /** `isEarly`: the session was resumed, and the broker has not answered the subscriptions yet. */
  includes(atMs: number, isEarly: boolean): boolean {
    if (isEarly) {
      this.#startMs = this.#windowMs = atMs;
    } else if (this.#startMs !== undefined && atMs - this.#windowMs > WINDOW_MS) {
      const isDraining = this.#count / (atMs - this.#windowMs) >= MESSAGES_IN_A_WINDOW / WINDOW_MS;
      if (!isDraining || atMs - this.#startMs > LONGEST_MS) this.#startMs = undefined;
      this.#windowMs = atMs;
      this.#count = 0;
    }
    this.#count++;
    return this.#startMs !== undefined;
  }
}
