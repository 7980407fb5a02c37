import { isObject, type JsonObject, objectsIn, type Reading, type Shape, toText } from "./message.ts";
import { statusFlaw } from "./status-code.ts";

const isMetric = ({ name, fields }: JsonObject): boolean => typeof name === "string" && isObject(fields);

/** Telegraf's JSON: `{"name":…,"fields":{…},"tags":{…},"timestamp":seconds}`, or several under `metrics`. */
export const telegraf: Shape = {
  fits: (json) => isMetric(json) || objectsIn(json.metrics).some(isMetric),

  read(json) {
    if (!Array.isArray(json.metrics) && !isObject(json.fields)) return undefined;
    return { format: "telegraf", readings: [json, ...objectsIn(json.metrics)].flatMap(readingsOfMetric) };
  },
};

export function readingsOfMetric({ name: measurement, fields, tags, timestamp: time }: JsonObject): Reading[] {
  if (!isObject(fields)) return [];
  // Telegraf's OPC UA inputs add the status as a field.
  const flaw = typeof fields.Quality === "string" ? statusFlaw(fields.Quality) : undefined;
  const shared = { tags: isObject(tags) ? tags : undefined, time: time ?? undefined, flaw };
  return Object.entries(fields).map(([name, value]) => ({
    name,
    longName: `${toText(measurement)}.${name}`,
    value,
    ...shared,
  }));
}
