import type { Alarm, AxisReport } from "@raceway/api";
import { SECOND_US } from "@raceway/twin";
import type { Fleet } from "../../fleet/fleet.ts";

/** An idle collector sends word more often than this, beyond its pause between records. */
const LONGEST_LAG_US = 20 * SECOND_US;
const BEHIND =
  "The count has not caught up with this axis's collector, or that collector's clock is slow, so these figures may be old.";

/** A source that is not up keeps the outputs from calling the axis normal, or its lubrication due. */
export function asOldNews(report: AxisReport, sourceName: string, why: string): AxisReport {
  const isUp = (report.source?.state ?? "up") === "up";
  return {
    ...report,
    source: isUp ? { name: sourceName, state: "connecting", detail: why } : report.source,
    warnings: [{ code: "old-news", message: why }, ...report.warnings],
  };
}

/** The report of a lubrication may still wait in the stream or in a spool, although the source is up again. */
export function withLagTold(fleet: Fleet, report: AxisReport, sendSeconds: number): AxisReport {
  const longestUs = LONGEST_LAG_US + sendSeconds * SECOND_US;
  if (report.source?.state !== "up" || (fleet.lagUs(report.axis) ?? Infinity) <= longestUs) return report;
  return asOldNews(report, report.source.name, BEHIND);
}

/** Alarms and reports travel apart, so either may be the newer. Only a report tells of a change in figures alone. */
export function withAlarms(report: AxisReport, open: Alarm[]): AxisReport {
  const alarms = open.map((alarm) => {
    const { value, limit } =
      report.alarms.find(({ id, message }) => id === alarm.id && message === alarm.message) ?? alarm;
    return { ...alarm, value, limit };
  });
  return { ...report, alarms };
}
