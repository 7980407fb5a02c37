import type { Alarm, AxisEntry, AxisReport, AxisSummary, Roster, Update } from "@raceway/api";

/** What the monitor last said. */
export interface Plant {
  axes: AxisEntry[];
  /** Open ones. These are newer than a report's. */
  alarms: Alarm[];
  /** Of the axes that have been watched. */
  summaries: ReadonlyMap<string, AxisSummary>;
  report: AxisReport | null;
}

export type PlantEvent = { roster: Roster } | { update: Update } | { alarm: Alarm };

export const NO_PLANT: Plant = { axes: [], alarms: [], summaries: new Map(), report: null };

function withAlarms(open: Alarm[], changed: Alarm[]): Alarm[] {
  if (changed.length === 0) return open;
  const ids = new Set(changed.map(({ id }) => id));
  return [...open.filter(({ id }) => !ids.has(id)), ...changed.filter(({ state }) => state !== "ended")];
}

export function applyEvent(plant: Plant, event: PlantEvent): Plant {
  // Summaries and the report stay until the update that follows, so that an open dialog outlives a reconnection.
  if ("roster" in event) return { ...plant, axes: event.roster.axes, alarms: event.roster.alarms };
  if ("alarm" in event) return { ...plant, alarms: withAlarms(plant.alarms, [event.alarm]) };
  const { summaries, report, alarms } = event.update;
  const changed = summaries.map((summary) => [summary.axis, summary] as const);
  return {
    axes: plant.axes,
    alarms: withAlarms(plant.alarms, alarms),
    summaries: changed.length > 0 ? new Map([...plant.summaries, ...changed]) : plant.summaries,
    report: report ?? plant.report,
  };
}

/** Its own, and that of its source. */
export function alarmsOf({ axis, source }: AxisEntry, alarms: Alarm[]): Alarm[] {
  return alarms.filter((alarm) =>
    alarm.axis === null ? source !== null && alarm.source === source : alarm.axis === axis,
  );
}
