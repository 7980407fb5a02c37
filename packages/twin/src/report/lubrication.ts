import type { LubricationReport } from "@raceway/api";
import type { LubricationSpec } from "@raceway/config";
import { GREASE_DENSITY, pulseInterval } from "@raceway/mechanics";
import type { Strokes } from "../components/component.ts";
import { severeTravelOf } from "../components/severe-duty.ts";
import { sumOf, type Tally } from "../ledger/tally.ts";
import { DAY_US, isoTime, isoTimeOrNull, SECOND_US } from "../time.ts";
import { calendarBasisUs } from "./forecast.ts";

/** Fewer reversals say nothing yet about the usual stroke. */
const REVERSALS_OF_A_HABIT = 10;
const FARTHEST_US = 100 * 365.25 * DAY_US;

export interface LubricationFacts {
  spec: LubricationSpec;
  strokes: Strokes | undefined;
  since: Tally;
  recent: Tally;
  /** The model that was fitted, while `spec` is still the former part's. */
  awaitedModel: string | undefined;
  lubricatedAtUs: number | undefined;
  /** Since the last lubrication, or else since the monitoring began. */
  elapsedUs: number | undefined;
  todayUs: number | undefined;
}

export function lubricationOf(facts: LubricationFacts): LubricationReport {
  const { spec, since, recent, elapsedUs, strokes, todayUs, awaitedModel } = facts;
  const basisUs = calendarBasisUs(recent) ?? Number.NaN;
  // Reckoned back at the rate of an axis that has since been idle, it would fall due before it was lubricated.
  const dateAfter = (leftUs: number): string | null =>
    todayUs !== undefined && leftUs >= -(elapsedUs ?? 0) && leftUs <= FARTHEST_US ? isoTime(todayUs + leftUs) : null;

  const intervals = [
    {
      name: "travel",
      length: spec.travel,
      spent: countedTravel(spec, since),
      perUs: countedTravel(spec, recent) / basisUs,
    },
    {
      name: "moving-hours",
      length: spec.movingTime,
      spent: sumOf(since, "moving"),
      perUs: sumOf(recent, "moving") / basisUs,
    },
    { name: "calendar", length: spec.calendarTime, spent: (elapsedUs ?? 0) / SECOND_US, perUs: 1 / SECOND_US },
  ] as const;
  const limits = intervals.flatMap(({ name, length, spent, perUs }) => {
    if (length === undefined) return [];
    const leftUs = elapsedUs === undefined ? Number.NaN : (length - spent) / perUs;
    return { name, used: spent / length, leftUs, everyUs: length / perUs };
  });
  const governing = elapsedUs === undefined ? undefined : limits.toSorted((a, b) => b.used - a.used)[0];
  // Without a rate of use these are NaN, and no date is given: the calendar's alone could be far too late.
  const leftUs = Math.min(...limits.map((limit) => limit.leftUs));
  const everyDays = daysOf(Math.min(...limits.map((limit) => limit.everyUs)));

  const hasHabit = strokes !== undefined && sumOf(recent, "reversals") >= REVERSALS_OF_A_HABIT;
  const stroke = hasHabit ? strokes.refillFor(recent.maxima.stroke ?? 0) : { refillFactor: 1 };
  const refill = (amount: number | undefined, unit: number): number | null =>
    awaitedModel ? null : inUnits(amount && amount * stroke.refillFactor, unit);
  const duty = Number.isNaN(basisUs) ? null : dutyOf(facts, basisUs / DAY_US);

  return {
    type: spec.type,
    lubricant: spec.lubricant ?? null,
    used: governing?.used ?? null,
    governedBy: governing?.name ?? null,
    intervalKm: inUnits(spec.travel, 1000),
    travelKm: sumOf(since, "travel") / 1000,
    countedKm: countedTravel(spec, since) / 1000,
    severeShare: severeShareOf(since),
    intervalMovingHours: inUnits(spec.movingTime, 3600),
    movingHours: sumOf(since, "moving") / 3600,
    intervalDays: inUnits(spec.calendarTime, 86_400),
    days: elapsedUs === undefined ? null : elapsedUs / DAY_US,
    lastLubricatedAt: isoTimeOrNull(facts.lubricatedAtUs),
    dueAt: leftUs > 0 ? dateAfter(leftUs) : null,
    everyDays,
    limits: limits.map((each) => ({
      limit: each.name,
      everyDays: daysOf(each.everyUs),
      dueAt: dateAfter(each.leftUs),
    })),
    duty,
    refillGrams: refill(spec.refillMass, 1e-3),
    refillCm3: refill(spec.refillVolume, 1e-6),
    refillEstimated: spec.refillEstimated && !awaitedModel,
    refillFactors: { vertical: spec.verticalFactor ?? 1, shortStroke: stroke.refillFactor },
    pulse: pulseOf(
      awaitedModel ? { ...spec, refillMass: undefined, refillVolume: undefined } : spec,
      stroke.refillFactor,
      duty?.effectiveKm ?? inUnits(spec.travel, 1000),
      everyDays,
    ),
    advice: awaitedModel
      ? `The configuration does not have ${awaitedModel} yet. Take the quantity from its maker. The intervals are still the former part's.`
      : (stroke.advice ?? null),
  };
}

function countedTravel({ severeFactor }: LubricationSpec, tally: Tally): number {
  return sumOf(tally, "travel") + (severeFactor - 1) * severeTravelOf(tally);
}

function severeShareOf(tally: Tally): number | null {
  const travel = sumOf(tally, "travel");
  return travel > 0 ? severeTravelOf(tally) / travel : null;
}

function dutyOf({ spec, recent, todayUs }: LubricationFacts, days: number): LubricationReport["duty"] {
  const severeShare = severeShareOf(recent);
  return {
    kmPerDay: sumOf(recent, "travel") / 1000 / days,
    movingHoursPerDay: sumOf(recent, "moving") / 3600 / days,
    severeShare,
    severeFactor: spec.severeFactor,
    effectiveKm: inUnits(spec.travel && spec.travel / (1 + (spec.severeFactor - 1) * (severeShare ?? 0)), 1000),
    seenUntil: todayUs === undefined ? null : isoTimeOrNull(recent.maxima.timeUs),
  };
}

function pulseOf(
  spec: LubricationSpec,
  strokeFactor: number,
  everyKm: number | null,
  everyDays: number | null,
): LubricationReport["pulse"] {
  const { pistonVolume, refillMass, refillVolume = refillMass && refillMass / GREASE_DENSITY } = spec;
  if (!pistonVolume) return null;
  const every = (interval: number | null): number | null =>
    refillVolume && interval ? pulseInterval(pistonVolume, refillVolume * strokeFactor, interval) : null;
  return {
    pistonCm3: inUnits(pistonVolume, 1e-6)!,
    everyKm: every(everyKm),
    everyMovingHours: every(inUnits(spec.movingTime, 3600)),
    everyHours: every(everyDays && 24 * everyDays),
  };
}

function daysOf(spanUs: number): number | null {
  return spanUs <= FARTHEST_US ? spanUs / DAY_US : null;
}

/** A catalog figure comes back as printed, without the dust of its way through SI. */
function inUnits(value: number | undefined, unit: number): number | null {
  if (value === undefined) return null;
  const figure = value / unit;
  return Number.isInteger(figure) ? figure : Number(figure.toPrecision(10));
}
