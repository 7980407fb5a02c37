// Siemens Industrial Edge's databus. Values carry ids, which mean what the connector's latest metadata says.
import { isObject, type JsonObject, objectsIn, type Reading, type Shape, toNumber, toText } from "./message.ts";

export interface Tag {
  name: string;
  periodUs?: number;
}

export interface Metadata {
  version?: string;
  /** For each data topic, its tags by id. */
  topics: Map<string, Map<string, Tag>>;
}

const holdsValues = ({ vals }: JsonObject): boolean =>
  Array.isArray(vals) && vals.every((one) => isObject(one) && "id" in one);

/** Each reading is named by its id. */
export const siemensEdge: Shape = {
  fits: (json) => holdsValues(json) || objectsIn(json.records).some(holdsValues),

  read(json) {
    if (!Array.isArray(json.vals) && !Array.isArray(json.records)) return undefined;
    const readings = [json, ...objectsIn(json.records)].flatMap((record) =>
      objectsIn(record.vals).map(({ id, val, ts, qc }): Reading => {
        const flaw = ["has bad quality", "has uncertain quality"][toNumber(qc) ?? 3];
        return { name: toText(id) ?? "", value: val, time: ts ?? record.ts, flaw };
      }),
    );
    const count = toNumber(json.seq);
    return { format: "siemens-edge", readings, sequences: count === undefined ? [] : [["", count]] };
  },
};

/** The version of the metadata that a data message goes by, where the connector states it. */
export function versionNeededBy(json: JsonObject): string | undefined {
  return toText(json.mdHashVer);
}

/** Nothing, when it is no metadata. */
export function readMetadata(json: JsonObject): Metadata | undefined {
  const topics: Metadata["topics"] = new Map();
  for (const { topic, dataPointDefinitions } of objectsIn(json.connections).flatMap(({ dataPoints }) =>
    objectsIn(dataPoints),
  )) {
    const tags = topics.get(toText(topic) ?? "") ?? new Map<string, Tag>();
    topics.set(toText(topic) ?? "", tags);
    for (const { id, name, acquisitionCycleInMs } of objectsIn(dataPointDefinitions)) {
      const periodUs = 1000 * (toNumber(acquisitionCycleInMs) ?? 0);
      tags.set(toText(id) ?? "", { name: toText(name) ?? "", periodUs: periodUs > 0 ? periodUs : undefined });
    }
  }
  return topics.size > 0 ? { version: toText(json.hashVersion), topics } : undefined;
}

/** A bridge may have put a prefix before the topic that the connector knows. */
export function tagsOn({ topics }: Metadata, topic: string): Map<string, Tag> | undefined {
  return topics.get(topic) ?? [...topics].find(([declared]) => topic.endsWith(`/${declared}`))?.[1];
}

export function named(readings: Reading[], tags: Map<string, Tag>): Reading[] {
  return readings.map((reading) => ({ ...reading, ...tags.get(reading.name) }));
}
