import type { PlantSpec } from "@raceway/config";

export function explainMaintenance(_plant: PlantSpec): string[] {
  return [];
}
