import { isDeepStrictEqual } from "node:util";
import type { ServiceEntry, ServiceQuery, ServiceRequest, VoidRequest } from "@raceway/api";
import { entriesOf, SECOND_US, type ServiceRecord } from "@raceway/twin";
import type { Fleet } from "../fleet/fleet.ts";
import type { MonitoredAxis } from "../fleet/monitored-axis.ts";
import { Refusal } from "../refusal.ts";

/** A phone's clock may be a little ahead of ours. */
const CLOCK_SLACK_US = 60 * SECOND_US;
const EARLIEST_SERVICE_US = Date.UTC(1970, 0, 2) * 1000;
const CONTENT = ["action", "component", "grams", "cm3", "lubricant", "model", "reason", "priorUse", "note"] as const;

/** The latest first. */
export function serviceLog(axis: MonitoredAxis, { before, ...query }: ServiceQuery = {}): ServiceEntry[] {
  const { ledger, axis: spec } = axis.twin;
  const last = before === undefined ? undefined : recordOf(axis, before);
  return entriesOf(ledger, spec, ledger.service.select({ ...query, before: last }));
}

export function recordService(
  fleet: Fleet,
  axis: MonitoredAxis,
  request: ServiceRequest,
  nowUs = fleet.nowUs(),
): ServiceEntry {
  const atUs = request.time === undefined ? nowUs : Date.parse(request.time) * 1000;
  if (atUs > nowUs + CLOCK_SLACK_US || atUs < EARLIEST_SERVICE_US) {
    throw new Refusal(
      400,
      `time: ${request.time} cannot be right. Give the time at which the job was done, or leave it out.`,
    );
  }
  const record =
    earlierSending(axis, request) ??
    changing(axis, nowUs, () =>
      axis.twin.service.record(atUs > nowUs ? { ...request, time: undefined } : request, nowUs),
    );
  return kept(fleet, axis, record);
}

export function voidService(
  fleet: Fleet,
  axis: MonitoredAxis,
  entry: string,
  request: VoidRequest,
  nowUs = fleet.nowUs(),
): ServiceEntry {
  const { id } = recordOf(axis, entry);
  const record = changing(axis, nowUs, () => axis.twin.service.void(id, request, nowUs));
  return kept(fleet, axis, record);
}

/** An unknown life leaves its alarm as it is. But where an entry made it unknown, the alarm was about something else. */
function changing({ twin }: MonitoredAxis, nowUs: number, change: () => ServiceRecord): ServiceRecord {
  const before = twin.report(nowUs).components;
  const record = change();
  const after = twin.report(nowUs).components;
  for (const { component } of twin.ledger.state.installations) {
    const wasReplaced = twin.ledger.fitted(component)?.fitted?.entry === record.id;
    if (after[component]?.consumedLife === null && (wasReplaced || before[component]?.consumedLife !== null)) {
      twin.alarms.clear({ kind: "life", component }, nowUs);
    }
  }
  return record;
}

function kept(fleet: Fleet, axis: MonitoredAxis, record: ServiceRecord): ServiceEntry {
  fleet.keep(axis);
  return entriesOf(axis.twin.ledger, axis.twin.axis, [record])[0] as ServiceEntry;
}

function earlierSending({ twin }: MonitoredAxis, request: ServiceRequest): ServiceRecord | undefined {
  const [record] = request.key === undefined ? [] : twin.ledger.service.select({ key: request.key });
  if (!record) return undefined;
  const atUs = request.time === undefined ? record.recordedUs : Date.parse(request.time) * 1000;
  const isSame =
    Math.min(atUs, record.recordedUs) === record.atUs &&
    CONTENT.every((name) => isDeepStrictEqual(request[name] || undefined, record[name]));
  if (isSame) return record;
  throw new Refusal(
    409,
    `This was saved already, with other values, as entry ${record.id}. If that one is wrong, void it and record the job anew.`,
  );
}

function recordOf({ twin }: MonitoredAxis, id: string): ServiceRecord {
  const record = /^\d{1,15}$/.test(id) ? twin.ledger.service.find(Number(id)) : undefined;
  if (!record) throw new Refusal(404, `Axis ${twin.axis.id} has no service entry ${JSON.stringify(id)}.`);
  return record;
}
