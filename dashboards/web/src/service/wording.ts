import type { PriorUseEstimate, ServiceEntry } from "@raceway/api";
import { COMPONENT_TITLES } from "../wording/components.ts";
import { distance, force, percent, quantity } from "../wording/figures.ts";

export function entryTitle({ component, action }: ServiceEntry): string {
  return `${COMPONENT_TITLES[component]} ${action === "prior-use" ? "installed, with prior use" : action}`;
}

export function entryDetails(entry: ServiceEntry): string {
  return [
    entry.grams !== null && quantity(entry.grams, "g", 5),
    entry.cm3 !== null && quantity(entry.cm3, "cm³", 5),
    entry.lubricant,
    entry.reason,
    entry.model && (entry.action === "replaced" ? `new part: ${entry.model}` : entry.model),
    entry.priorUse && estimateText(entry.priorUse),
  ]
    .filter(Boolean)
    .join(" · ");
}

function estimateText(estimate: PriorUseEstimate): string {
  if (estimate.kind === "life-share") return `${percent(estimate.share)} of the rated life`;
  if (estimate.kind === "as-measured") return `${percent(estimate.scale ?? 1)} of the measured workload`;
  return `${distance(estimate.travelKm, 6)} at ${estimate.meanLoadN ? force(estimate.meanLoadN) : "the measured load"}`;
}

export const VOID_CONSEQUENCES: Partial<Record<ServiceEntry["action"], string>> = {
  lubricated: "The interval counts from the last lubrication that is left.",
  replaced: "The old part’s record and the new one’s become one life again.",
  "prior-use": "The estimate no longer counts. An earlier one, if there is one, counts again.",
};
