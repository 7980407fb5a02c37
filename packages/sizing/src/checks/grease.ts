import type { LubricationSpec } from "@raceway/config";
import { greaseForDuty } from "@raceway/mechanics";
import type { Comparison } from "./check.ts";
import type { Trial } from "./trial.ts";

/** Goes by the highest load in motion. An oiled part has no such check. */
export function greaseCheck(
  { design }: Trial,
  { type }: LubricationSpec,
  duty: { loadRatio: number; highSpeed: boolean },
): Comparison[] {
  if (type === "oil") return [];
  const grease = greaseForDuty({ ...duty, environment: design.environment, lowestTemperature: design.ambient });
  const named = `${grease.name} (${grease.purpose})`;
  const mixing = grease.name === "G01" ? " It mixes only partly with G04 and G05." : "";
  const note =
    duty.loadRatio <= grease.loadRatio
      ? `Use ${named}, and nothing with MoS₂ or graphite.${mixing}`
      : `The load is too high even for ${named}.`;
  return [
    {
      id: "grease",
      title: "Load on the grease",
      unit: "% of C",
      value: duty.loadRatio,
      atMost: grease.loadRatio,
      note,
    },
  ];
}
