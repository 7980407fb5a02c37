import { z } from "zod";
import type { Key } from "./faults.ts";
import type { ConfigDraft } from "./schema.ts";
import type { PlantSpec } from "./spec.ts";

export type NotificationsSpec = object;

export const notificationsSchema = z.strictObject({}).describe("Where alarms are sent");

export function resolveNotifications(
  _config: ConfigDraft,
  _key: Key,
  _plant: PlantSpec,
  _folder: string,
): NotificationsSpec | undefined {
  return undefined;
}
