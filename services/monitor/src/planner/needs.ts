// What each part needs and when, before any window is looked at.
import type { LubricationReport, PlannedJob, PlannedPoint, PlannedReplacement } from "@raceway/api";
import type { MaintenanceSpec, OrderSpec } from "@raceway/config";
import { lubricantFor, type PartInService } from "./lubricant.ts";
import type { Task } from "./schedule.ts";
import type { Horizon } from "./windows.ts";

type PartName = Pick<PlannedJob, "axis" | "axisName" | "machine" | "component">;
export type PartTask = Task & { name: PartName } & Pick<PlannedJob, "action" | "atTheLatest" | "lastDoneAt">;

const DAY_MS = 86_400_000;
/** What is due more often belongs to the shift's routine, not to a weekly round. */
const SHORTEST_ROUND_DAYS = 2;
/** Longer than a long weekend. The axis may have run unseen since. */
const SILENT_DAYS = 7;

export function iso(timeMs: number): string {
  return new Date(timeMs).toISOString();
}

function msOf(instant: string | null | undefined): number | undefined {
  return instant ? Date.parse(instant) : undefined;
}

function nameOf({ report, component }: PartInService): PartName {
  return { axis: report.axis, axisName: report.name, machine: report.machine, component };
}

export function pointOf(subject: PartInService, maintenance: MaintenanceSpec, nowMs: number): PlannedPoint | undefined {
  const { lubrication } = subject.part;
  if (!lubrication) return undefined;
  const isPumped = lubrication.pulse !== null || subject.axis.signals?.lubricated !== undefined;
  const isRoutine = (shortestDays(lubrication) ?? Infinity) < SHORTEST_ROUND_DAYS;
  const firstDueAt = lubrication.limits.flatMap(({ dueAt }) => dueAt ?? []).sort()[0] ?? null;
  // Without a rate, travel can be used up while the only date is the calendar's, still ahead.
  const isMisleading = isOverdue(lubrication) && (msOf(firstDueAt) ?? 0) > nowMs;
  return {
    ...nameOf(subject),
    care: isPumped ? "pump" : isRoutine ? "routine" : "round",
    dueAt: isMisleading ? null : firstDueAt,
    doubt: doubtOf(subject, lubrication, nowMs),
    lubricant: lubricantFor(subject, maintenance.environment),
    lubrication,
  };
}

function isOverdue({ used }: LubricationReport): boolean {
  return used !== null && used >= 1;
}

/** Without a rate of use, the calendar's interval is the longest that it can be. */
function shortestDays({ everyDays, intervalDays }: LubricationReport): number | null {
  return everyDays ?? intervalDays;
}

function doubtOf({ report, part }: PartInService, lubrication: LubricationReport, nowMs: number): string | null {
  const { duty, used, intervalKm, intervalMovingHours } = lubrication;
  if (used === null) return "No data has come, and no lubrication is on record.";
  if (intervalKm === null && intervalMovingHours === null) return null;
  if (!duty) return "Its rate of use is not known yet: that takes a day of calendar time and an hour observed.";
  if (part.consumedLife === null && duty.movingHoursPerDay === 0) return "No signal has shown it moving.";
  const heardMs = Math.max(msOf(report.latest?.receivedAt) ?? 0, msOf(duty.seenUntil) ?? 0);
  const silentDays = Math.floor((nowMs - heardMs) / DAY_MS);
  if (silentDays >= SILENT_DAYS) return `No data has come for ${silentDays} days, and use since then is not counted.`;
  const gapDays = part.longestGapDays ?? 0;
  return gapDays >= SILENT_DAYS
    ? `There is no data for ${gapDays} days on end. If it ran then, it may be due sooner.`
    : null;
}

/** A point that is not on the round gets one job, and only when its pump or its routine has let it run out. */
export function lubricationTask(subject: PartInService, point: PlannedPoint, nowMs: number): PartTask | undefined {
  const { lubrication, care, dueAt, doubt } = point;
  const overdue = isOverdue(lubrication);
  if (!overdue && (care !== "round" || dueAt === null)) return undefined;
  const days = care === "round" ? shortestDays(lubrication) : null;
  const dueMs = msOf(dueAt) ?? -Infinity;
  return {
    name: nameOf(subject),
    action: "lubricated",
    dueMs: overdue ? Math.min(dueMs, nowMs) : dueMs,
    everyMs: days === null ? undefined : days * DAY_MS,
    atTheLatest: doubt !== null,
    lastDoneAt: lubrication.lastLubricatedAt,
    lastDoneMs: msOf(lubrication.lastLubricatedAt),
  };
}

/** None for a part of which nothing is known yet, since its date would move on with every day. */
export function inspectionTask(subject: PartInService, { inspectEvery }: MaintenanceSpec): PartTask | undefined {
  const { lastInspectedAt, priorUse, countedSince } = subject.part;
  const sinceMs = msOf(lastInspectedAt ?? priorUse?.installedAt ?? countedSince);
  if (sinceMs === undefined) return undefined;
  const everyMs = inspectEvery * 1000;
  return {
    name: nameOf(subject),
    action: "inspected",
    dueMs: sinceMs + everyMs,
    everyMs,
    atTheLatest: false,
    lastDoneAt: lastInspectedAt,
    lastDoneMs: msOf(lastInspectedAt),
  };
}

export function replacementOf(
  subject: PartInService,
  { orderName, leadTime }: Pick<OrderSpec, "orderName"> & { leadTime: number },
  { nowMs, untilMs }: Horizon,
): PlannedReplacement | undefined {
  const { axis, component, part } = subject;
  const { consumedLife, remaining } = part;
  if (consumedLife === null) return undefined;
  const days = consumedLife < 1 ? (remaining.atAxisReliability ?? remaining.reliability90).days : null;
  const dueMs = days === null || days > 100 * 365 ? undefined : nowMs + days * DAY_MS;
  const orderMs = dueMs === undefined ? undefined : dueMs - leadTime * 1000;
  if ((orderMs ?? Infinity) >= untilMs && consumedLife < Math.min(1, axis.thresholds.life.warning)) return undefined;
  return {
    id: `${axis.id}.${component}.replaced`,
    ...nameOf(subject),
    orderName: orderName ?? part.model,
    consumedLife,
    dueAt: dueMs === undefined ? null : iso(dueMs),
    leadTimeDays: leadTime / 86_400,
    orderBy: orderMs === undefined ? null : iso(orderMs),
  };
}
