import type { ComponentName, ServiceEntry, ServiceRequest } from "@raceway/api";
import { type AxisSpec, InputError, type ScrewSpec } from "@raceway/config";
import { isoTime } from "../time.ts";
import { cutBuckets } from "./cut.ts";
import type { Installation, ServiceTime } from "./installation.ts";
import type { Ledger } from "./ledger.ts";
import { rerate } from "./rerate.ts";

/** A service entry as it is stored. The axis's id is added when it is read, since an axis can be renamed. */
export interface ServiceRecord extends Omit<ServiceEntry, "id" | "axis"> {
  installation: number;
  cutUs: number;
}

/** Enters a job in the ledger, so that the counts before and after it stand apart. */
export function applyService(
  ledger: Ledger,
  axis: AxisSpec,
  request: ServiceRequest,
  time: ServiceTime,
  nowUs: number,
): ServiceRecord {
  const { action, component } = request;
  const current = ledger.fitted(component);
  const installation = ledger.fitted(component, time.cutUs + 1);
  if (!current || !installation) throw new InputError(`Axis ${axis.id} has no ${component}.`);
  if (action === "replaced" && current.fitted && time.atUs < current.fitted.atUs) {
    const fitted = isoTime(current.fitted.atUs);
    throw new InputError(`The ${component} of ${axis.id} was last replaced at ${fitted}. Give a later time.`);
  }

  let approximate = false;
  if (action === "replaced") {
    const cutUs = Math.max(time.cutUs, current.fitted?.cutUs ?? time.cutUs);
    approximate = cutBuckets(ledger.buckets, current, cutUs);
    replace(ledger, axis, current, { atUs: time.atUs, cutUs }, request.model);
  } else if (action === "lubricated") {
    approximate = cutBuckets(ledger.buckets, installation, time.cutUs);
    if (time.atUs >= (installation.lubricated?.atUs ?? time.atUs)) installation.lubricated = time;
    ledger.recount(installation);
  } else {
    cutBuckets(ledger.buckets, installation, time.cutUs);
  }
  return {
    ...blankRecord(installation, action, time, nowUs),
    approximate,
    grams: request.grams ?? null,
    lubricant: request.lubricant ?? null,
    model: request.model ?? null,
    note: request.note ?? null,
  };
}

function replace(ledger: Ledger, axis: AxisSpec, old: Installation, time: ServiceTime, model?: string): void {
  const fresh = ledger.install(old.component, old.part);
  fresh.fitted = time;
  fresh.cutsUs = old.cutsUs.filter((cutUs) => cutUs >= time.cutUs);
  old.cutsUs = old.cutsUs.filter((cutUs) => cutUs <= time.cutUs);
  // A new nut is filled when it is fitted. A greasing that was recorded for a later time was already the new part's.
  fresh.lubricated = old.lubricated && old.lubricated.cutUs > time.cutUs ? old.lubricated : time;
  if (model && !namesSamePart(model, axis.screw.model)) fresh.recordedModel = model;

  for (const resolution of ["hour", "day"] as const) {
    for (const key of ledger.buckets.tallies({ installation: old.id, resolution, fromUs: time.cutUs })) {
      const { tally, histograms } = ledger.buckets.remove(key);
      Object.assign(ledger.buckets.open({ ...key, installation: fresh.id }), { tally, histograms });
    }
  }
  ledger.recount(old);
  ledger.recount(fresh);
  rerate(ledger, fresh, axis.screw);
}

/**
 * Brings the ledger in line with the configuration. Other ratings are a correction and re-rate the fitted part. Another
 * lead is another part: the stored one stays as it is until its replacement has been recorded.
 */
export function applyConfiguration(ledger: Ledger, axis: AxisSpec, nowUs: number): ServiceRecord[] {
  const component: ComponentName = "screw";
  const part = axis.screw;
  const installation = ledger.fitted(component) ?? ledger.install(component, part);
  const hasTravel = Object.values(installation.totals).some((total) => total.sums.travel);
  if (hasOtherLead(installation, part) && hasTravel && !installation.recordedModel) return [];

  const corrections = RATINGS.flatMap(([label, textOf]) => {
    const [before, after] = [textOf(installation.part), textOf(part)];
    return before === after ? [] : [`${label} from ${before} to ${after}`];
  });
  rerate(ledger, installation, part);
  if (corrections.length === 0) return [];
  installation.recordedModel = undefined;
  if (!hasTravel) return [];
  const record = blankRecord(installation, "re-rated", { atUs: nowUs, cutUs: nowUs }, nowUs);
  return [{ ...record, model: part.model ?? null, note: `The configuration changed ${corrections.join(", ")}.` }];
}

export function hasOtherLead(installation: Installation, part: ScrewSpec): boolean {
  return Math.abs(installation.part.lead / part.lead - 1) > 1e-6;
}

const RATINGS: [string, (part: ScrewSpec) => string][] = [
  ["the model", (part) => part.model ?? "own ratings"],
  ["the dynamic rating", (part) => `${Math.round(part.dynamicRating)} N`],
  ["the lead", (part) => `${Number((part.lead * 1000).toPrecision(6))} mm`],
  ["the preload", (part) => `${Math.round(part.preload)} N`],
  ["the load factor", (part) => String(part.loadFactor)],
  ["the method", (part) => part.method],
];

function namesSamePart(typed: string, configured: string | undefined): boolean {
  const plain = (name: string): string => name.toUpperCase().replace(/\b0+|-X$|[^A-Z\d]/g, "");
  return configured !== undefined && plain(typed).includes(plain(configured));
}

function blankRecord(
  installation: Installation,
  action: ServiceEntry["action"],
  time: ServiceTime,
  nowUs: number,
): ServiceRecord {
  return {
    installation: installation.id,
    cutUs: time.cutUs,
    action,
    component: installation.component,
    time: isoTime(time.atUs),
    recordedAt: isoTime(nowUs),
    approximate: false,
    grams: null,
    lubricant: null,
    model: null,
    note: null,
  };
}
