import type { Forecast, RemainingLife } from "@raceway/api";
import { reliabilityFactor } from "@raceway/mechanics";
import type { Component } from "../components/component.ts";
import { duration } from "../figures.ts";
import { sumOf, type Tally } from "../ledger/tally.ts";
import { DAY_US, isoTime, SECOND_US } from "../time.ts";

/** Less than a day shows nothing of shifts and nights, and less than an hour nothing of the duty. */
const FEWEST_CALENDAR_US = DAY_US;
export const FEWEST_OBSERVED_SECONDS = 3600;
const FARTHEST_DATE_DAYS = 100 * 365.25;

const UNKNOWN: RemainingLife = { km: null, hours: null, days: null, date: null };

/** The stretch of calendar that a tally covers, if it is enough to take a rate from. */
export function calendarBasisUs(recent: Tally): number | undefined {
  const spanUs = calendarSpanUs(recent);
  const observed = sumOf(recent, "observed");
  if (spanUs < FEWEST_CALENDAR_US || observed < FEWEST_OBSERVED_SECONDS) return undefined;
  // Three shifts span only two nights. The last day is given as much time off as the others had.
  const days = spanUs / DAY_US;
  return Math.min(Math.ceil(days) * DAY_US, spanUs + Math.max(0, spanUs - observed * SECOND_US) / Math.floor(days));
}

function calendarSpanUs(tally: Tally): number {
  return (tally.maxima.timeUs ?? 0) - (tally.minima.timeUs ?? 0);
}

export function dateIn(days: number | null, todayUs: number | undefined): string | null {
  if (!days || days > FARTHEST_DATE_DAYS || todayUs === undefined) return null;
  return isoTime(todayUs + days * DAY_US);
}

export function noForecast(reason: string): Forecast {
  const unknown = { basisDays: null, coverage: null, reliability90: UNKNOWN, reliability99: UNKNOWN };
  return { status: "not-enough-data", reason, ...unknown };
}

/**
 * The life that is left if the recent duty goes on. `todayUs` is left out for a recording without dates. `usedBefore`
 * is the share of the L10 life that went before the monitoring began.
 */
export function forecastOf(
  component: Component,
  lifetime: Tally,
  recent: Tally,
  todayUs: number | undefined,
  usedBefore: number,
  axisReliability: number,
): Forecast {
  if (sumOf(lifetime, "running") === 0) return noForecast("The part has not moved yet.");
  if (!(component.consumed(lifetime) > 0)) return noForecast("No load has been seen while it moved.");
  const woreRecently = component.consumed(recent) > 0;
  const duty = woreRecently ? recent : lifetime;
  const basisUs = woreRecently ? calendarBasisUs(recent) : undefined;
  // Travel with an unknown load is taken to wear like the rest, or a dead sensor would lengthen the forecast.
  const ratedShare = sumOf(duty, "rated") / sumOf(duty, "running");

  const remainingAt = (reliability: number): RemainingLife => {
    const repeats = repeatsUntil(component, lifetime, duty, reliabilityFactor(reliability) - usedBefore) * ratedShare;
    const days = basisUs === undefined ? null : (repeats * basisUs) / DAY_US;
    return {
      km: sumOf(duty, "travel") > 0 ? (repeats * sumOf(duty, "travel")) / 1000 : null,
      hours: (repeats * sumOf(duty, "observed")) / 3600,
      days,
      date: dateIn(days, todayUs),
    };
  };

  const spanUs = calendarSpanUs(recent);
  const observed = sumOf(recent, "observed");
  const tooShort = `A date needs a day of calendar time and an hour observed. So far: ${duration(observed)} observed in ${duration(spanUs / SECOND_US)}.`;
  return {
    status: basisUs === undefined ? "not-enough-data" : "ok",
    reason: basisUs !== undefined ? null : woreRecently ? tooShort : "No wear was seen in the last 30 days of data.",
    basisDays: spanUs > 0 ? spanUs / DAY_US : null,
    coverage: spanUs > 0 ? Math.min(1, (observed * SECOND_US) / spanUs) : null,
    reliability90: remainingAt(0.9),
    reliability99: remainingAt(0.99),
    ...(axisReliability > 0.9 && { atAxisReliability: remainingAt(axisReliability) }),
  };
}

/**
 * How many more times `duty` fits into the life. The flanks do not combine linearly, so this is solved for. Consumption
 * is convex and rises, so secants that start beyond the answer close in on it from that side.
 */
function repeatsUntil(component: Component, lifetime: Tally, duty: Tally, life: number): number {
  if (component.consumed(lifetime) >= life) return 0;
  const ahead = { ...lifetime, sums: { ...lifetime.sums } };
  const excessAfter = (repeats: number): number => {
    for (const name in duty.sums) ahead.sums[name] = sumOf(lifetime, name) + repeats * duty.sums[name]!;
    return component.consumed(ahead) - life;
  };
  let near = life / component.consumed(duty);
  let far = 2 * near;
  let farExcess = excessAfter(far);
  for (let round = 0; round < 30; round++) {
    const nearExcess = excessAfter(near);
    if (nearExcess <= 1e-12 * life || nearExcess >= farExcess) break;
    [near, far, farExcess] = [near - (nearExcess * (far - near)) / (farExcess - nearExcess), near, nearExcess];
  }
  return near;
}
