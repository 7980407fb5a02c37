import type { Alarm, ServiceEntry, ServiceRequest, ShelveRequest } from "@raceway/api";
import { reasonOf } from "@raceway/store";
import { type AlarmRecord, alarmOf, DAY_US, parseAlarmId, SECOND_US } from "@raceway/twin";
import type { Fleet } from "./fleet.ts";
import type { MonitoredAxis } from "./monitored-axis.ts";
import { Refusal } from "./refusal.ts";

/** A phone's clock may be a little ahead of ours. */
const CLOCK_SLACK_US = 60 * SECOND_US;
const EARLIEST_SERVICE_US = Date.UTC(1970, 0, 2) * 1000;
const LONGEST_SHELVING_US = 366 * DAY_US;
const ENDED_ALARMS_LISTED = 200;

/** The latest first. */
export function serviceLog(axis: MonitoredAxis): ServiceEntry[] {
  return entriesOf(axis)
    .reverse()
    .sort((a, b) => Date.parse(b.time) - Date.parse(a.time));
}

export function recordService(fleet: Fleet, axis: MonitoredAxis, request: ServiceRequest): ServiceEntry {
  const nowUs = fleet.nowUs();
  const atUs = request.time === undefined ? nowUs : Date.parse(request.time) * 1000;
  if (atUs > nowUs + CLOCK_SLACK_US || atUs < EARLIEST_SERVICE_US) {
    throw new Refusal(
      400,
      `time: ${request.time} cannot be right. Give the time at which the job was done, or leave it out.`,
    );
  }
  axis.twin.recordService(atUs >= nowUs ? { ...request, time: undefined } : request, nowUs);
  keep(fleet, axis);
  return entriesOf(axis).at(-1) as ServiceEntry;
}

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
    keep(fleet, axis);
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
  keep(fleet, axis);
  return alarmOf(axis.twin.axis.id, record);
}

function findAlarm(fleet: Fleet, id: string): { axis: MonitoredAxis; record: AlarmRecord; open: boolean } {
  const parsed = parseAlarmId(id);
  const axis = fleet.axes.find(({ twin }) => twin.axis.id === parsed?.axis);
  if (axis && parsed) {
    const open = axis.twin.alarms.state.open.find((record) => record.number === parsed.number);
    const unsaved = axis.twin.alarms.changes().find((record) => record.number === parsed.number);
    const record = open ?? unsaved ?? axis.archive.alarm(parsed.number);
    if (record) return { axis, record, open: open !== undefined };
  }
  throw new Refusal(404, `There is no alarm ${JSON.stringify(id)}. GET /api/v1/alarms lists them.`);
}

/** What a person did is in the ledger before they are told that it is. */
function keep(fleet: Fleet, axis: MonitoredAxis): void {
  axis.unsaved = true;
  fleet.axis$.next(fleet.report(axis));
  try {
    fleet.commit();
  } catch (error) {
    throw new Refusal(
      503,
      `This was taken, but could not be saved yet (${reasonOf(error)}). It will be saved once the data folder can be written, unless the monitor stops first. Do not send it again.`,
    );
  }
}

function entriesOf(axis: MonitoredAxis): ServiceEntry[] {
  return axis.archive
    .service()
    .map(({ id, installation: _, cutUs: __, ...entry }) => ({ id: String(id), axis: axis.twin.axis.id, ...entry }));
}
