import type { ReadOptions } from "@raceway/telemetry";

/** A bar on standard error. */
export function progressBar(_label: string): Required<Pick<ReadOptions, "onProgress">> & { done(): void } {
  return { onProgress: () => undefined, done: () => undefined };
}
