import type { ComponentName } from "@raceway/api";
import type { AxisSpec } from "@raceway/config";
import { DAY_US } from "../time.ts";
import { cutBuckets } from "./cut.ts";
import type { Fitting, Installation } from "./installation.ts";
import type { Ledger } from "./ledger.ts";
import { RESOLUTIONS } from "./period.ts";
import { differencesOf, hasOtherLead, keepsItsLead, namesSamePart, reviewModels } from "./ratings.ts";
import { rerate } from "./rerate.ts";

/** An admin may enter the new model some days before the fitter puts it in. */
const CONFIGURED_AHEAD_US = 7 * DAY_US;

/** Ends the life of the part that was in the machine at that time, and starts another. True if it is approximate. */
export function splitLife(ledger: Ledger, axis: AxisSpec, component: ComponentName, fitting: Fitting): boolean {
  const old = ledger.fittedOn(component, fitting.atUs);
  const next = ledger.successor(old);
  // The two clocks may disagree about the order, after one of them was set.
  const cutUs = Math.min(Math.max(fitting.cutUs, old.fitted?.cutUs ?? -Infinity), next?.fitted?.cutUs ?? Infinity);
  const approximate = cutBuckets(ledger, old, cutUs);

  const fresh = ledger.install(component, old.part, old);
  fresh.fitted = { ...fitting, cutUs };
  fresh.cutsUs = old.cutsUs.filter((otherUs) => otherUs >= cutUs);
  old.cutsUs = old.cutsUs.filter((otherUs) => otherUs <= cutUs);
  moveBuckets(ledger, old, fresh, cutUs);

  // Ratings that were configured for the new part, before its entry was made, were never the old part's.
  const isConfigured = fitting.model && (!old.part.model || namesSamePart(fitting.model, old.part.model));
  const last = old.formerRatings.at(-1);
  const isAhead = isConfigured && last && last.untilUs > fitting.atUs - CONFIGURED_AHEAD_US;
  fresh.formerRatings = old.formerRatings.filter((one) => one.untilUs > fitting.atUs || (isAhead && one === last));
  old.formerRatings = old.formerRatings.filter((one) => !fresh.formerRatings.includes(one));
  rerate(ledger, old, fresh.formerRatings[0]?.part ?? old.part, axis);

  const configured = axis[component]!;
  if (!next) {
    if (hasOtherLead(fresh, configured)) fresh.formerRatings.push({ untilUs: fitting.atUs - 1, part: fresh.part });
    rerate(ledger, fresh, configured, axis);
  }
  reviewModels(ledger, component);
  return approximate;
}

/**
 * Takes a replacement back: the two records become one life. Other ratings of the later one are then a correction, as
 * they would have been without the replacement. Tells what that changed.
 */
export function joinLives(ledger: Ledger, axis: AxisSpec, later: Installation): string {
  const chain = ledger.chain(later.component);
  const old = chain[chain.indexOf(later) - 1]!;
  const keepsOwn = keepsItsLead(old, later.part);
  const part = keepsOwn ? old.part : later.part;
  const differences = differencesOf(old, part, axis);
  for (const installation of [old, later]) rerate(ledger, installation, part, axis);
  if (!keepsOwn) old.formerRatings.push(...later.formerRatings);

  // The cut stays, so that the replacement can be entered again without sharing out an hour.
  old.cutsUs = [...new Set([...old.cutsUs, ...later.cutsUs])].sort((a, b) => a - b);
  moveBuckets(ledger, later, old);
  ledger.state.installations.splice(ledger.state.installations.indexOf(later), 1);
  reviewModels(ledger, old.component);
  return differences;
}

function moveBuckets(ledger: Ledger, from: Installation, to: Installation, fromUs?: number): void {
  for (const resolution of RESOLUTIONS) {
    for (const key of ledger.buckets.tallies({ installation: from.id, resolution, fromUs })) {
      const { tally, histograms } = ledger.buckets.remove(key);
      Object.assign(ledger.buckets.open({ ...key, installation: to.id }), { tally, histograms });
    }
  }
  ledger.recount(from);
  ledger.recount(to);
}
