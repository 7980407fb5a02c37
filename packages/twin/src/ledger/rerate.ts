import type { AxisSpec } from "@raceway/config";
import type { PartSpec } from "../components/component.ts";
import { componentFor } from "../components/registry.ts";
import type { Installation } from "./installation.ts";
import type { Ledger } from "./ledger.ts";
import { periodOf, RESOLUTIONS } from "./period.ts";
import { sumOf } from "./tally.ts";

/**
 * Gives a part other ratings. Damage sums that depend on them are taken again from each day's or month's load
 * spectrum, and shared among a day's hours, where it still has them, by their cubed load.
 */
export function rerate(ledger: Ledger, installation: Installation, part: PartSpec, axis: AxisSpec): void {
  const before = componentFor(installation, axis);
  installation.part = part;
  const component = componentFor(installation, axis);
  const hasOtherTerms = String(component.termFactors) !== String(before.termFactors);
  if (component.sumsBasis === before.sumsBasis && !hasOtherTerms) return;

  const { buckets } = ledger;
  for (const resolution of hasOtherTerms ? RESOLUTIONS : []) {
    for (const key of buckets.tallies({ installation: installation.id, resolution }))
      component.retake?.(buckets.open(key));
  }
  for (const key of ledger.bucketsOf(installation)) {
    const day = buckets.open(key);
    const sums = Object.entries(component.sumsFromSpectrum(day.histograms));
    const nextCutUs = installation.cutsUs.find((cutUs) => cutUs > day.startUs) ?? Number.POSITIVE_INFINITY;
    const toUs = Math.min(nextCutUs, periodOf("day", day.startUs + 1).toUs);
    const hours = buckets.tallies({ installation: installation.id, resolution: "hour", fromUs: day.startUs, toUs });
    const weight = sumOf(day.tally, "cubedLoad") > 0 ? "cubedLoad" : "rated";
    for (const hour of hours.filter(({ origin }) => origin === day.origin)) {
      const { tally } = buckets.open(hour);
      const share = sumOf(tally, weight) / sumOf(day.tally, weight) || 0;
      for (const [name, sum] of sums) tally.sums[name] = sum * share;
    }
    for (const [name, sum] of sums) day.tally.sums[name] = sum;
  }
  ledger.recount(installation);
}
