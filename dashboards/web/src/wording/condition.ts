import type { Alarm, AxisEntry, AxisSummary, Severity } from "@raceway/api";
import { alarmRank, worstFirst } from "./alarms.ts";
import { ago } from "./calendar.ts";
import { axisTitle } from "./components.ts";
import { whole } from "./figures.ts";

export type Status = Severity | "silent" | "normal";

export interface Condition {
  axis: AxisEntry;
  summary: AxisSummary;
  status: Status;
  /** Those that need someone, worst first. */
  alarms: Alarm[];
  /** Shelved or out of service. */
  setAside: Alarm[];
  /** Why the live values cannot be trusted, or null while they can. */
  silence: string | null;
  /** Lower is worse. */
  rank: number;
}

export interface Moment {
  now: number;
  /** When the connection to the monitor was lost, or null while it holds. */
  lostAt: number | null;
}

const OLD_AFTER_MS = 15_000;
const SILENT_RANK = 10;
const NORMAL_RANK = 11;

export function isSetAside({ state }: Alarm): boolean {
  return state === "shelved" || state === "out-of-service";
}

function silenceOf({ data, receivedAt, sourceDown }: AxisSummary, { now, lostAt }: Moment): string | null {
  if (sourceDown) return `Source ${sourceDown.name} is down`;
  if (receivedAt === null) return data === "earlier" ? "No data since the monitor started" : "No data yet";
  if (data === "stale") return `Last data ${ago(receivedAt, now)}`;
  return lostAt !== null && now - lostAt > OLD_AFTER_MS ? `Last update ${ago(lostAt, now)}` : null;
}

/** `open` are the axis's own alarms. A source that is down is one alarm, and only leaves its axes without data. */
export function conditionOf(axis: AxisEntry, summary: AxisSummary, open: Alarm[], moment: Moment): Condition {
  const alarms = worstFirst(open, moment.now).filter((alarm) => !isSetAside(alarm));
  const silence = silenceOf(summary, moment);
  const known = { axis, summary, alarms, setAside: open.filter(isSetAside), silence };
  const [worst] = alarms;
  if (worst) return { ...known, status: worst.severity, rank: alarmRank(worst, moment.now) };
  // Someone who has set the silence aside knows that the machine is off.
  const isExpected = known.setAside.some(({ kind }) => kind === "no-data");
  return { ...known, status: silence ? "silent" : "normal", rank: silence && !isExpected ? SILENT_RANK : NORMAL_RANK };
}

export function needsAttention({ rank }: Condition): boolean {
  return rank < NORMAL_RANK;
}

/** The most that any part has used of its life or its lubricant, in tenths, so that close axes do not trade places. */
function tenthsUsed({ parts }: AxisSummary): number {
  return Math.floor(
    10 * Math.max(0, ...parts.flatMap((part) => [part.consumedLife ?? 0, part.lubrication?.used ?? 0])),
  );
}

const names = new Intl.Collator("en", { numeric: true });

export function byName(axes: AxisEntry[]): AxisEntry[] {
  return axes.toSorted((a, b) => names.compare(axisTitle(a), axisTitle(b)) || names.compare(a.axis, b.axis));
}

/** Equals keep the order of `axes`. An axis whose summary has not come yet is left out. */
export function fleetWorstFirst(
  axes: AxisEntry[],
  summaries: ReadonlyMap<string, AxisSummary>,
  alarms: Alarm[],
  moment: Moment,
): Condition[] {
  const byAxis = new Map<string | null, Alarm[]>();
  for (const alarm of alarms) byAxis.set(alarm.axis, [...(byAxis.get(alarm.axis) ?? []), alarm]);
  const ofSources = (byAxis.get(null) ?? []).filter(isSetAside);
  return axes
    .flatMap((axis) => {
      const summary = summaries.get(axis.axis);
      if (!summary) return [];
      const open = [
        ...(byAxis.get(axis.axis) ?? []),
        ...ofSources.filter(({ source }) => source && source === axis.source),
      ];
      return { condition: conditionOf(axis, summary, open, moment), tenths: tenthsUsed(summary) };
    })
    .sort((a, b) => a.condition.rank - b.condition.rank || b.tenths - a.tenths)
    .map(({ condition }) => condition);
}

export function fleetHeadline(fleet: Condition[], alarms: Alarm[]): string {
  const isUrgent = (alarm: Alarm): boolean => alarm.kind === "store-fault" && !isSetAside(alarm);
  if (alarms.some(isUrgent)) return "The monitor needs attention";
  const needy = fleet.filter(needsAttention).length;
  if (needy === 0) return alarms.every(isSetAside) ? "Nothing needs attention" : "A source needs attention";
  if (fleet.length === 1) return "The axis needs attention";
  return `${whole(needy)} of ${whole(fleet.length)} axes ${needy === 1 ? "needs" : "need"} attention`;
}
