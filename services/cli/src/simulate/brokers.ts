import { readFile } from "node:fs/promises";
import type { AxisSpec, PlantSpec, SourceSpec } from "@raceway/config";
import type { Broker } from "@raceway/simulators";

const EMBEDDED_BROKER = "mqtt://127.0.0.1:1883";

export interface Destination {
  broker: Broker;
  axes: AxisSpec[];
}

/** The axes by the broker that they publish to. A source's credentials never go to the `override`. */
export async function destinations(plant: PlantSpec, axes: AxisSpec[], override?: string): Promise<Destination[]> {
  if (override !== undefined) return [{ broker: { url: override }, axes }];
  const names = [...new Set(axes.map((axis) => axis.source))];
  return Promise.all(
    names.map(async (name) => {
      const source = name === undefined ? undefined : plant.sources[name];
      const broker = source ? await brokerOf(source) : { url: EMBEDDED_BROKER };
      return { broker, axes: axes.filter((axis) => axis.source === name) };
    }),
  );
}

async function brokerOf({ url, username, password, protocolVersion, tls = {} }: SourceSpec): Promise<Broker> {
  const [ca, cert, key] = await Promise.all([tls.ca, tls.cert, tls.key].map((path) => path && readFile(path, "utf8")));
  return { url, username, password, protocolVersion, tls: { ca, cert, key } };
}
