import type { Alarm, AlarmDetail, AlarmEvent, AlarmKind, AlarmState, ComponentName, Severity } from "@raceway/api";
import { isoTime, isoTimeOrNull } from "../time.ts";

const LONGEST_TRAIL = 40;
const COMINGS_AND_GOINGS: AlarmEvent[] = ["returned", "recurred", "eased", "escalated"];
/** No axis's id has a dot. */
const SOURCE_PREFIX = "source.";

export type AlarmOwner = { axis: string; source?: undefined } | { axis?: undefined; source: string };

/** The monitor's own alarms are kept as those of a source without a name. */
export const THE_MONITOR = { source: "" } as const;
/** Neither an axis's id nor a source's name can come to this. */
const MONITOR_NAME = "raceway.monitor";

export interface AlarmSubject {
  kind: AlarmKind;
  component?: ComponentName;
}

export interface Description {
  message: string;
  advice: string;
  figures?: { value?: number; limit: number; unit: string };
}

/** When something was done, and by whom and why if a person did it. */
export interface Deed {
  atUs: number;
  by?: string;
  note?: string;
}

export interface AlarmRecord extends AlarmSubject, Description {
  /** Counts up on each axis and source. */
  number: number;
  /** The highest that nobody has acknowledged yet, else the present one. */
  severity: Severity;
  /** The highest that it ever had. */
  peak: Severity;
  /** Left out once the condition has gone. */
  present?: Severity;
  worst: number;
  occurrences: number;
  raisedUs: number;
  clearedUs?: number;
  acknowledged?: Deed;
  shelved?: { untilUs: number; reason: string };
  outOfService?: { reason: string };
  /** It has been out of service from its start, so nobody was ever asked to acknowledge it. */
  unannounced?: boolean;
  ended?: boolean;
  /** Stored, so that what a replay of the journal raises is still told. */
  isNews?: boolean;
  trail: (Deed & { event: AlarmEvent })[];
  trailOmitted: number;
}

/** A condition that comes and goes with every stroke must not push out what people did, nor the start. */
export function addToTrail(record: AlarmRecord, event: AlarmEvent, deed: Deed): void {
  const { trail } = record;
  trail.push({ event, ...deed });
  if (trail.length <= LONGEST_TRAIL) return;
  const routine = trail.slice(0, -1).findIndex((entry) => COMINGS_AND_GOINGS.includes(entry.event));
  trail.splice(Math.max(1, routine), 1);
  record.trailOmitted++;
}

function stateOf({ present, acknowledged, shelved, outOfService, ended }: AlarmRecord): AlarmState {
  if (ended) return "ended";
  if (outOfService) return "out-of-service";
  if (shelved) return "shelved";
  if (!present) return "returned";
  return acknowledged ? "acknowledged" : "unacknowledged";
}

/** Without the noise of a change of unit. */
export function figureOf(value: number | undefined): number | null {
  return value !== undefined && Number.isFinite(value) ? Number(value.toPrecision(7)) : null;
}

export function alarmOf(owner: AlarmOwner, record: AlarmRecord): Alarm {
  const { shelved, figures, acknowledged, ended } = record;
  return {
    id: alarmId(owner, record.number),
    axis: owner.axis ?? null,
    source: owner.source || null,
    component: record.component ?? null,
    kind: record.kind,
    severity: ended ? record.peak : record.severity,
    state: stateOf(record),
    active: record.present !== undefined,
    acknowledged: acknowledged !== undefined,
    message: record.message,
    advice: record.advice,
    value: figureOf(figures?.value),
    limit: figureOf(figures?.limit),
    unit: figures?.unit ?? null,
    occurrences: record.occurrences,
    raisedAt: isoTime(record.raisedUs),
    clearedAt: isoTimeOrNull(record.clearedUs),
    acknowledgedAt: isoTimeOrNull(acknowledged?.atUs),
    acknowledgedBy: acknowledged?.by ?? null,
    shelved: shelved && !ended ? { until: isoTime(shelved.untilUs), reason: shelved.reason } : null,
    outOfService: (!ended && record.outOfService) || null,
  };
}

export function trailOf({ trail, trailOmitted }: AlarmRecord): Pick<AlarmDetail, "trail" | "trailOmitted"> {
  return {
    trail: trail.map(({ atUs, event, by = null, note = null }) => ({ time: isoTime(atUs), event, by, note })),
    trailOmitted,
  };
}

/** What a search looks through, in lower case. */
export function searchTextOf({ kind, message, trail }: AlarmRecord): string {
  const deeds = trail.flatMap(({ by, note }) => [by ?? [], note ?? []].flat());
  return [kind, message, ...deeds].join(" ").normalize().toLowerCase();
}

export function alarmId({ axis, source }: AlarmOwner, number: number): string {
  return `${axis ?? (source ? SOURCE_PREFIX + source : MONITOR_NAME)}-${number}`;
}

export function parseAlarmId(id: string): { owner: AlarmOwner; number: number } | undefined {
  const [, name, digits] = /^([\w.-]+)-([1-9]\d{0,14})$/.exec(id) ?? [];
  if (name === undefined) return undefined;
  if (name === MONITOR_NAME) return { owner: THE_MONITOR, number: Number(digits) };
  const owner = name.startsWith(SOURCE_PREFIX) ? { source: name.slice(SOURCE_PREFIX.length) } : { axis: name };
  return { owner, number: Number(digits) };
}
