export interface Clock {
  /** Milliseconds since 1970. */
  now(): number;
  /** Calls back once, unless the function that it returns is called first. */
  after(delayMs: number, callback: () => void): () => void;
}

export const systemClock: Clock = {
  now: () => Date.now(),
  after(delayMs: number, callback: () => void): () => void {
    const timer = setTimeout(callback, delayMs);
    return () => clearTimeout(timer);
  },
};

/** Resolves after the delay, or as soon as the signal stops it. */
export function pause(clock: Clock, delayMs: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (signal?.aborted) return resolve();
    const resume = (): void => {
      cancel();
      signal?.removeEventListener("abort", resume);
      resolve();
    };
    const cancel = clock.after(delayMs, resume);
    signal?.addEventListener("abort", resume);
  });
}
