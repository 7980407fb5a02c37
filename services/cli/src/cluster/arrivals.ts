import type { LedgerCopy } from "@raceway/cluster";
import { firstOf, hashedPartition, InputError, placementOf } from "@raceway/config";
import { type AxisRows, digestOfAxis, hasHistory, type Store } from "@raceway/store";
import type { Move } from "./move.ts";

const MOST_NAMED = 10;

/** An axis on its way from a data folder into a cluster. */
export interface Arrival extends AxisRows {
  /** In the data folder. */
  id: string;
  /** Those that the cluster may have it under. */
  ids: string[];
  isConfigured: boolean;
  partition: number;
  digest: string;
}

/** What a partition has in an arrival's place. */
export interface Occupant {
  key: number;
  /** "itself" is what an earlier run brought, with whatever has been counted on top. */
  is: "itself" | "empty" | "another";
}

export function arrivalsOf(store: Store, { axes, spec }: Move): Arrival[] {
  const stored = store.rows.axes();
  const storedIds = new Set(stored.map(({ id }) => id));
  const configured = new Map(axes.flatMap((axis) => [axis.id, axis.formerId ?? axis.id].map((id) => [id, axis])));
  return stored.map(({ key, id }) => {
    const axis = configured.get(id);
    const ids = [...new Set([axis?.id ?? id, axis?.formerId ?? id])];
    if (ids.filter((one) => storedIds.has(one)).length > 1) {
      throw new InputError(
        `Axis ${ids[0]} has formerId: ${ids[1]}, but the data folder holds a history under each of the two ids, and they cannot be merged. Remove formerId, or choose an id that has not been used. Nothing was moved.`,
      );
    }
    const partition = placementOf(spec, axis?.id ?? id)?.partition ?? hashedPartition(id, spec.partitions);
    const rows = { rows: store.rows, key };
    return { ...rows, id, ids, isConfigured: axis !== undefined, partition, digest: digestOfAxis(rows) };
  });
}

export function occupantsOf({ ids, digest }: Arrival, ledger: LedgerCopy): Occupant[] {
  const { rows } = ledger.store;
  return rows
    .axes()
    .filter(({ id }) => ids.includes(id))
    .map(({ key }) => {
      if (ledger.originsOf(key).includes(digest)) return { key, is: "itself" };
      return { key, is: hasHistory({ rows, key }) ? "another" : "empty" };
    });
}

export function takenAlready(arrivals: Arrival[]): InputError {
  const ids = arrivals.map(({ id }) => id);
  return new InputError(
    `The cluster has other counts or service entries for ${firstOf(ids, MOST_NAMED)}, and two histories cannot be merged.\nIf they are different machines, rename the monitor's with formerId and start it once. If the cluster's counts are only a trial, or the monitor has run since it was moved, choose another cluster.name.`,
  );
}
