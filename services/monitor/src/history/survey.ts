import { setTimeout as wait } from "node:timers/promises";
import type { Store } from "@raceway/store";
import type { FleetSurroundings } from "../surroundings.ts";

/** Five years of an axis take some 30 ms to read, so this is a few percent of a core and of the disk. */
const PAUSE_MS = 1000;

/** Looks for damage in what the start had no time to check, and stops the monitor on any. Gives what ends it. */
export function surveyLedger(
  store: Store,
  { fleet, log }: Pick<FleetSurroundings, "fleet" | "log">,
  pauseMs = PAUSE_MS,
): () => Promise<void> {
  const stopping = new AbortController();
  const { signal } = stopping;
  const run = async (): Promise<void> => {
    do await wait(pauseMs, undefined, { signal });
    while (await store.surveyStep());
    log.info("The ledger's history has been read through, and no damage was met.");
  };
  const running = store.isCheckedWhole ? undefined : run().catch((error) => signal.aborted || fleet.fail(error));
  return async () => {
    stopping.abort();
    await running;
  };
}
