import { readFile } from "node:fs/promises";
import {
  type AxisSpec,
  dataFiltersOf,
  InputError,
  type MqttSourceSpec,
  type PlantSpec,
  type SignalName,
} from "@raceway/config";
import { type Broker, EdgeNode, JsonLink, type Link, type LinkOptions, type Tag } from "@raceway/simulators";
import { messageWriter, tagsOf } from "./fields.ts";
import { opcuaStation } from "./opcua-station.ts";

const EMBEDDED_BROKER = "mqtt://127.0.0.1:1883";

/** One simulated PLC: the axes that share a connection, an edge node or a server. */
export interface Station {
  /** In the order of the link's channels. */
  axes: AxisSpec[];
  open(options: LinkOptions): Promise<Link>;
  describe(address: string): string;
}

export interface StationOptions {
  /** Takes the place of every broker. A source's credentials never go to it. */
  broker?: string;
  /** For `broker`, and for the embedded broker. A source with a url has its own. */
  login?: Pick<Broker, "username" | "password">;
  arrays?: boolean;
  signalsOf(axis: AxisSpec): SignalName[];
}

export interface Wiring {
  axis: AxisSpec;
  tags: Tag[];
  arrays: boolean;
}

export async function stationsOf(plant: PlantSpec, axes: AxisSpec[], options: StationOptions): Promise<Station[]> {
  const sourceOf = ({ source }: AxisSpec) => (source === undefined ? undefined : plant.sources[source]);
  const groups = new Map<string, AxisSpec[]>();
  for (const axis of axes) {
    const source = sourceOf(axis);
    const key = source?.type === "opcua" ? source.url : JSON.stringify([axis.source, axis.device?.split("/", 2)]);
    groups.set(key, [...(groups.get(key) ?? []), axis]);
  }
  if (options.arrays && axes.every((axis) => (sourceOf(axis)?.type ?? "mqtt") === "mqtt")) {
    throw new InputError("--arrays is for axes on Sparkplug and OPC UA. JSON always comes in blocks, so leave it out.");
  }
  return Promise.all(
    [...groups.values()].map(async (group) => {
      const sources = group.map(sourceOf);
      const [source] = sources;
      if (source?.type === "opcua") return opcuaStation(sources as (typeof source)[], wire(group, options));
      const { broker: url = source?.url === undefined ? EMBEDDED_BROKER : undefined } = options;
      const broker = url === undefined ? await brokerOf(source) : { url, ...options.login };
      return source?.type === "sparkplug"
        ? edgeStation(broker, wire(group, options))
        : jsonStation(broker, group, options);
    }),
  );
}

/** A variable that several axes read, such as a temperature, is written by the first of them. */
function wire(axes: AxisSpec[], { arrays = false, signalsOf }: StationOptions): Wiring[] {
  const taken = new Set<string>();
  return axes.map((axis) => {
    if (arrays && axis.sampling.period === undefined) {
      throw new InputError(
        `${axis.id}: --arrays needs the time between an array's samples. Add samplePeriod to the axis.`,
      );
    }
    const keyOf = ({ name }: Tag): string => JSON.stringify([axis.device, name]);
    const tags = tagsOf(axis, signalsOf(axis)).filter((tag) => !taken.has(keyOf(tag)) && taken.add(keyOf(tag)));
    if (tags.length === 0)
      throw new InputError(`${axis.id} reads only what another axis does. Choose one with --axis.`);
    return { axis, tags, arrays };
  });
}

function jsonStation(broker: Broker, axes: AxisSpec[], { signalsOf }: StationOptions): Station {
  const channels = axes.map((axis) => {
    const [filter = "", ...others] = dataFiltersOf(axis);
    const { format = "json" } = axis;
    if (format !== "json" || others.length > 0) {
      throw new InputError(
        `${axis.id}: the simulator publishes Raceway's own JSON on one topic, not ${others.length > 0 ? "a topic for each signal" : format}. Remove ${others.length > 0 ? "the signals' topics" : "format"} in a copy of the file, or choose another axis with --axis.`,
      );
    }
    return {
      topic: filter.replace(/[+#]/g, "simulator"),
      tags: tagsOf(axis, signalsOf(axis)),
      encode: messageWriter(axis),
    };
  });
  return {
    axes,
    open: (options) => JsonLink.open(broker, channels, options),
    describe: (address) => `Publishing ${axes.map(({ id }) => id).join(", ")} to ${address}.`,
  };
}

function edgeStation(broker: Broker, wirings: Wiring[]): Station {
  const axes = wirings.map(({ axis }) => axis);
  const [group = "", node = ""] = axes[0]?.device?.split("/") ?? [];
  const channels = wirings.map(({ axis, tags, arrays }) => ({ device: axis.device?.split("/")[2], tags, arrays }));
  return {
    axes,
    open: (options) => EdgeNode.open(broker, channels, { ...options, group, node }),
    describe: (address) =>
      `Publishing ${axes.map(({ id }) => id).join(", ")} to ${address}, where every host takes it for the node ${group}/${node}.`,
  };
}

async function brokerOf(source: Partial<Omit<MqttSourceSpec, "type">> = {}): Promise<Broker> {
  const { url = EMBEDDED_BROKER, username, password, protocolVersion, tls = {} } = source;
  const [ca, cert, key] = await Promise.all([tls.ca, tls.cert, tls.key].map((path) => path && readFile(path, "utf8")));
  return { url, username, password, protocolVersion, tls: { ca, cert, key } };
}
