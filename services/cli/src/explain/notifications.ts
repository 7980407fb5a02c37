import type { PlantSpec } from "@raceway/config";

export function explainNotifications(_plant: PlantSpec): string[] {
  return [];
}
