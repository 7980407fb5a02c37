import { createHash } from "node:crypto";
import { join } from "node:path";
import type { PlantSpec } from "@raceway/config";
import {
  type BrokerAccess,
  EmbeddedBroker,
  MqttSource,
  OpcuaSource,
  type Source,
  SparkplugSource,
} from "@raceway/telemetry";

export interface PlantSources {
  /** By the `source` of an axis, which is undefined for the embedded broker. */
  all: Map<string | undefined, Source>;
  embedded: EmbeddedBroker | undefined;
}

/** The sources that the axes use. None is started yet. */
export function sourcesOf(
  plant: PlantSpec,
  storeId: string,
  broker: { host: string; port: number; access?: BrokerAccess },
  dataFolder: string,
): PlantSources {
  const all = new Map<string | undefined, Source>();
  const folderOf = (name: string): string => join(dataFolder, "mqtt", name);
  const unsourced = plant.axes.filter((axis) => axis.source === undefined);
  const publishesHere = plant.outputs?.mqtt !== undefined && plant.outputs.mqtt.source === undefined;
  const hostsHere = Object.values(plant.sources).some(({ type, url }) => type === "sparkplug" && url === undefined);
  const embedded =
    unsourced.length > 0 || publishesHere || hostsHere
      ? new EmbeddedBroker({
          ...broker,
          axes: unsourced,
          folder: folderOf("embedded"),
          outputPrefix: plant.outputs?.mqtt?.prefix,
        })
      : undefined;
  if (embedded) all.set(undefined, embedded);
  for (const [name, spec] of Object.entries(plant.sources)) {
    const axes = plant.axes.filter((axis) => axis.source === name);
    if (axes.length === 0) continue;
    if (spec.type === "opcua") all.set(name, new OpcuaSource({ name, spec, axes, dataFolder, others: all.values() }));
    if (spec.type === "sparkplug")
      all.set(name, new SparkplugSource({ name, spec, axes, clientId: clientIdOf(storeId, name), embedded }));
    if (spec.type === "mqtt")
      all.set(name, new MqttSource({ name, spec, axes, clientId: clientIdOf(storeId, name), folder: folderOf(name) }));
  }
  return { all, embedded };
}

/** The same after a restart, so that the broker keeps its queue. Every broker must accept 23 letters and digits. */
export function clientIdOf(storeId: string, source: string): string {
  return `raceway${createHash("sha256").update(`${storeId} ${source}`).digest("hex").slice(0, 16)}`;
}
