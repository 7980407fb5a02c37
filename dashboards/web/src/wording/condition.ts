import type { Alarm, AxisReport, Severity } from "@raceway/api";
import { alarmRank, isShelved, worstFirst } from "./alarms.ts";
import { ago } from "./calendar.ts";
import { axisTitle, partsOf } from "./components.ts";

export type Status = Severity | "silent" | "normal";

export interface Condition {
  axis: AxisReport;
  status: Status;
  /** Open and not shelved, worst first. */
  alarms: Alarm[];
  /** Why the live values cannot be trusted, or null while they can. */
  silence: string | null;
  /** Lower is worse. */
  rank: number;
}

const OLD_AFTER_MS = 15_000;
const SILENT_RANK = 10;
const NORMAL_RANK = 11;

function silenceOf({ latest, source, samplePeriodMs, observedSeconds }: AxisReport, now: number): string | null {
  if (source?.state === "down") return `Source ${source.name} is down`;
  if (!latest) return observedSeconds > 0 ? "No data since the monitor started" : "No data yet";
  const old = now - Date.parse(latest.receivedAt) > Math.max(OLD_AFTER_MS, 3 * (samplePeriodMs ?? 0));
  return old ? `Last data ${ago(latest.receivedAt, now)}` : null;
}

export function conditionOf(axis: AxisReport, now: number): Condition {
  const alarms = worstFirst(axis.alarms, now).filter((alarm) => !isShelved(alarm, now));
  const silence = silenceOf(axis, now);
  const [worst] = alarms;
  if (worst) return { axis, alarms, silence, status: worst.severity, rank: alarmRank(worst, now) };
  return { axis, alarms, silence, status: silence ? "silent" : "normal", rank: silence ? SILENT_RANK : NORMAL_RANK };
}

/** The most that any part has used of its life or its lubricant, in tenths, so that close axes do not trade places. */
function tenthsUsed(axis: AxisReport): number {
  const shares = partsOf(axis).flatMap((part) => [part.consumedLife ?? 0, part.lubrication?.used ?? 0]);
  return Math.floor(10 * Math.max(0, ...shares));
}

const names = new Intl.Collator("en", { numeric: true });

export function fleetWorstFirst(axes: AxisReport[], now: number): Condition[] {
  return axes
    .map((axis) => conditionOf(axis, now))
    .sort(
      (a, b) =>
        a.rank - b.rank ||
        tenthsUsed(b.axis) - tenthsUsed(a.axis) ||
        names.compare(axisTitle(a.axis), axisTitle(b.axis)) ||
        names.compare(a.axis.axis, b.axis.axis),
    );
}

export function fleetHeadline(fleet: Condition[]): string {
  const needy = fleet.filter(({ status }) => status !== "normal").length;
  if (needy === 0) return "Nothing needs attention";
  if (fleet.length === 1) return "The axis needs attention";
  return `${needy} of ${fleet.length} axes ${needy === 1 ? "needs" : "need"} attention`;
}
