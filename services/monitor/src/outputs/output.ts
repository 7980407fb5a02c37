import { setTimeout as sleep } from "node:timers/promises";
import { reasonOf } from "@raceway/config";
import type { LinkStatus } from "@raceway/telemetry";
import { BehaviorSubject } from "rxjs";
import type { AxisCondition } from "./condition.ts";

const FIRST_RETRY_MS = 250;

/** A way out to the plant. It holds only the latest condition of each axis, and keeps trying for ever. */
export abstract class Output {
  readonly status$ = new BehaviorSubject<LinkStatus>({ state: "connecting", detail: "Starting." });
  protected readonly stopping = new AbortController();
  readonly #longestRetryMs: number;
  #running: Promise<void> | undefined;

  constructor(longestRetryMs: number) {
    this.#longestRetryMs = longestRetryMs;
  }

  /** Returns at once, whatever the state of the other end. */
  abstract show(condition: AxisCondition): void;

  /** One try. It resolves once `stopping` has fired, and otherwise rejects with the reason in plain words. */
  protected abstract serve(): Promise<void>;

  start(): void {
    this.#running = this.#keepTrying();
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await this.#running;
    this.status$.complete();
  }

  protected report(status: LinkStatus): void {
    const { state, detail } = this.status$.value;
    if (status.state !== state || status.detail !== detail) this.status$.next(status);
  }

  async #keepTrying(): Promise<void> {
    const { signal } = this.stopping;
    for (let retryMs = FIRST_RETRY_MS; !signal.aborted; retryMs = Math.min(2 * retryMs, this.#longestRetryMs)) {
      const startedMs = performance.now();
      try {
        await this.serve();
      } catch (error) {
        if (signal.aborted) return;
        this.report({ state: "down", detail: `${reasonOf(error).replace(/\.$/, "")}. Trying again.` });
      }
      if (performance.now() - startedMs > 3 * this.#longestRetryMs) retryMs = FIRST_RETRY_MS;
      await sleep(retryMs, undefined, { signal }).catch(() => undefined);
    }
  }
}
