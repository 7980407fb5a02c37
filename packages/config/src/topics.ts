import { type AxisSpec, SIGNAL_NAMES } from "./spec.ts";

export function filterProblem(filter: string): string | undefined {
  const levels = filter.split("/");
  if (levels.some((level, at) => /[+#]/.test(level) && level !== "+" && !(level === "#" && at === levels.length - 1))) {
    return "has a misplaced wildcard. + stands for one whole level and # for all the last ones, as in plant/+/x/#.";
  }
  if (filter.startsWith("$")) return "starts with $, which brokers keep for themselves. Name the axis's own topic.";
  if (levels[0] === "spBv1.0") return "is a Sparkplug topic. Use a source of type sparkplug, and device.";
  return filter.length > 1000 ? "is over 1,000 characters long. Use a shorter topic." : undefined;
}

/** The filters on which an axis's values arrive. None, unless it is on an MQTT source. */
export function dataFiltersOf({ topic, signals }: AxisSpec): string[] {
  if (topic === undefined) return [];
  if (!signals) return [topic];
  return [...new Set(SIGNAL_NAMES.flatMap((name) => (signals[name] ? [signals[name].topic ?? topic] : [])))];
}

/** Industrial Edge sends data on `ie/d/j/simatic/v1/APP/dp/r/…`, and its names on `ie/m/j/simatic/v1/APP/dp`. */
export function metadataTopicOf(dataTopic: string): string | undefined {
  const levels = dataTopic.split("/");
  if (levels[0] !== "ie" || levels[1] !== "d") return undefined;
  const rest = levels.slice(2, 7);
  return rest.length === 5 || rest.at(-1) === "#" ? ["ie", "m", ...rest].join("/") : undefined;
}

export function metadataFiltersOf(axis: AxisSpec): string[] {
  if (axis.metadataTopic !== undefined) return [axis.metadataTopic];
  return [...new Set(dataFiltersOf(axis).flatMap((filter) => metadataTopicOf(filter) ?? []))];
}
