import type { DutyReport } from "@raceway/api";
import { force, hours, percent, quantity, significant, UNKNOWN, withUnit } from "./figures.ts";

/** A life is known to two digits at best: it goes with the cube of the load. */
export function lifeHours(value: number | null): string {
  return hours(value, 2);
}

export function lifeYears(years: number | null): string {
  if (years === null) return UNKNOWN;
  if (years > 20) return `over ${withUnit(20, "years")}`;
  if (years >= 2) return `about ${quantity(years, "years", 2)}`;
  if (years >= 1 / 6) return `about ${withUnit(Math.round(12 * years), "months")}`;
  return years * 365 < 2 ? `under ${withUnit(2, "days")}` : `about ${withUnit(Math.round(365 * years), "days")}`;
}

export function inUnit(value: number | null, unit: string): string {
  if (value === null) return UNKNOWN;
  if (unit === "N") return force(value);
  if (unit === "h") return lifeHours(value);
  if (unit === "%") return percent(value / 100);
  return quantity(value, unit === "1/min" ? "a minute" : unit, ["°C", "h/day", "m/s²"].includes(unit) ? 2 : 3);
}

export function times(ratio: number | null): string {
  if (ratio === null) return UNKNOWN;
  if (ratio > 1000) return `over ${withUnit(significant(1000), "×")}`;
  return ratio > 0 && ratio < 0.001
    ? `under ${withUnit(0.001, "×")}`
    : quantity(ratio, "×", ratio > 1 && ratio < 2 ? 3 : 2);
}

/** In UTC, so that the file reads the same wherever it was made. */
export function utcMinute(instant: string): string {
  return new Date(instant).toISOString().replace(/T(\d\d:\d\d).*/, " $1");
}

export function periodText({ from, to }: DutyReport["basis"]): string | null {
  if (from === null || to === null) return null;
  const [first, last] = [utcMinute(from), utcMinute(to)];
  return first === last ? `${first} UTC` : `${first} to ${last} UTC`;
}

export function titleOf({ machine, name }: { machine: string | null; name: string }): string {
  return machine ? `${machine} · ${name}` : name;
}
