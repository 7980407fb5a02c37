import type { LubricationReport } from "@raceway/api";
import { DAY_MS, roughSpan } from "./calendar.ts";
import { counted, distance, hours, quantity, UNKNOWN } from "./figures.ts";

export const LUBRICANT_TITLES: Record<LubricationReport["type"], string> = {
  grease: "Grease",
  "semi-fluid": "Semi-fluid grease",
  oil: "Oil",
};

export function jobName(lubrication: LubricationReport): string {
  return lubrication.type === "oil" ? "oiling" : "greasing";
}

function isDue({ used }: LubricationReport): boolean {
  return used !== null && used >= 1;
}

export function daysUntilDue(lubrication: LubricationReport, now: number): number | null {
  if (isDue(lubrication)) return 0;
  return lubrication.dueAt === null ? null : Math.max(0, (Date.parse(lubrication.dueAt) - now) / DAY_MS);
}

export function dueText(lubrication: LubricationReport, now: number): string {
  if (isDue(lubrication)) return "due now";
  const days = daysUntilDue(lubrication, now);
  return days === null ? "no date yet" : `in ${roughSpan(days)}`;
}

export function refillText({ type, refillGrams, refillCm3, refillEstimated }: LubricationReport): string {
  const amount = type === "oil" ? quantity(refillCm3, "cm³", 2) : quantity(refillGrams, "g", 2);
  return refillEstimated && amount !== UNKNOWN ? `${amount} (estimated)` : amount;
}

export interface Interval {
  title: string;
  share: number | null;
  text: string;
  governs: boolean;
}

/** Those of the three intervals that apply to this lubricant. */
export function intervalsOf(lubrication: LubricationReport): Interval[] {
  const days = (value: number | null): string => (value === null ? UNKNOWN : counted(Math.floor(value), "day"));
  const rows = [
    ["travel", "Travel", lubrication.countedKm, lubrication.intervalKm, distance],
    ["moving-hours", "Moving time", lubrication.movingHours, lubrication.intervalMovingHours, hours],
    ["calendar", "Calendar", lubrication.days, lubrication.intervalDays, days],
  ] as const;
  return rows.flatMap(([key, title, used, limit, format]) => {
    if (limit === null) return [];
    const share = used === null ? null : used / limit;
    return { title, share, text: `${format(used)} of ${format(limit)}`, governs: key === lubrication.governedBy };
  });
}
