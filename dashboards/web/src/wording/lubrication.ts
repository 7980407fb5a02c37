import type { LubricationReport } from "@raceway/api";
import { DAY_MS, roughSpan } from "./calendar.ts";
import { counted, distance, hours, percent, quantity, significant, UNKNOWN } from "./figures.ts";

export const LUBRICANT_TITLES: Record<LubricationReport["type"], string> = {
  grease: "Grease",
  "semi-fluid": "Semi-fluid grease",
  oil: "Oil",
};

export function jobName(lubrication: LubricationReport): string {
  return lubrication.type === "oil" ? "oiling" : "greasing";
}

type Due = Pick<LubricationReport, "used" | "dueAt">;

function isDue({ used }: Due): boolean {
  return used !== null && used >= 1;
}

export function daysUntilDue(lubrication: Due, now: number): number | null {
  if (isDue(lubrication)) return 0;
  return lubrication.dueAt === null ? null : Math.max(0, (Date.parse(lubrication.dueAt) - now) / DAY_MS);
}

export function dueText(lubrication: Due, now: number): string {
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
    ["travel", lubrication.countedKm, lubrication.intervalKm, distance],
    ["moving-hours", lubrication.movingHours, lubrication.intervalMovingHours, hours],
    ["calendar", lubrication.days, lubrication.intervalDays, days],
  ] as const;
  return rows.flatMap(([key, used, limit, format]) => {
    if (limit === null) return [];
    const share = used === null ? null : used / limit;
    return {
      title: LIMIT_TITLES[key],
      share,
      text: `${format(used)} of ${format(limit)}`,
      governs: key === lubrication.governedBy,
    };
  });
}

export const LIMIT_TITLES: Record<NonNullable<LubricationReport["governedBy"]>, string> = {
  travel: "Travel",
  "moving-hours": "Moving time",
  calendar: "Calendar",
};

export function spanText(days: number): string {
  return days < 2 ? hours(24 * days, 2) : counted(Math.round(days), "day");
}

/** From the interval as it is set to how long it lasts at this duty. */
export function limitText(
  lubrication: LubricationReport,
  { limit, everyDays }: LubricationReport["limits"][number],
): string {
  const { duty, intervalKm, intervalMovingHours, intervalDays } = lubrication;
  if (limit === "calendar") return spanText(intervalDays ?? 0);
  const interval = limit === "travel" ? distance(intervalKm) : hours(intervalMovingHours);
  if (!duty) return `${interval}, at a rate that is not known yet`;
  const rate = limit === "travel" ? distance(duty.kmPerDay) : hours(duty.movingHoursPerDay);
  const isShortened = limit === "travel" && (duty.effectiveKm ?? 0) < 0.995 * (intervalKm ?? 0);
  const steps = [
    interval,
    isShortened && `${percent(duty.severeShare)} severe, counted ${significant(duty.severeFactor)} times`,
    isShortened && distance(duty.effectiveKm),
    `${everyDays === null ? "never reached" : spanText(everyDays)} at ${rate} a day`,
  ];
  return steps.filter(Boolean).join(" → ");
}

/** How the quantity follows from the plain one, where it differs from it. */
export function factorsText({ refillGrams, refillCm3, refillFactors }: LubricationReport): string | null {
  const { vertical, shortStroke } = refillFactors;
  const refill = refillGrams ?? refillCm3;
  if (refill === null || vertical * shortStroke === 1) return null;
  const terms = [
    quantity(refill / vertical / shortStroke, refillGrams === null ? "cm³" : "g", 2),
    vertical !== 1 && `${vertical} (vertical)`,
    shortStroke !== 1 && `${shortStroke} (short stroke)`,
  ];
  return terms.filter(Boolean).join(" × ");
}

export function pulseText({ pulse }: LubricationReport): string | null {
  if (!pulse) return null;
  const { pistonCm3, everyKm, everyMovingHours, everyHours } = pulse;
  const piston = quantity(pistonCm3, "cm³");
  const byUse = [everyKm && distance(everyKm, 2), everyMovingHours && `${hours(everyMovingHours, 2)} in motion`]
    .filter(Boolean)
    .join(" or ");
  const byClock = everyHours && `every ${hours(everyHours, 2)}`;
  if (byUse) return `${piston} every ${byUse}${byClock ? `; on a timer, ${byClock}` : ""}`;
  return byClock ? `${piston} ${byClock}` : `${piston}; set lubrication.quantity to get its interval`;
}
