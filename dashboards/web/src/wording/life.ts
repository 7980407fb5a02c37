import type { AxisReport, ComponentReport, PartSummary, RemainingLife } from "@raceway/api";
import { HORIZON_DAYS, roughDate, roughSpan } from "./calendar.ts";
import { COMPONENT_TITLES, type Part, partsOf, uncountedParts } from "./components.ts";
import { percent, significant } from "./figures.ts";
import { daysUntilDue, dueText } from "./lubrication.ts";

const NOT_ENOUGH = "not enough data";
const SPLINE_BASIS_KM = 50;

const names = new Intl.ListFormat("en-GB");

/** A bearing that turns without travel has no kilometres left, only hours. */
export function isReached(life: RemainingLife): boolean {
  const left = life.km ?? life.hours;
  return left !== null && left <= 0;
}

/** What a part's `measuredLife` comes from. It includes the demo's history, which nobody measured. */
export function countedAs({ simulatedKm }: AxisReport): string {
  return simulatedKm > 0 ? "simulated or measured" : "measured";
}

export function remainingSpan(life: RemainingLife): string {
  if (isReached(life)) return "rated life reached";
  return life.days === null ? NOT_ENOUGH : roughSpan(life.days);
}

export function remainingDate(life: RemainingLife): string {
  if (isReached(life)) return "passed";
  if (life.days === null) return NOT_ENOUGH;
  return life.days > HORIZON_DAYS || life.date === null ? "too far to date" : roughDate(life.date, life.days);
}

export interface Outlook {
  /** Null without a forecast. */
  days: number | null;
  text: string;
}

/** What is left in a few words. There are forecasts for 90 % and 99 % only, so any but the usual one is named. */
export function lifeLeftText(days: number | null, reliability: number): string {
  if (days === null) return NOT_ENOUGH;
  if (days <= 0) return "rated life reached";
  return roughSpan(days) + (reliability > 0.9 ? ` at ${percent(reliability)}` : "");
}

export function outlook({ consumedLife, remaining }: ComponentReport, reliability: number): Outlook {
  const life = remaining.atAxisReliability ?? remaining.reliability90;
  const days = (consumedLife ?? 0) >= 1 || isReached(life) ? 0 : life.days;
  return { days, text: lifeLeftText(days, reliability) };
}

export function lubricationDays({ lubrication }: PartSummary, now: number): number | null {
  return lubrication && daysUntilDue(lubrication, now);
}

export function lubricationText({ lubrication }: PartSummary, now: number): string {
  return lubrication ? dueText(lubrication, now) : "no interval";
}

/** Null on an axis of one part, and until a part has worn. */
export function governingText(axis: AxisReport): string | null {
  if (axis.governedBy === null || partsOf(axis).length < 2) return null;
  const governs = `The ${COMPONENT_TITLES[axis.governedBy].toLowerCase()} governs: it has the least life left`;
  const unknown = uncountedParts(axis).map(({ name }) => `the ${COMPONENT_TITLES[name].toLowerCase()}`);
  return unknown.length === 0 ? `${governs}.` : `${governs}, but the life of ${names.format(unknown)} is unknown.`;
}

export function designText(lifeRatio: number | null): string | null {
  if (lifeRatio === null) return null;
  const multiple = lifeRatio > 1000 ? `over ${significant(1000)}` : significant(lifeRatio, 2);
  return `At the duty seen, the axis’s life is ${lifeRatio < 2 ? `${percent(lifeRatio)} of` : `${multiple} times`} its life at the design duty.`;
}

/**
 * The steady load that would have used the same life over the same running: the life formula, solved for the load.
 * A load factor that goes by speed has no one value, and stays inside the result.
 */
export function equivalentLoad({ name, measuredLife, revolutions, travelKm, ratings }: Part): number | null {
  const bases = name === "spline" ? travelKm / SPLINE_BASIS_KM : (revolutions ?? 0) / 1e6;
  if (!measuredLife || bases === 0) return null;
  const rating = ratings.dynamicRatingN * (ratings.contactFactor ?? 1);
  return (rating / (ratings.loadFactor ?? 1)) * Math.cbrt((measuredLife * ratings.reliabilityFactor) / bases);
}
