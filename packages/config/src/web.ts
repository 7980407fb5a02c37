import { z } from "zod";
import type { Key } from "./faults.ts";
import type { ConfigDraft } from "./schema.ts";
import type { PlantSpec } from "./spec.ts";

export type WebSpec = object;

export const webSchema = z.strictObject({}).describe("How the dashboard and the API are served");

export function resolveWeb(_config: ConfigDraft, _key: Key, _plant: PlantSpec, _folder: string): WebSpec | undefined {
  return undefined;
}
