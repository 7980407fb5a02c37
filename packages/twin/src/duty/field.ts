// What the ledger holds of an axis's duty: all that the duty report is worked out from.
import type { ComponentName } from "@raceway/api";
import type { AxisSpec } from "@raceway/config";
import { reliabilityFactor } from "@raceway/mechanics";
import type { Component } from "../components/component.ts";
import { componentFor, partsOf } from "../components/registry.ts";
import { isImported, type Measures } from "../ledger/bucket.ts";
import { type Account, type Installation, lifetimeOf } from "../ledger/installation.ts";
import type { Ledger } from "../ledger/ledger.ts";
import { periodOf } from "../ledger/period.ts";
import { awaitedModelOf, hasOtherLead } from "../ledger/ratings.ts";
import { sumOf, type Tally, totalOf } from "../ledger/tally.ts";
import { isUnseen } from "../report/standing.ts";
import { SECOND_US } from "../time.ts";

/** Shifts and weekends repeat by the week. Less an hour, so that seven days of data are enough. */
const SHORTEST_CALENDAR_SECONDS = 7 * 86_400 - 3600;

export type NutName = "screw" | "spline";

export interface Counted {
  axis: AxisSpec;
  ledger: Ledger;
}

/** Of whole UTC days. Where history has been rolled up, a month counts if it begins within it. */
export interface DayRange {
  fromUs?: number;
  toUs?: number;
}

export interface FieldPart extends Measures {
  component: Component;
  /** False while the configuration's ratings are not this part's, or no signal shows what wears it. */
  isRated: boolean;
  /** Of observed time. Infinite where nothing wore it, and left out where that is not known. */
  lifeHours: number | undefined;
}

export interface Field {
  axis: AxisSpec;
  /** The screw, or else the spline. It is the first of `parts`. */
  nut: FieldPart;
  parts: FieldPart[];
  /** The axis's own measures, in the days of the nut. */
  usage: Measures;
  /** The nut's tally, by where it came from. */
  origins: Record<string, Tally>;
}

export function nutNameOf(axis: AxisSpec): NutName {
  return axis.screw ? "screw" : "spline";
}

/** Of the parts that are fitted now. */
export function fieldOf(counted: Counted, range: DayRange = {}): Field {
  const { axis, ledger } = counted;
  const nut = ledger.fitted(nutNameOf(axis))!;
  // The axis's buckets are not cut where a part is replaced, so the one in which that fell counts whole.
  const afterUs = nut.fitted && nut.fitted.cutUs + 1;
  const fittedUs = afterUs === undefined ? -Infinity : periodOf(ledger.finestAt(afterUs, "day"), afterUs).fromUs;
  const usage = ledger.measuresOf(ledger.state.axis, {
    ...range,
    fromUs: Math.max(range.fromUs ?? -Infinity, fittedUs),
  });
  const parts = fittedParts(counted, (account) => ledger.measuresOf(account, range));
  return { axis, nut: parts[0]!, parts, usage, origins: originsOf(ledger, nut, range) };
}

/** Without histograms, and so without reading the archive. */
export function fittedParts(
  { axis, ledger }: Counted,
  measuresOf = (account: Account): Measures => ({ tally: lifetimeOf(account), histograms: {} }),
): FieldPart[] {
  const usage = lifetimeOf(ledger.state.axis);
  return partsOf(axis).map(({ component: name, part }) => {
    const installation = ledger.fitted(name)!;
    const component = componentFor(installation, axis);
    const measures = measuresOf(installation);
    const isRated =
      !hasOtherLead(installation, part) && !awaitedModelOf(ledger, installation) && !isUnseen(name, axis, usage);
    return {
      ...measures,
      component,
      isRated,
      lifeHours: isRated ? lifeHoursOf(component, measures.tally, axis) : undefined,
    };
  });
}

function originsOf(ledger: Ledger, nut: Installation, range: DayRange): Record<string, Tally> {
  if (range.fromUs === undefined && range.toUs === undefined) return nut.totals;
  const origins: Record<string, Tally> = {};
  for (const { origin, tally } of ledger.bucketsOf(nut, range)) {
    origins[origin] = totalOf([tally, ...(origins[origin] ? [origins[origin]] : [])]);
  }
  return origins;
}

/** The running under an unknown load is taken to be like the rest. */
export function lifeHoursOf(component: Component, tally: Tally, axis: AxisSpec): number | undefined {
  const rated = sumOf(tally, "rated");
  if (rated === 0) return undefined;
  const lives = (component.consumed(tally) / reliabilityFactor(axis.reliability)) * (sumOf(tally, "running") / rated);
  return sumOf(tally, "observed") / 3600 / lives;
}

export function livesOf(parts: FieldPart[]): Partial<Record<ComponentName, number>> {
  return Object.fromEntries(parts.map(({ component, lifeHours }) => [component.name, lifeHours]));
}

export function extentSeconds({ minima, maxima }: Tally): number {
  return ((maxima.timeUs ?? 0) - (minima.timeUs ?? 0)) / SECOND_US;
}

/** Imports are left out: between two service visits, the machine was not off. */
export function hoursPerDayOf(origins: Record<string, Tally>): number | undefined {
  const watched = totalOf(Object.entries(origins).flatMap(([origin, tally]) => (isImported(origin) ? [] : [tally])));
  const extent = extentSeconds(watched);
  const observed = sumOf(watched, "observed");
  // A few short traces, weeks apart, are no record of shifts.
  const isRecord = extent >= SHORTEST_CALENDAR_SECONDS && observed >= Math.min(86_400, extent / 24);
  return isRecord ? Math.min(24, (24 * observed) / extent) : undefined;
}

/** A quotient that means something: not of 0 by 0, and not by 0. */
export function quotient(dividend: number | undefined, divisor: number | undefined): number | undefined {
  const value = (dividend ?? Number.NaN) / (divisor ?? Number.NaN);
  return Number.isFinite(value) ? value : undefined;
}

export function meanSpeedOf(tally: Tally): number | undefined {
  return quotient(sumOf(tally, "travel"), sumOf(tally, "moving"));
}

export function movingShareOf(tally: Tally): number | undefined {
  return quotient(sumOf(tally, "moving"), sumOf(tally, "observed"));
}

/** For the report: in another unit, and null where it is unknown or unbounded. */
export function shown(value: number | null | undefined, factor = 1): number | null {
  return typeof value === "number" && Number.isFinite(value) ? value * factor : null;
}

/** A life in hours, with the distance and the calendar time that it stands for. */
export function lifeFigures(
  hours: number | undefined,
  { tally }: Measures,
  { origins, axis }: Field,
): Record<"lifeHours" | "lifeKm" | "lifeYears", number | null> {
  const kmPerHour = quotient(3.6 * sumOf(tally, "travel"), sumOf(tally, "observed"));
  const hoursPerDay = hoursPerDayOf(origins) ?? axis.design?.hoursPerDay;
  return {
    lifeHours: shown(hours),
    lifeKm: kmPerHour ? shown(hours, kmPerHour) : null,
    lifeYears: shown(quotient(hours, hoursPerDay), 1 / 365.25),
  };
}
