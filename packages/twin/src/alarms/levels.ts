import type { Severity } from "@raceway/api";
import type { Levels } from "@raceway/config";

/** The severity of a value. One that has been reached holds until the value is `hysteresis` below its threshold. */
export function severityOf(
  value: number,
  levels: Levels,
  present: Severity | undefined,
  hysteresis: number,
): Severity | undefined {
  if (value >= levels.alarm - (present === "alarm" ? hysteresis : 0)) return "alarm";
  if (value >= levels.warning - (present ? hysteresis : 0)) return "warning";
  return undefined;
}

export function rankOf(severity: Severity | undefined): number {
  return severity === "alarm" ? 2 : severity === "warning" ? 1 : 0;
}
