import { counted, withUnit } from "./figures.ts";

export const DAY_MS = 86_400_000;
const MONTH_DAYS = 30.44;
const YEAR_DAYS = 365.25;

/** No duty stays the same for longer, so no forecast goes further. */
export const HORIZON_DAYS = 20 * YEAR_DAYS;

/** Every page but the planner shows times in it. The planner has the plant's. */
export const DEVICE_ZONE = new Intl.DateTimeFormat().resolvedOptions().timeZone;

const minuteFormat = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });
const secondFormat = new Intl.DateTimeFormat("en-GB", { timeStyle: "medium" });
const dayFormat = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium" });
const monthFormat = new Intl.DateTimeFormat("en-GB", { month: "long", year: "numeric" });

export function dateAndTime(instant: string | number): string {
  return minuteFormat.format(new Date(instant));
}

export function timeOfDay(instant: number): string {
  return secondFormat.format(instant);
}

export function date(instant: string | number): string {
  return dayFormat.format(new Date(instant));
}

/** A forecast stretch of time. The longer it is, the coarser its unit. */
export function roughSpan(days: number): string {
  if (days > HORIZON_DAYS) return `over ${counted(20, "year")}`;
  if (days >= 2 * YEAR_DAYS) return `about ${counted(Math.round(days / YEAR_DAYS), "year")}`;
  if (days >= 10 * 7) return `about ${counted(Math.round(days / MONTH_DAYS), "month")}`;
  if (days >= 14) return `about ${counted(Math.round(days / 7), "week")}`;
  if (days >= 1.5) return `about ${counted(Math.round(days), "day")}`;
  if (days >= 1 / 24) return `about ${counted(Math.round(days * 24), "hour")}`;
  return "under an hour";
}

/** A forecast date: the day when it is near, the month or only the year when it is not. */
export function roughDate(instant: string, daysAway: number): string {
  if (daysAway < 10 * 7) return date(instant);
  if (daysAway < 2 * YEAR_DAYS) return monthFormat.format(new Date(instant));
  return String(new Date(instant).getFullYear());
}

export function ago(instant: string | number, now: number): string {
  const seconds = Math.floor((now - new Date(instant).getTime()) / 1000);
  if (seconds < 5) return "just now";
  if (seconds < 60) return `${withUnit(seconds, "s")} ago`;
  if (seconds < 3600) return `${withUnit(Math.floor(seconds / 60), "min")} ago`;
  if (seconds < 48 * 3600) return `${withUnit(Math.floor(seconds / 3600), "h")} ago`;
  return `${counted(Math.floor(seconds / 86_400), "day")} ago`;
}
