import { metadataTopicOf, type PayloadFormat } from "@raceway/config";
import { counted } from "@raceway/twin";
import type { SurveyedTopic, SurveyedValue } from "../payloads/survey.ts";
import type { Entry, Group } from "./group.ts";

const FORMAT_NAMES: Record<PayloadFormat, string> = {
  json: "JSON",
  kepware: "Kepware IoT Gateway",
  "opcua-pubsub": "OPC UA PubSub JSON",
  "siemens-edge": "Siemens Industrial Edge",
  beckhoff: "Beckhoff TwinCAT IoT",
  telegraf: "Telegraf JSON",
  "line-protocol": "line protocol",
  value: "one value a topic",
};

function shown(value: unknown): Entry["value"] {
  if (Array.isArray(value))
    return value.map((each) => (each === null || Number.isNaN(Number(each)) ? null : Number(each)));
  return typeof value === "object" || value === undefined ? null : (value as number | string | boolean);
}

function entryOf({ name, where, value, flaw }: SurveyedValue): Entry {
  const entry = { from: name, value: flaw ? null : shown(value), note: flaw };
  if (!where) return entry;
  const tags = Object.entries(where).map(([key, tag]) => `${key}=${tag}`);
  return { ...entry, label: `${tags.join(",")}/${name}`, keys: { from: name, where } };
}

function heardText({ messages }: SurveyedTopic): string {
  return messages === 0 ? "only a retained message, which is never counted" : counted(messages, "message");
}

function topicGroup(heard: SurveyedTopic): Group {
  const { topic, format, isTimed, time, metadataTopic, fault, values } = heard;
  const lacksNames = format === "siemens-edge" && !metadataTopic;
  const facts = [
    format && FORMAT_NAMES[format],
    heardText(heard),
    values.length > 0 && !isTimed && (format === "json" ? "without a time, which it needs" : "without times"),
    lacksNames && "by id, as its metadata was not heard",
  ];
  const isUnusual = metadataTopic && metadataTopic !== metadataTopicOf(topic);
  return {
    title: `${topic}: ${facts.filter(Boolean).join(", ")}.${fault ? ` ${fault}` : ""}`,
    axisKeys: isUnusual ? { topic, metadataTopic } : { topic },
    time,
    entries: values.map(entryOf),
  };
}

/** The topics of one value that share a folder are one axis's, as a rule. */
function folderGroups(topics: SurveyedTopic[]): Group[] {
  const groups = new Map<string, Group>();
  for (const heard of topics) {
    const { topic, isTimed, values } = heard;
    const folder = topic.slice(0, topic.lastIndexOf("/") + 1);
    const group = groups.get(folder) ?? {
      title: `${folder}+: ${FORMAT_NAMES.value}.`,
      axisKeys: { topic: `${folder}+` },
      entries: [],
    };
    groups.set(folder, group);
    for (const value of values) {
      const note = [value.flaw, heardText(heard), !isTimed && "without a time"].filter(Boolean).join(", ");
      group.entries.push({ ...entryOf(value), from: topic.slice(folder.length), note });
    }
  }
  return [...groups.values()];
}

export function topicGroups(topics: SurveyedTopic[]): Group[] {
  return [
    ...topics.filter(({ format }) => format !== "value").map(topicGroup),
    ...folderGroups(topics.filter(({ format }) => format === "value")),
  ];
}
