// Which changes of an alarm are worth a message. Pure.
import type { Alarm, AlarmState, NotificationEvent } from "@raceway/api";
import type { NotifiedAlarm } from "@raceway/store";
import { DAY_US, SECOND_US } from "@raceway/twin";

/** An overspeed comes and goes with each stroke, so a return counts only once it has lasted. */
const FIRST_SETTLING_US = 300 * SECOND_US;

export interface News {
  type: NotificationEvent["type"] | undefined;
  record: NotifiedAlarm;
}

function isSetAside(state: AlarmState): boolean {
  return state === "shelved" || state === "out-of-service";
}

/** Set aside, or withdrawn: ended without ever being normal, as when its source's alarm takes its place. */
export function needsNobody({ state, clearedAt }: Alarm): boolean {
  return isSetAside(state) || (state === "ended" && clearedAt === null);
}

export function nothingSaidOf({ raisedAt, state }: Alarm): NotifiedAlarm {
  return { raisedAt, state, events: 0, wasSetAside: false, channels: [], returns: 0, isToldNormal: false };
}

/** Each return that did not last doubles the wait for the next. */
export function hasSettled({ normalSinceUs, returns }: NotifiedAlarm, nowUs: number): boolean {
  const settlingUs = Math.min(FIRST_SETTLING_US * 2 ** returns, DAY_US);
  return normalSinceUs !== undefined && Math.abs(nowUs - normalSinceUs) >= settlingUs;
}

export function newsOf(alarm: Alarm, before: NotifiedAlarm, nowUs: number): News {
  const type = typeOf(alarm, before, nowUs);
  const record = { ...before, state: alarm.state };
  if (type) {
    record.events++;
    record.isToldNormal = type === "returned";
    if (type === "returned") record.returns++;
    else Object.assign(record, { severity: alarm.severity, wasSetAside: false });
  }
  if (isSetAside(alarm.state)) record.wasSetAside = true;
  // Once someone has seen it ease, it is news if it gets worse again.
  if (record.severity && alarm.acknowledged && alarm.severity === "warning") record.severity = "warning";
  const awaitsReturn = record.events > 0 && !alarm.active && !record.isToldNormal && !isSetAside(alarm.state);
  record.normalSinceUs = awaitsReturn ? (before.normalSinceUs ?? nowUs) : undefined;
  return { type, record };
}

function typeOf(alarm: Alarm, before: NotifiedAlarm, nowUs: number): News["type"] {
  if (needsNobody(alarm)) return undefined;
  if (before.wasSetAside && alarm.active) return "resumed";
  if (before.events === 0) return before.wasSetAside || alarm.state === "ended" ? undefined : "raised";
  if (alarm.state === "ended") return before.isToldNormal || isSetAside(before.state) ? undefined : "returned";
  if (alarm.severity === "alarm" && before.severity === "warning" && !before.wasSetAside) return "escalated";
  if (alarm.active) return before.isToldNormal ? "recurred" : undefined;
  return hasSettled(before, nowUs) ? "returned" : undefined;
}
