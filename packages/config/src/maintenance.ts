import { z } from "zod";
import type { Key } from "./faults.ts";
import type { ConfigDraft } from "./schema.ts";
import type { PlantSpec } from "./spec.ts";

export type MaintenanceSpec = object;

export const maintenanceSchema = z
  .strictObject({})
  .describe("The time zone, maintenance windows and lead times that the planner works with");

export function resolveMaintenance(
  _config: ConfigDraft,
  _key: Key,
  _plant: PlantSpec,
  _folder: string,
): MaintenanceSpec | undefined {
  return undefined;
}
