import type { LubricationSpec } from "@raceway/config";
import { toRpm } from "@raceway/mechanics";
import { amount, duration } from "../text/quantities.ts";

/** A line, or nothing where it does not apply. */
export type Line = string | false | 0 | undefined;

export const NOT_CHECKED = "not checked";

export function joined(parts: Line[]): string {
  return parts.filter(Boolean).join(", ");
}

export function speedLimit(speed: number | undefined): string {
  return speed ? amount(toRpm(speed), "rpm") : NOT_CHECKED;
}

export function lubricationLines(lubrication: LubricationSpec): Line[] {
  const { type, travel, movingTime, calendarTime, refillMass, refillVolume, refillEstimated, severeFactor } =
    lubrication;
  const refill = (refillMass && amount(refillMass * 1000, "g")) || (refillVolume && amount(refillVolume * 1e6, "cm³"));
  const intervals = joined([
    travel && amount(travel / 1000, "km"),
    movingTime && `${amount(movingTime / 3600, "h")} in motion`,
    calendarTime && duration(calendarTime),
  ]);
  const several = [travel, movingTime, calendarTime].filter(Boolean).length > 1;
  return [
    `${type}, ${refill ? `${refill} a refill${refillEstimated ? " (estimated)" : ""}` : "quantity unknown"}`,
    `due after ${several ? "the first of " : ""}${intervals}${travel ? `; travel in severe duty counts ${severeFactor} times` : ""}`,
  ];
}
