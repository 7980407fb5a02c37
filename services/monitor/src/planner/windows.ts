import type { MaintenanceSpec, WindowSpec } from "@raceway/config";
import { DateTime } from "luxon";

/** One occurrence of a weekly window, in epoch ms. */
export interface Opening {
  name: string | null;
  from: number;
  to: number;
}

export interface Horizon {
  zone: string;
  nowMs: number;
  untilMs: number;
}

const MINUTE_MS = 60_000;
/** How far past the horizon a window is looked for, through a long shutdown. */
const LOOKAHEAD_DAYS = 400;

/** The plant's weeks, which are an hour shorter or longer when its clocks change. */
export function weeksFrom(nowMs: number, zone: string, count: number): { from: number; to: number }[] {
  const today = dateOf(nowMs, zone);
  const monday = (week: number): number => instantOf(today.plus({ days: 7 * week + 1 - today.weekday }), zone);
  return Array.from({ length: count }, (_, week) => ({ from: monday(week), to: monday(week + 1) }));
}

/**
 * A function that gives the openings of some windows: in order and without overlaps, from the one that is open
 * now to the first after the horizon. Machines share windows, so each is laid on the calendar only once.
 */
export function calendarOf(
  daysOff: MaintenanceSpec["daysOff"],
  horizon: Horizon,
): (windows: WindowSpec[]) => Opening[] {
  const known = new Map<string, Opening[]>();
  const openings = (window: WindowSpec): Opening[] => {
    const key = JSON.stringify({ ...window, machines: undefined });
    if (!known.has(key)) known.set(key, openingsOf(window, daysOff, horizon));
    return known.get(key) as Opening[];
  };
  return (windows) => withoutOverlaps(windows.flatMap(openings)).filter(({ to }) => to > horizon.nowMs);
}

function openingsOf(window: WindowSpec, daysOff: MaintenanceSpec["daysOff"], horizon: Horizon): Opening[] {
  const { zone, nowMs, untilMs } = horizon;
  const length = window.to + (window.to > window.from ? 0 : 86_400);
  const last = dateOf(untilMs, zone).plus({ days: LOOKAHEAD_DAYS });
  const openings: Opening[] = [];
  for (let day = dateOf(nowMs, zone).minus({ days: 1 }); day <= last; day = day.plus({ days: 1 })) {
    const date = day.toISODate() as string;
    if (!window.days.includes(day.weekday) || daysOff.some(({ from, to }) => from <= date && date <= to)) continue;
    const from = instantOf(day.plus({ seconds: window.from }), zone);
    const to = instantOf(day.plus({ seconds: length }), zone);
    if (to > from) openings.push({ name: window.name ?? null, from, to });
    if (to > from && from >= untilMs) break;
  }
  return openings;
}

/** Of two that overlap, the later begins when the earlier ends. Joined, shifts around the clock would never end. */
function withoutOverlaps(openings: Opening[]): Opening[] {
  let end = -Infinity;
  return openings
    .toSorted((a, b) => a.from - b.from || b.to - a.to)
    .flatMap((opening) => {
      if (opening.to <= end) return [];
      const from = Math.max(opening.from, end);
      end = opening.to;
      return { ...opening, from };
    });
}

/** Dates and clock readings are reckoned with as if in UTC, where every day has 24 hours. */
function dateOf(timeMs: number, zone: string): DateTime {
  return DateTime.fromMillis(timeMs, { zone }).setZone("utc", { keepLocalTime: true }).startOf("day");
}

/** When the plant's clocks first show a reading, or jump past it. */
function instantOf(reading: DateTime, zone: string): number {
  const local = reading.setZone(zone, { keepLocalTime: true });
  let timeMs = Math.min(...local.getPossibleOffsets().map((each) => each.toMillis()));
  // Luxon moves a reading that the clocks skip on by the length of the gap, which would lengthen a window.
  const isSkipped = local.hour !== reading.hour || local.minute !== reading.minute;
  while (isSkipped && local.zone.offset(timeMs - MINUTE_MS) === local.offset) timeMs -= MINUTE_MS;
  return timeMs;
}
