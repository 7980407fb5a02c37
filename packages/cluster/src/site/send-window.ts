const LEAST_BYTES = 32_000;
const MOST_BYTES = 4e6;
/** What is under way should take this long, so that pings and questions behind it are still answered in time. */
const TARGET_MS = 2000;
/** A line may let a short burst through faster than it can keep up. */
const MOST_GROWTH = 4;

/** Shares a line of unknown speed among the partitions, in the order in which they ask. */
export class SendWindow {
  /** The most that should be on its way to the server. */
  bytes = LEAST_BYTES;
  readonly #steadyMs: () => number;
  readonly #waiting: (() => void)[] = [];
  #underWay = 0;

  constructor(steadyMs = (): number => performance.now()) {
    this.#steadyMs = steadyMs;
  }

  /** `send` is called when there is room. It calls `leaving` with its size, and what that gives once the server has it. */
  enter<Result>(send: (leaving: (bytes: number) => () => void) => Promise<Result>): Promise<Result> {
    return new Promise((resolve) => {
      this.#waiting.push(() => resolve(send((bytes) => this.#leaving(bytes))));
      this.#letIn();
    });
  }

  #leaving(bytes: number): () => void {
    this.#underWay += bytes;
    const [ahead, startMs] = [this.#underWay, this.#steadyMs()];
    return () => {
      const growth = Math.min(TARGET_MS / (this.#steadyMs() - startMs), MOST_GROWTH);
      const fitting = growth >= 1 ? Math.max(this.bytes, ahead * growth) : Math.min(this.bytes, ahead * growth);
      this.bytes = Math.min(Math.max(fitting, LEAST_BYTES), MOST_BYTES);
      this.#underWay -= bytes;
      this.#letIn();
    };
  }

  #letIn(): void {
    while (this.#underWay < this.bytes && this.#waiting.length > 0) this.#waiting.shift()?.();
  }
}
