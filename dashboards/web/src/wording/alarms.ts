import type { Alarm, AlarmEvent, AlarmKind, Severity } from "@raceway/api";
import { quantity } from "./figures.ts";

export const ALARM_TITLES: Record<AlarmKind, string> = {
  "critical-speed": "Critical speed",
  "nut-speed": "Nut speed",
  "bearing-speed": "Bearing speed",
  relubrication: "Lubrication",
  life: "Rated life",
  "static-load": "Static load",
  buckling: "Buckling load",
  "shaft-stress": "Shaft stress",
  temperature: "Temperature",
  "short-stroke": "Short strokes",
  "friction-rise": "Rising friction",
  "design-exceeded": "Design exceeded",
  "no-data": "No data",
  "store-fault": "Monitor fault",
};

export const EVENT_TITLES: Record<AlarmEvent, string> = {
  raised: "Raised",
  escalated: "Grew into an alarm",
  eased: "Fell to a warning",
  returned: "Back to normal",
  recurred: "Came back",
  acknowledged: "Acknowledged",
  shelved: "Shelved",
  unshelved: "Unshelved",
  "shelving-ended": "Shelving ended",
  "taken-out-of-service": "Taken out of service",
  "returned-to-service": "Returned to service",
  withdrawn: "Withdrawn",
};

/** Of an alarm that belongs to no axis. */
export function sourceOrMonitor(source: string | null): string {
  return source === null ? "the monitor" : `source ${source}`;
}

export function isOpen(alarm: Alarm): boolean {
  return alarm.state !== "ended" && (alarm.active || !alarm.acknowledged);
}

/** Or out of service: either way it needs nobody. */
function isShelved(alarm: Alarm, now: number): boolean {
  return alarm.state === "out-of-service" || (alarm.shelved !== null && Date.parse(alarm.shelved.until) > now);
}

export function needsAcknowledging(alarm: Alarm, now: number): boolean {
  return isOpen(alarm) && !alarm.acknowledged && !isShelved(alarm, now);
}

export function alarmState(alarm: Alarm): string {
  if (alarm.active) return alarm.acknowledged ? "Active, acknowledged" : "Active";
  return isOpen(alarm) ? "Back to normal, not acknowledged" : "Ended";
}

/** Null unless both are known. */
export function valueAndLimit({ value, limit, unit }: Alarm): string | null {
  if (value === null || limit === null || unit === null) return null;
  // Rounded down, as in the message, so that a value under its limit never reads as the limit.
  if (unit === "%") return `${quantity(Math.floor(value), unit, 6)}, limit ${quantity(limit, unit)}`;
  const digits = unit === "rpm" ? 4 : 3;
  return `${quantity(value, unit, digits)}, limit ${quantity(limit, unit, digits)}`;
}

/**
 * Lower is worse. Whether the condition holds right now is left out: an overspeed comes and goes with every stroke,
 * and the lists would never hold still.
 */
export function alarmRank(alarm: Alarm, now: number): number {
  return (isShelved(alarm, now) ? 4 : 0) + (alarm.severity === "alarm" ? 0 : 2) + (alarm.acknowledged ? 1 : 0);
}

export function worstFirst(alarms: Alarm[], now: number): Alarm[] {
  return alarms.toSorted(
    (a, b) =>
      alarmRank(a, now) - alarmRank(b, now) ||
      Date.parse(b.raisedAt) - Date.parse(a.raisedAt) ||
      a.id.localeCompare(b.id),
  );
}

/** The colour of a gauge comes from the monitor's alarms, so that the two cannot disagree about a threshold. */
export function activeSeverity(alarms: Alarm[], kinds: AlarmKind[], component?: string): Severity | undefined {
  const active = alarms.filter(
    (alarm) => alarm.active && kinds.includes(alarm.kind) && (!component || alarm.component === component),
  );
  return (active.find((alarm) => alarm.severity === "alarm") ?? active[0])?.severity;
}
