import type { PlantSpec } from "@raceway/config";

export function explainInflux(_plant: PlantSpec): string[] {
  return [];
}
