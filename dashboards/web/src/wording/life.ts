import type { ComponentReport, RemainingLife } from "@raceway/api";
import { HORIZON_DAYS, roughDate, roughSpan } from "./calendar.ts";
import { percent } from "./figures.ts";

const NOT_ENOUGH = "not enough data";

export function isReached(life: RemainingLife): boolean {
  return life.km !== null && life.km <= 0;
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
export function outlook(part: ComponentReport, reliability: number): Outlook {
  if (part.consumedLife !== null && part.consumedLife >= 1) return { days: 0, text: "rated life reached" };
  const strict = reliability >= 0.99;
  const life = strict ? part.remaining.reliability99 : part.remaining.reliability90;
  const named = reliability > 0.9 && life.days !== null ? ` at ${percent(strict ? 0.99 : 0.9)}` : "";
  return { days: life.days, text: remainingSpan(life) + named };
}

/** The steady load that would have used the same life over the same revolutions: the life formula, solved for F. */
export function equivalentLoad({ consumedLife, revolutions, ratings }: ComponentReport): number | null {
  if (!consumedLife || !revolutions || !ratings.loadFactor) return null;
  const damage = consumedLife * ratings.reliabilityFactor;
  return (ratings.dynamicRatingN / ratings.loadFactor) * Math.cbrt((damage * 1e6) / revolutions);
}
