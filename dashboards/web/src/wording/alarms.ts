import type { Alarm, AlarmKind, Severity } from "@raceway/api";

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
  "no-data": "No data",
};

export function isOpen(alarm: Alarm): boolean {
  return alarm.active || !alarm.acknowledged;
}

export function isShelved(alarm: Alarm, now: number): boolean {
  return alarm.shelved !== null && Date.parse(alarm.shelved.until) > now;
}

export function needsAcknowledging(alarm: Alarm, now: number): boolean {
  return !alarm.acknowledged && !isShelved(alarm, now);
}

export function alarmState(alarm: Alarm): string {
  if (alarm.active) return alarm.acknowledged ? "Active, acknowledged" : "Active";
  return alarm.acknowledged ? "Ended" : "Back to normal, not acknowledged";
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
