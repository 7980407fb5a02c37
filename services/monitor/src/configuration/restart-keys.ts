import { isDeepStrictEqual } from "node:util";
import type { ClusterSpec, PlantSpec } from "@raceway/config";

/** The keys that choose the kind of process and its listeners, which are opened once. */
const FIXED_AT_START: Record<string, (plant: PlantSpec) => unknown> = {
  "web.tls": ({ web }) => Boolean(web?.tls),
  "web.tls.mqttPort": ({ web }) => web?.tls?.mqttPort,
  "web.tls.keepPlainMqtt": ({ web }) => Boolean(web?.tls?.keepPlainMqtt),
  cluster: ({ cluster }) => Boolean(cluster),
};

/** Keys that await a restart while the rest of the file applies. */
export function changedSinceStart(atStart: PlantSpec, plant: PlantSpec): string[] {
  return Object.entries(FIXED_AT_START).flatMap(([key, read]) => (read(plant) === read(atStart) ? [] : [key]));
}

/** The cluster's own settings that differ. The axes' placements follow from them, so none of such a file may apply. */
export function changedClusterSettings({ cluster: before }: PlantSpec, { cluster: after }: PlantSpec): string[] {
  if (!before || !after) return before === after ? [] : ["cluster"];
  const keys = Object.keys({ ...before, ...after }) as (keyof ClusterSpec)[];
  return keys.flatMap((key) =>
    key === "placements" || isDeepStrictEqual(before[key], after[key]) ? [] : [`cluster.${key}`],
  );
}
