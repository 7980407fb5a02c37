import { onTestFinished } from "vitest";
import type { LinkStatus, Source } from "./source.ts";

export const TOPIC = "raceway/x/telemetry";
const START_MS = 1_766_208_000_000;

/** A sample that carries its number as its force. */
export function sample(number: number) {
  return JSON.stringify({ time: START_MS + number, position: 0, force: number });
}

/** Starts a source for the running test, and records what it gives. While `fault` is set, nothing can be kept. */
export async function watch(source: Source, fault?: string) {
  const seen = {
    fault,
    refusals: 0,
    numbers: [] as number[],
    rejected: [] as string[],
    statuses: [] as LinkStatus[],
    status: () => seen.statuses.at(-1)!,
  };
  onTestFinished(() => source.stop());
  source.status$.subscribe((status) => seen.statuses.push(status));
  await source.start((given) => {
    if (seen.fault) {
      seen.refusals++;
      throw new Error(seen.fault);
    }
    for (const delivery of [given].flat()) {
      if ("frame" in delivery) seen.numbers.push(...delivery.frame.columns.force!);
      else if ("rejected" in delivery) seen.rejected.push(delivery.rejected);
    }
  });
  return seen;
}
