import type { ServiceEntry, ServiceRequest } from "@raceway/api";
import { SECOND_US } from "@raceway/twin";
import type { Fleet } from "../fleet.ts";
import type { MonitoredAxis } from "../monitored-axis.ts";
import { Refusal } from "../refusal.ts";

/** A phone's clock may be a little ahead of ours. */
const CLOCK_SLACK_US = 60 * SECOND_US;
const EARLIEST_SERVICE_US = Date.UTC(1970, 0, 2) * 1000;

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
  axis.twin.service.record(atUs >= nowUs ? { ...request, time: undefined } : request, nowUs);
  fleet.keep(axis);
  return entriesOf(axis).at(-1) as ServiceEntry;
}

function entriesOf(axis: MonitoredAxis): ServiceEntry[] {
  return axis.archive.service
    .entries()
    .map(({ id, installation: _, cutUs: __, ...entry }) => ({ id: String(id), axis: axis.twin.axis.id, ...entry }));
}
