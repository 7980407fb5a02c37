import { DAY_US, HOUR_US, startOfPeriod } from "../time.ts";

/** The coarsest, and so the oldest, first. */
export const RESOLUTIONS = ["month", "day", "hour"] as const;
export type Resolution = (typeof RESOLUTIONS)[number];

/** After `fromUs`, up to `toUs`. */
export interface Period {
  fromUs: number;
  toUs: number;
}

/** The hour, day or month in UTC that a sample belongs to. One on its edge belongs to the period that ends there. */
export function periodOf(resolution: Resolution, timeUs: number): Period {
  const lengthUs = resolution === "hour" ? HOUR_US : DAY_US;
  const fromUs = startOfPeriod(timeUs, lengthUs);
  if (resolution !== "month") return { fromUs, toUs: fromUs + lengthUs };
  const day = new Date(fromUs / 1000);
  const firstOf = (ahead: number): number => Date.UTC(day.getUTCFullYear(), day.getUTCMonth() + ahead) * 1000;
  return { fromUs: firstOf(0), toUs: firstOf(1) };
}
