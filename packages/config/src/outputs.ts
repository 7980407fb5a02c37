import { z } from "zod";
import { type Key, listOf } from "./faults.ts";
import { count, text } from "./fields.ts";
import type { ConfigDraft } from "./schema.ts";
import type { AxisSpec, PlantSpec } from "./spec.ts";
import { dataFiltersOf, metadataFiltersOf } from "./topics.ts";

const DEFAULT_PREFIX = "raceway-out";
const DEFAULT_OPCUA_PORT = 4840;
/** Below the prefix, as filters. */
const PUBLISHED = ["online", "heartbeat", "axes/+", "axes/+/+", "axes/+/+/+"];

/** What goes back out to the plant. An output that is left out is off. */
export interface OutputsSpec {
  mqtt?: MqttOutputSpec;
  opcua?: { port: number };
}

export interface MqttOutputSpec {
  /** A key of `sources`, of type mqtt. Left out: the embedded broker. */
  source?: string;
  prefix: string;
  clientId?: string;
}

function prefixProblem(prefix: string): string | undefined {
  const advice = `Write it like plant1/${DEFAULT_PREFIX}.`;
  if (/[+#]/.test(prefix)) return `has a wildcard, and nothing can be published to one. ${advice}`;
  if (/^(\$|spBv1\.0(\/|$))/.test(prefix)) return `is kept for the broker or for Sparkplug. ${advice}`;
  if (prefix.endsWith("/")) return "ends with a slash. Remove it.";
  return prefix.length > 200 ? `is over 200 characters long. ${advice}` : undefined;
}

export const outputsSchema = z
  .strictObject({
    mqtt: z
      .strictObject({
        source: text("The source of type mqtt whose broker is used; left out, the embedded broker"),
        prefix: text(`What every topic starts with; left out, ${DEFAULT_PREFIX}`, prefixProblem),
        clientId: text("The MQTT client id, which must not be the source's; left out, one is made and kept"),
      })
      .partial()
      .describe("Retained topics with each axis's life, lubrication and alarms"),
    opcua: z
      .strictObject({ port: count("The port, on the monitor's loopback address", DEFAULT_OPCUA_PORT, [1, 65_535]) })
      .partial()
      .describe("A read-only OPC UA server with each part's life, lubrication and health"),
  })
  .partial();

/** Whether some topic matches both. Either may be a plain topic. */
export function filtersOverlap(one: string, other: string): boolean {
  const [a, b] = [one.split("/"), other.split("/")];
  for (let level = 0; level < Math.max(a.length, b.length); level++) {
    if (a[level] === "#" || b[level] === "#") return true;
    if (a[level] === undefined || b[level] === undefined) return false;
    if (a[level] !== b[level] && a[level] !== "+" && b[level] !== "+") return false;
  }
  return true;
}

/** The topics that an axis reads, on whichever broker: two names may be one broker, and brokers may be bridged. */
export function inputFiltersOf(axis: AxisSpec): string[] {
  return [...dataFiltersOf(axis), ...metadataFiltersOf(axis)];
}

export function resolveOutputs(config: ConfigDraft, key: Key, plant: PlantSpec): OutputsSpec | undefined {
  const { mqtt, opcua } = config.outputs ?? {};
  if (!mqtt && !opcua) return undefined;
  const spec = mqtt && { ...mqtt, prefix: mqtt.prefix ?? DEFAULT_PREFIX };
  if (spec) checkBroker(spec, key.at("mqtt"), config, plant);
  if (spec && (mqtt.prefix || !key.at("mqtt").at("prefix").given)) checkPrefix(spec, key.at("mqtt"), plant);
  return { mqtt: spec, opcua: opcua && { port: opcua.port ?? DEFAULT_OPCUA_PORT } };
}

function checkBroker({ source, clientId }: MqttOutputSpec, key: Key, config: ConfigDraft, plant: PlantSpec): void {
  if (source === undefined) return;
  const drafts = config.sources ?? {};
  const type = Object.hasOwn(drafts, source) ? (drafts[source]?.type ?? "mqtt") : undefined;
  if (type !== "mqtt") {
    const brokers = Object.keys(drafts).filter((name) => drafts[name]?.type === "mqtt");
    const advice = brokers.length > 0 ? `Use ${listOf(brokers)}` : "Add one of type mqtt";
    const problem = type ? `is of type ${type}` : "is not under sources";
    key.at("source").refuse(`${problem}. ${advice}, or remove the key to use the embedded broker.`);
  }
  const url = plant.sources[source]?.url;
  const isTaken = Object.values(plant.sources).some(
    (other) => other.url === url && "clientId" in other && clientId !== undefined && other.clientId === clientId,
  );
  if (isTaken) key.at("clientId").refuse("is in use on this broker, which would drop each in turn. Choose another.");
}

function checkPrefix({ prefix }: MqttOutputSpec, key: Key, plant: PlantSpec): void {
  const isFed = (filter: string): boolean => PUBLISHED.some((below) => filtersOverlap(filter, `${prefix}/${below}`));
  for (const axis of plant.axes) {
    const filter = inputFiltersOf(axis).find(isFed);
    if (filter === undefined) continue;
    key
      .at("prefix")
      .fault(
        `what is published under ${prefix} would be read back by axis ${axis.id}, whose topic is ${filter}. Choose another prefix, or narrow that topic.`,
      );
    return;
  }
}
