import type { ComponentName, ServiceEntry, ServiceRequest } from "@raceway/api";
import { type AxisSpec, InputError } from "@raceway/config";
import type { Component, PartSpec } from "../components/component.ts";
import { PART_NAMES } from "../components/names.ts";
import { componentFor, partsOf, replacedWith } from "../components/registry.ts";
import { isoTime } from "../time.ts";
import { cutBuckets } from "./cut.ts";
import type { Installation, ServiceTime } from "./installation.ts";
import type { Ledger } from "./ledger.ts";
import { rerate } from "./rerate.ts";
import { newTally } from "./tally.ts";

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
  if (!current || !installation || !axis[component]) {
    const names = partsOf(axis).map((part) => part.component);
    throw new InputError(`Axis ${axis.id} has no ${component}. Its components are: ${names.join(", ")}.`);
  }
  if (action === "replaced" && current.fitted && time.atUs < current.fitted.atUs) {
    const fitted = isoTime(current.fitted.atUs);
    throw new InputError(
      `The ${PART_NAMES[component]} of ${axis.id} was last replaced at ${fitted}. Give a later time.`,
    );
  }

  let approximate = false;
  if (action === "replaced") {
    for (const name of replacedWith(component, axis)) {
      const old = ledger.fitted(name)!;
      if (old.fitted && old.fitted.atUs > time.atUs) continue;
      const cutUs = Math.max(time.cutUs, old.fitted?.cutUs ?? time.cutUs);
      approximate = cutBuckets(ledger.buckets, old, cutUs) || approximate;
      const isNamed = name === component || (name === "screw" && axis.screwSpline !== undefined);
      replace(ledger, axis, old, { atUs: time.atUs, cutUs }, isNamed ? request.model : undefined);
    }
  } else if (time.isRoutine) {
    Object.assign(installation, { lubricated: time, sinceLubricated: newTally() });
  } else if (action === "lubricated") {
    approximate = cutBuckets(ledger.buckets, installation, time.cutUs);
    if (time.atUs >= (installation.lubricated?.atUs ?? time.atUs))
      Object.assign(installation, { lubricated: time, lubricant: request.lubricant || installation.lubricant });
    ledger.recount(installation);
  } else {
    cutBuckets(ledger.buckets, installation, time.cutUs);
    installation.inspectedUs = Math.max(time.atUs, installation.inspectedUs ?? time.atUs);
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
  const part = axis[old.component]!;
  const fresh = ledger.install(old.component, old.part);
  fresh.fitted = time;
  fresh.cutsUs = old.cutsUs.filter((cutUs) => cutUs >= time.cutUs);
  old.cutsUs = old.cutsUs.filter((cutUs) => cutUs <= time.cutUs);
  // A new nut is filled when it is fitted. A greasing that was recorded for a later time was already the new part's.
  fresh.lubricated = old.lubricated && old.lubricated.cutUs > time.cutUs ? old.lubricated : time;
  if (model && !namesSamePart(model, part.model)) fresh.recordedModel = model;

  for (const resolution of ["hour", "day"] as const) {
    for (const key of ledger.buckets.tallies({ installation: old.id, resolution, fromUs: time.cutUs })) {
      const { tally, histograms } = ledger.buckets.remove(key);
      Object.assign(ledger.buckets.open({ ...key, installation: fresh.id }), { tally, histograms });
    }
  }
  if (fresh.lubricated.isRoutine) fresh.sinceLubricated = structuredClone(old.sinceLubricated);
  ledger.recount(old);
  ledger.recount(fresh);
  rerate(ledger, fresh, part, axis);
}

/**
 * Brings the ledger in line with the configuration. Other ratings are a correction and re-rate the fitted part. Another
 * lead is another part: the stored one stays as it is until its replacement has been recorded.
 */
export function applyConfiguration(ledger: Ledger, axis: AxisSpec, nowUs: number): ServiceRecord[] {
  return partsOf(axis).flatMap(({ component, part }) => correct(ledger, axis, component, part, nowUs));
}

function correct(
  ledger: Ledger,
  axis: AxisSpec,
  component: ComponentName,
  part: PartSpec,
  nowUs: number,
): ServiceRecord[] {
  const installation = ledger.fitted(component) ?? ledger.install(component, part);
  const hasRun = Object.values(installation.totals).some((total) => total.sums.running);
  if (hasOtherLead(installation, part) && hasRun && !installation.recordedModel) return [];

  const corrections = RATINGS.flatMap(([label, textOf]) => {
    const [before, after] = [textOf(componentFor(installation, axis)), textOf(componentFor({ component, part }, axis))];
    return before === after ? [] : [`${label} from ${before} to ${after}`];
  });
  rerate(ledger, installation, part, axis);
  if (corrections.length === 0) return [];
  installation.recordedModel = undefined;
  if (!hasRun) return [];
  const record = blankRecord(installation, "re-rated", { atUs: nowUs, cutUs: nowUs }, nowUs);
  return [{ ...record, model: part.model ?? null, note: `The configuration changed ${corrections.join(", ")}.` }];
}

export function hasOtherLead({ part: stored }: Installation, part: PartSpec): boolean {
  return "lead" in stored && "lead" in part && Math.abs(stored.lead / part.lead - 1) > 1e-6;
}

const RATINGS: [string, (part: Component) => string][] = [
  ["the model", (part) => part.model ?? "own ratings"],
  ["the dynamic rating", (part) => `${Math.round(part.ratings().dynamicRatingN)} N`],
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
