import type { ComponentName } from "@raceway/api";
import type { AxisSpec, BearingSpec } from "@raceway/config";
import type { Component, PartSpec } from "../components/component.ts";
import { componentFor } from "../components/registry.ts";
import { hasRun, type Installation } from "./installation.ts";
import type { Ledger } from "./ledger.ts";
import { rerate } from "./rerate.ts";

const RATINGS: [string, (part: Component, spec: Partial<BearingSpec>) => string][] = [
  ["the model", (part) => part.model ?? "own ratings"],
  ["the dynamic rating", (part) => `${Math.round(part.ratings().dynamicRatingN)} N`],
  ["the reverse rating", (_, { reverseRating }) => (reverseRating ? `${Math.round(reverseRating)} N` : "none")],
  ["the radial load", (_, { radialLoad = 0 }) => `${Math.round(radialLoad)} N`],
  ["the lead", (part) => `${Number(part.ratings().leadMm?.toPrecision(6))} mm`],
  ["the preload", (part) => `${Math.round(part.ratings().preloadN ?? 0)} N`],
  ["the load factor", (part) => String(part.ratings().loadFactor ?? "by-speed")],
  ["the contact factor", (part) => String(part.ratings().contactFactor)],
  [
    "the factors of its load",
    (part) => String(part.termFactors?.map((factor) => Number(factor.toPrecision(3))).join(" / ")),
  ],
  ["the method", (part) => String(part.ratings().method)],
];

/** In words. Empty if the part has these ratings already. */
export function differencesOf(installation: Installation, part: PartSpec, axis: AxisSpec): string {
  if (JSON.stringify(installation.part) === JSON.stringify(part)) return "";
  const both = [installation, { ...installation, part }];
  return RATINGS.flatMap(([label, textOf]) => {
    const [before, after] = both.map((one) => textOf(componentFor(one, axis), one.part as Partial<BearingSpec>));
    return before === after ? [] : [`${label} from ${before} to ${after}`];
  }).join(", ");
}

/**
 * Brings a fitted part in line with the configuration, and tells what changed for its history. Other ratings are a
 * correction. Another lead is another part: the stored one stays as it is until its replacement has been recorded.
 */
export function applyRatings(ledger: Ledger, axis: AxisSpec, component: ComponentName, nowUs: number): string {
  const part = axis[component]!;
  const installation = ledger.fitted(component) ?? ledger.install(component, part);
  if (keepsItsLead(installation, part)) return "";

  const differences = differencesOf(installation, part, axis);
  const before = installation.part;
  if (before.model !== part.model || before.dynamicRating !== part.dynamicRating || hasOtherLead(installation, part)) {
    installation.formerRatings.push({ untilUs: nowUs, part: before });
  }
  for (const one of ledger.chain(component)) {
    const awaitedThese = one.recordedModel !== undefined && namesSamePart(one.recordedModel, part.model);
    if (one === installation || awaitedThese) rerate(ledger, one, part, axis);
  }
  reviewModels(ledger, component);
  return hasRun(installation) ? differences : "";
}

export function keepsItsLead(installation: Installation, part: PartSpec): boolean {
  return hasOtherLead(installation, part) && hasRun(installation) && !installation.recordedModel;
}

export function hasOtherLead({ part: stored }: Installation, part: PartSpec): boolean {
  return "lead" in stored && "lead" in part && Math.abs(stored.lead / part.lead - 1) > 1e-6;
}

/** Finds the parts whose model the configuration does not describe. A replacement that names none is like for like. */
export function reviewModels(ledger: Ledger, component: ComponentName): void {
  let awaited: string | undefined;
  for (const installation of ledger.chain(component)) {
    const { fitted, part, formerRatings } = installation;
    const model = fitted?.model ?? awaited;
    // Ratings that were changed after the entry are the answer to it, however the fitter spelt the name.
    const isAnswered = formerRatings.some(({ untilUs }) => !part.model || untilUs >= (fitted?.recordedUs ?? 0));
    awaited = model && !isAnswered && !namesSamePart(model, part.model) ? model : undefined;
    installation.recordedModel = awaited;
  }
}

/** The model whose ratings a part is waiting for: its own, or that of the unit that it came in. */
export function awaitedModelOf(ledger: Ledger, { fitted, recordedModel }: Installation): string | undefined {
  if (recordedModel || !fitted) return recordedModel;
  return ledger.state.installations.find((other) => other.recordedModel && other.fitted?.entry === fitted.entry)
    ?.recordedModel;
}

export function namesSamePart(typed: string, configured: string | undefined): boolean {
  const plain = (name: string): string => name.toUpperCase().replace(/\b0+|-X$|[^A-Z\d]/g, "");
  return configured !== undefined && plain(typed).includes(plain(configured));
}
