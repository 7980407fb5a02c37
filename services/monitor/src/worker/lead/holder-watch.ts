import { type AxisSpec, firstOf } from "@raceway/config";
import { STORE_FAULT } from "../../alarms/store-watch.ts";
import type { Fleet } from "../../fleet/fleet.ts";
import type { ClusterView } from "../news/cluster-view.ts";
import { BEAT_MS } from "../news/format.ts";

/** Twice what a takeover may take. */
const UNHELD_S = 30;
const MOST_NAMED = 10;

/** To be called each beat. Raises the monitor's own alarm for axes that no worker counts. The store watch clears it. */
export function watchHolders({ storeWatch, sourceAlarms, nowUs }: Fleet, view: ClusterView): void {
  const book = sourceAlarms.monitorBook;
  const overdue = view.unheardAxes((1000 * UNHELD_S) / BEAT_MS);
  // An alarm that the last lead raised stays until this one has heard every holder.
  const isUnsettled = book.present(STORE_FAULT) !== undefined && view.unheardAxes(0).length > 0;
  storeWatch.hasOtherCause = overdue.length > 0 || isUnsettled;
  if (overdue.length === 0 || storeWatch.fault !== undefined) return;
  book.raise(STORE_FAULT, { severity: "alarm", value: 0, follows: true, describe: () => describe(overdue) }, nowUs());
}

function describe(axes: AxisSpec[]): { message: string; advice: string } {
  const ids = axes.map(({ id }) => id);
  const whose = `${axes.length === 1 ? "axis" : "axes"} ${firstOf(ids, MOST_NAMED)}`;
  return {
    message: `For over ${UNHELD_S} s, no worker has counted wear or watched limits on ${whose}. The samples wait in the stream.`,
    advice:
      "Look in the workers' logs for why the partition is not taken, and check the NATS servers. Counting resumes by itself, with what has waited.",
  };
}
