import { setTimeout as sleep } from "node:timers/promises";
import type { Following } from "../../fleet/fleet-view.ts";

/** A page that is loaded again must not cost a snapshot of the whole fleet. */
const LINGER_BEATS = 30;
/** After this long, a follower starts with what there is. */
const FIRST_WAIT_MS = 2000;

/** Keeps something running while anyone needs it, and a little longer. */
export class Demand {
  readonly #start: () => Promise<unknown>;
  readonly #end: () => void;
  readonly #followers = new Set<object>();
  #started: Promise<void> | undefined;
  #idleBeats = 0;

  constructor(start: () => Promise<unknown>, end: () => void) {
    this.#start = start;
    this.#end = end;
  }

  follow(): Following {
    const follower = {};
    this.#followers.add(follower);
    this.#idleBeats = 0;
    this.#started ??= briefly(this.#start());
    return { heard: this.#started, stop: () => void this.#followers.delete(follower) };
  }

  beat(): void {
    if (!this.#started || this.#followers.size > 0 || ++this.#idleBeats < LINGER_BEATS) return;
    this.#started = undefined;
    this.#end();
  }
}

export async function briefly(work: Promise<unknown>): Promise<void> {
  await Promise.race([work, sleep(FIRST_WAIT_MS, undefined, { ref: false })]);
}
