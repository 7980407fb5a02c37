import type { Alarm, ShelveRequest } from "@raceway/api";
import { type AlarmRecord, alarmOf, DAY_US, parseAlarmId } from "@raceway/twin";
import type { Fleet } from "../fleet.ts";
import type { MonitoredAxis } from "../monitored-axis.ts";
import { Refusal } from "../refusal.ts";

const LONGEST_SHELVING_US = 366 * DAY_US;
const ENDED_ALARMS_LISTED = 200;

export function listAlarms(fleet: Fleet, withEnded: boolean): Alarm[] {
  const open = fleet.axes.flatMap(({ twin }) => twin.alarms.state.open.map((record) => alarmOf(twin.axis.id, record)));
  if (!withEnded) return open;
  return [...open, ...fleet.store.endedAlarms(ENDED_ALARMS_LISTED).map(({ axis, record }) => alarmOf(axis, record))];
}

/** Acknowledging twice is harmless, also after the alarm has ended. */
export function acknowledgeAlarm(fleet: Fleet, id: string): Alarm {
  const { axis, record, open } = findAlarm(fleet, id);
  if (open) {
    axis.twin.alarms.acknowledge(record, fleet.nowUs());
    fleet.keep(axis);
  }
  return alarmOf(axis.twin.axis.id, record);
}

export function shelveAlarm(fleet: Fleet, id: string, { until, reason }: ShelveRequest): Alarm {
  const { axis, record, open } = findAlarm(fleet, id);
  if (!open) throw new Refusal(409, `Alarm ${id} has ended, so there is nothing to shelve.`);
  const untilUs = Date.parse(until) * 1000;
  if (untilUs <= fleet.nowUs() || untilUs > fleet.nowUs() + LONGEST_SHELVING_US) {
    throw new Refusal(400, `until: ${until} must be in the future, by a year at most.`);
  }
  axis.twin.alarms.shelve(record, { untilUs, reason });
  fleet.keep(axis);
  return alarmOf(axis.twin.axis.id, record);
}

function findAlarm(fleet: Fleet, id: string): { axis: MonitoredAxis; record: AlarmRecord; open: boolean } {
  const parsed = parseAlarmId(id);
  const axis = fleet.axes.find(({ twin }) => twin.axis.id === parsed?.axis);
  if (axis && parsed) {
    const open = axis.twin.alarms.state.open.find((record) => record.number === parsed.number);
    const unsaved = axis.twin.alarms.changes().find((record) => record.number === parsed.number);
    const record = open ?? unsaved ?? axis.archive.alarms.alarm(parsed.number);
    if (record) return { axis, record, open: open !== undefined };
  }
  throw new Refusal(404, `There is no alarm ${JSON.stringify(id)}. GET /api/v1/alarms lists them.`);
}
