import { type Cluster, type Partition, storedAxes } from "@raceway/cluster";
import { type AxisSpec, InputError, type PlantSpec, placementOf } from "@raceway/config";
import type { FleetStore } from "@raceway/store";
import { addTo } from "../grouping.ts";
import type { WorkerSurroundings } from "../held-partition.ts";

const MOST_NAMED = 10;
/** Less than a commit may take to show a new axis anyway. */
const READING_KEPT_MS = 5000;

/** Places in the list of axes. */
const indexes = new WeakMap<PlantSpec, { byId: Map<string, number>; byPartition: Map<unknown, number[]> }>();
const readings = new WeakMap<PlantSpec, Promise<Map<string, Partition>>>();

/** A partition's share of a configuration. */
export interface Share {
  axes: AxisSpec[];
  /** Those that are counted, by each id that a record may give them. A spool may be older than a renaming. */
  counted: Map<string, { id: string; site: string }>;
}

/** Rejects with an `InputError` if the configuration would part an axis from its history. */
export async function checkPlacements(cluster: Cluster, plant: PlantSpec): Promise<void> {
  const stored = await storedAxes(cluster);
  const faults = plant.axes.flatMap((axis) => {
    const { id, formerId } = axis;
    if (formerId !== undefined && formerId !== id && stored.has(id) && stored.has(formerId)) {
      return `Axis ${id} has formerId: ${formerId}, but the cluster holds a history under each of the two ids, and they cannot be merged. Remove formerId, or choose an id that has not been used.`;
    }
    const [home, placed] = [homeOf(axis, stored), placementOf(plant.cluster, id)?.partition];
    return home === undefined || home === placed ? [] : misplaced(axis, home, placed);
  });
  const more = faults.length > MOST_NAMED ? [`The same goes for ${faults.length - MOST_NAMED} more axes.`] : [];
  if (faults.length > 0) throw new InputError([...faults.slice(0, MOST_NAMED), ...more].join("\n"));
}

/**
 * An axis that is placed away from its history is counted nowhere. It stays with the partition that stores it, so that
 * its alarms stand when the configuration has been mended.
 */
export async function shareOf(
  { cluster, log }: Pick<WorkerSurroundings, "cluster" | "log">,
  plant: PlantSpec,
  partition: Partition,
  store: FleetStore,
): Promise<Share> {
  const local = new Map(store.axisIds().map((id) => [id, partition]));
  const share: Share = { axes: [], counted: new Map() };
  let everywhere: Map<string, Partition> | undefined;
  for (const axis of candidatesOf(plant, partition, local.keys())) {
    const placement = placementOf(plant.cluster, axis.id);
    let home = homeOf(axis, local);
    if (home === undefined && placement?.partition === partition) {
      everywhere ??= await storedLately(cluster, plant);
      const stored = homeOf(axis, everywhere);
      home = stored ?? partition;
    }
    if (home === undefined) continue;
    if (home === partition) share.axes.push(axis);
    if (home !== placement?.partition) {
      log.error({ axis: axis.id }, `${misplaced(axis, home, placement?.partition)} Until then it is not counted.`);
      continue;
    }
    for (const id of [axis.id, axis.formerId ?? axis.id]) share.counted.set(id, { id: axis.id, site: placement.site });
  }
  return share;
}

/** Those that are placed in the partition or stored in it, in the configuration's order. */
function candidatesOf(plant: PlantSpec, partition: Partition, storedIds: Iterable<string>): AxisSpec[] {
  let index = indexes.get(plant);
  if (!index) {
    index = { byId: new Map(), byPartition: new Map() };
    for (const [place, { id, formerId = id }] of plant.axes.entries()) {
      index.byId.set(id, place).set(formerId, place);
      addTo(index.byPartition, placementOf(plant.cluster, id)?.partition, place);
    }
    indexes.set(plant, index);
  }
  const { byId, byPartition } = index;
  const places = new Set([
    ...(byPartition.get(partition) ?? []),
    ...[...storedIds].flatMap((id) => byId.get(id) ?? []),
  ]);
  return [...places].sort((a, b) => a - b).map((place) => plant.axes[place] as AxisSpec);
}

/** It takes every partition's head, so the partitions that take up one configuration together share a reading. */
function storedLately(cluster: Cluster, plant: PlantSpec): Promise<Map<string, Partition>> {
  let reading = readings.get(plant);
  if (!reading) {
    reading = storedAxes(cluster);
    readings.set(plant, reading);
    const forget = (): boolean => readings.delete(plant);
    reading.then(() => setTimeout(forget, READING_KEPT_MS).unref(), forget);
  }
  return reading;
}

function homeOf({ id, formerId = id }: AxisSpec, stored: Map<string, Partition>): Partition | undefined {
  return stored.get(id) ?? stored.get(formerId);
}

function misplaced({ id }: AxisSpec, home: Partition, placed: number | undefined): string {
  return `Axis ${id} has its history in partition ${home}, but the configuration places it in partition ${placed}, where it would start from zero. Give the axis partition: ${home}.`;
}
