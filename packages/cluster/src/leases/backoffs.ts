import type { Partition } from "../subjects.ts";
import type { Tenure } from "./tenure.ts";

const FIRST_MS = 1000;
const LONGEST_MS = 60_000;

/** How long a worker leaves alone the partitions that have failed on it. */
export class Backoffs {
  readonly #pauses = new Map<Partition, { ms: number; untilMs: number }>();

  /** Gives the pause, which doubles for as long as each try fails soon. */
  noteFailure({ partition, beganMs }: Tenure): number {
    const nowMs = performance.now();
    const beforeMs = nowMs - beganMs < LONGEST_MS ? this.#pauses.get(partition)?.ms : undefined;
    const ms = beforeMs === undefined ? FIRST_MS : Math.min(2 * beforeMs, LONGEST_MS);
    this.#pauses.set(partition, { ms, untilMs: nowMs + ms });
    return ms;
  }

  isPaused(partition: Partition): boolean {
    return performance.now() < (this.#pauses.get(partition)?.untilMs ?? 0);
  }
}
