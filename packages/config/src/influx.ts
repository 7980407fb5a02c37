import { z } from "zod";
import type { Key } from "./faults.ts";
import type { ConfigDraft } from "./schema.ts";

export type InfluxSpec = object;

export const influxSchema = z.strictObject({}).describe("An InfluxDB that telemetry, life and events are written to");

export function resolveInflux(_config: ConfigDraft, _key: Key, _folder: string): InfluxSpec | undefined {
  return undefined;
}
