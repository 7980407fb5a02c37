import { firstOf } from "@raceway/config";
import { deviceGroups, type Group, type Publish, SparkplugSurvey, type SurveyedDevice } from "@raceway/telemetry";
import { type Command, InvalidArgumentError } from "commander";
import type { BrowseRequest, Listing } from "./listing.ts";
import type { TopicListener } from "./mqtt.ts";

const MOST_NAMED = 20;

function addNode(node: string, nodes: string[] = []): string[] {
  if (/^[^/+#]+\/[^/+#]+$/.test(node)) return [...nodes, node];
  throw new InvalidArgumentError("Give an edge node as GROUP/NODE.");
}

export function addSparkplugOptions(command: Command): void {
  command
    .option("--rebirth", "Sparkplug: ask each edge node that is heard to send its births again")
    .option("--rebirth-node <group/node>", "Sparkplug: ask this one, which may be silent; may be repeated", addNode);
}

export function sparkplugListener({ url, options }: BrowseRequest): TopicListener {
  const { rebirth = false, rebirthNode = [] } = options as { rebirth?: boolean; rebirthNode?: string[] };
  const survey = new SparkplugSurvey();
  let publish: Publish | undefined;
  const ask = (node: string): void => {
    const request = survey.rebirthOf(node);
    if (request) publish?.(request);
  };
  return {
    claims: (topic) => topic.startsWith("spBv1.0/"),
    opened: (send) => {
      publish = send;
      for (const node of rebirthNode) ask(node);
    },
    hear: (topic, payload, isRetained) => {
      const unborn = isRetained ? undefined : survey.hear(topic, payload);
      if (unborn && rebirth && publish) ask(unborn);
    },
    listing: (): Listing | undefined => {
      const devices = survey.finish();
      if (devices.length === 0) return undefined;
      const groups = deviceGroups(devices);
      const notes = notesOf(devices, groups, rebirth || rebirthNode.length > 0);
      if (survey.isFull)
        notes.push("There are too many devices or metrics to list. Narrow them with --topic 'spBv1.0/GROUP/+/NODE/#'.");
      return { source: { type: "sparkplug", url }, groups, notes };
    },
  };
}

function notesOf(devices: SurveyedDevice[], groups: Group[], hasAsked: boolean): string[] {
  const notes = devices.flatMap(({ path, problem }) => (problem ? [`${path}: ${problem}.`] : [])).slice(0, MOST_NAMED);
  const unborn = devices
    .filter(({ metrics }) => !metrics)
    .map(({ path, isDead }) => (isDead ? `${path} (offline)` : path));
  if (unborn.length > 0) {
    const names = firstOf(unborn, MOST_NAMED);
    const advice = hasAsked
      ? "Check the name, that this user may publish NCMD, and that the node obeys it."
      : "Add --rebirth to ask for one, or restart the node while this listens.";
    notes.push(`No birth came from ${names}, and only a birth names the metrics. ${advice}`);
  }
  if (groups.some(({ entries }) => entries.some(({ value }) => Array.isArray(value)))) {
    notes.push("An array is read as a block of samples. Give its axis samplePeriod, the time between them.");
  }
  if (groups.length > 0) {
    notes.push(
      "After each start, the monitor counts from a node's next birth. With requestRebirth: true on the source, it asks for one.",
    );
  }
  return notes;
}
