import type { PlantSpec } from "@raceway/config";

export function explainWeb(_plant: PlantSpec): string[] {
  return [];
}
