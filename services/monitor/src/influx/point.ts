import type { AxisSpec } from "@raceway/config";

/** The retention policies. Life and events go into `history`, which outlives telemetry. */
export const POLICIES = ["telemetry", "history"] as const;
export type Policy = (typeof POLICIES)[number];

/** A time before this is in the wrong unit, and InfluxDB's own end in 2262. */
const EARLIEST_US = Date.UTC(1980, 0) * 1000;
const LATEST_US = Date.UTC(2200, 0) * 1000;

export interface Reading {
  measurement: "telemetry" | "life" | "lubrication" | "events";
  timeUs: number;
  /** Keeps apart events that share their tags and their microsecond, which InfluxDB would take for one. */
  serial?: number;
  tags: Record<string, string | null | undefined>;
  /** Every number is written as a float, so a field's type never depends on its value. */
  fields: Record<string, number | string | boolean | null | undefined>;
}

/** A reading as it is buffered and sent. */
export interface Point {
  measurement: Reading["measurement"];
  /** Nanoseconds since 1970. */
  timestamp: string;
  tags: Record<string, string>;
  fields: Record<string, number | string | boolean>;
}

export function axisTags(axis: AxisSpec): Reading["tags"] {
  return { axis: axis.id, machine: axis.machine };
}

export function policyOf({ measurement }: Point): Policy {
  return measurement === "telemetry" ? "telemetry" : "history";
}

export function hasPlausibleTime({ timeUs }: Reading): boolean {
  return timeUs >= EARLIEST_US && timeUs < LATEST_US;
}

/** Without what is unknown. Undefined if nothing is known. */
export function pointOf({ measurement, timeUs, serial = 0, ...reading }: Reading): Point | undefined {
  const fields: Point["fields"] = {};
  for (const [name, value] of Object.entries(reading.fields)) {
    if (value === null || value === undefined || (typeof value === "number" && !Number.isFinite(value))) continue;
    fields[name] = value;
  }
  if (Object.keys(fields).length === 0) return undefined;
  const tags: Point["tags"] = {};
  for (const [name, value] of Object.entries(reading.tags)) if (value) tags[name] = asTag(value);
  return { measurement, timestamp: `${Math.round(timeUs)}${String(serial % 1000).padStart(3, "0")}`, tags, fields };
}

/** An id stays as it is. A machine's name is free text, and becomes a word that needs no escape in a line or a query. */
function asTag(text: string): string {
  return text
    .normalize()
    .slice(0, 64)
    .replace(/[^\p{L}\p{M}\p{N}_-]+/gu, "-");
}
