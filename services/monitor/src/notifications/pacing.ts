import { SECOND_US } from "@raceway/twin";
import type { Fault } from "./faults.ts";

/** Alarms with one cause come close together, and are gathered until there is a pause. */
const PAUSE_US = 3 * SECOND_US;
const LONGEST_GATHERING_US = 10 * SECOND_US;
/** Once this many events have been sent within the span, the next message waits for the span. */
const FLOOD_EVENTS = 5;
const FLOOD_SPAN_US = 60 * SECOND_US;
const FIRST_RETRY_US = 5 * SECOND_US;
const LONGEST_RETRY_US = 300 * SECOND_US;
/** Frequent tries with a wrong password would lock the account. */
const SETUP_RETRY_US = 900 * SECOND_US;
const LONGEST_RETRY_AFTER_US = 3600 * SECOND_US;

interface Wait {
  fromUs: number;
  forUs: number;
}

/** A clock that steps back ends a wait, rather than stretching it. */
function lasts(wait: Wait | undefined, nowUs: number): wait is Wait {
  return wait !== undefined && nowUs >= wait.fromUs && nowUs < wait.fromUs + wait.forUs;
}

/** When a channel may send its next message. */
export class Pacing {
  #gathering: Wait | undefined;
  #flood: Wait | undefined;
  #retry: Wait | undefined;
  #sent: { atUs: number; events: number }[] = [];
  #failures = 0;
  /** The channel works, but for some recipients. */
  #isDeferred = false;

  isDue(nowUs: number): boolean {
    return ![this.#gathering, this.#flood, this.#retry].some((wait) => lasts(wait, nowUs));
  }

  nextTryUs(nowUs: number): number | undefined {
    return lasts(this.#retry, nowUs) ? this.#retry.fromUs + this.#retry.forUs : undefined;
  }

  arrived(nowUs: number): void {
    const fromUs = this.#gathering?.fromUs ?? nowUs;
    this.#gathering = { fromUs, forUs: Math.min(nowUs - fromUs + PAUSE_US, LONGEST_GATHERING_US) };
    if (this.#isDeferred) this.#retry = undefined;
  }

  /** What was gathered is on its way, or no longer wanted. */
  taken(): void {
    this.#gathering = undefined;
  }

  delivered(events: number, nowUs: number): void {
    this.mended();
    this.#sent = this.#sent.filter(({ atUs }) => Math.abs(nowUs - atUs) < FLOOD_SPAN_US);
    this.#sent.push({ atUs: nowUs, events });
    const total = this.#sent.reduce((sum, sent) => sum + sent.events, 0);
    if (total >= FLOOD_EVENTS) this.#flood = { fromUs: nowUs, forUs: FLOOD_SPAN_US };
  }

  failed({ kind, retryAfterMs = 0 }: Fault, nowUs: number): void {
    const backOffUs = Math.min(FIRST_RETRY_US * 2 ** this.#failures++, LONGEST_RETRY_US);
    const askedUs = Math.min(retryAfterMs * 1000, LONGEST_RETRY_AFTER_US);
    this.#retry = { fromUs: nowUs, forUs: Math.max(kind === "setup" ? SETUP_RETRY_US : backOffUs, askedUs) };
    this.#isDeferred = kind === "deferred";
  }

  mended(): void {
    this.#failures = 0;
    this.#retry = undefined;
    this.#isDeferred = false;
  }
}
