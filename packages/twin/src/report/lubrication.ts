import type { LubricationReport } from "@raceway/api";
import type { LubricationSpec } from "@raceway/config";
import type { Strokes } from "../components/component.ts";
import { severeTravelOf } from "../components/severe-duty.ts";
import { sumOf, type Tally } from "../ledger/tally.ts";
import { DAY_US, isoTimeOrNull, SECOND_US } from "../time.ts";
import { calendarBasisUs, dateIn } from "./forecast.ts";

/** Fewer reversals say nothing yet about the usual stroke. */
const REVERSALS_OF_A_HABIT = 10;

export interface LubricationFacts {
  spec: LubricationSpec;
  strokes: Strokes | undefined;
  since: Tally;
  recent: Tally;
  lubricatedAtUs: number | undefined;
  /** Since the last lubrication, or else since the monitoring began. */
  elapsedUs: number | undefined;
  todayUs: number | undefined;
}

export function lubricationOf(facts: LubricationFacts): LubricationReport {
  const { spec, since, recent, elapsedUs, strokes } = facts;
  const countedTravel = (tally: Tally): number =>
    sumOf(tally, "travel") + (spec.severeFactor - 1) * severeTravelOf(tally);
  const basisUs = calendarBasisUs(recent) ?? Number.NaN;

  const intervals = [
    { name: "travel", length: spec.travel, spent: countedTravel(since), perUs: countedTravel(recent) / basisUs },
    {
      name: "moving-hours",
      length: spec.movingTime,
      spent: sumOf(since, "moving"),
      perUs: sumOf(recent, "moving") / basisUs,
    },
    { name: "calendar", length: spec.calendarTime, spent: (elapsedUs ?? 0) / SECOND_US, perUs: 1 / SECOND_US },
  ] as const;
  const running = intervals.flatMap(({ name, length, spent, perUs }) =>
    length === undefined || elapsedUs === undefined
      ? []
      : [{ name, used: spent / length, leftUs: (length - spent) / perUs }],
  );
  const governing = running.toSorted((a, b) => b.used - a.used)[0];
  // Without a rate of use this is NaN, and no date is given: the calendar's alone could be far too late.
  const leftUs = Math.min(...running.map((interval) => interval.leftUs));

  const hasHabit = strokes !== undefined && sumOf(recent, "reversals") >= REVERSALS_OF_A_HABIT;
  const stroke = hasHabit ? strokes.refillFor(recent.maxima.stroke ?? 0) : { refillFactor: 1 };
  const refill = (amount: number | undefined, unit: number): number | null =>
    amount === undefined ? null : Number(((amount * stroke.refillFactor) / unit).toPrecision(10));
  const travel = sumOf(since, "travel");

  return {
    type: spec.type,
    used: governing?.used ?? null,
    governedBy: governing?.name ?? null,
    intervalKm: inUnits(spec.travel, 1000),
    travelKm: travel / 1000,
    countedKm: countedTravel(since) / 1000,
    severeShare: travel > 0 ? severeTravelOf(since) / travel : null,
    intervalMovingHours: inUnits(spec.movingTime, 3600),
    movingHours: sumOf(since, "moving") / 3600,
    intervalDays: inUnits(spec.calendarTime, 86_400),
    days: elapsedUs === undefined ? null : elapsedUs / DAY_US,
    lastLubricatedAt: isoTimeOrNull(facts.lubricatedAtUs),
    dueAt: leftUs > 0 ? dateIn(leftUs / DAY_US, facts.todayUs) : null,
    refillGrams: refill(spec.refillMass, 1e-3),
    refillCm3: refill(spec.refillVolume, 1e-6),
    refillEstimated: spec.refillEstimated,
    advice: stroke.advice ?? null,
  };
}

/** A catalog figure comes back as printed, without the dust of its way through SI. */
function inUnits(value: number | undefined, unit: number): number | null {
  return value === undefined ? null : Number((value / unit).toPrecision(10));
}
