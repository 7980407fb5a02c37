import { type AxisReport, alarmState, type InfluxReport, severity } from "@raceway/api";
import { Registry } from "prom-client";
import type { Fleet } from "../fleet/fleet.ts";
import { instrumentsIn, sumOver } from "./instruments.ts";

/** The fleets' figures for Prometheus. One that is unknown has no series. */
export function metricsOf(fleets: Fleet[], droppedClients: number, influx: InfluxReport | null): Registry {
  const registry = new Registry();
  const { counter, gauge, reading } = instrumentsIn(registry);

  const samples = counter("samples_total", "Samples by what became of them", ["axis", "outcome"]);
  const travel = counter("travel_meters_total", "Travel", ["axis"]);
  const life = gauge("consumed_life_ratio", "1 is the whole rated life", ["axis", "component"]);
  const lubrication = gauge("lubrication_used_ratio", "1 is due", ["axis", "component"]);
  const alarms = gauge("active_alarms", "Alarms whose condition holds", ["axis", "severity"]);
  const add = (report: AxisReport): void => {
    const { axis } = report;
    for (const [outcome, count] of Object.entries(report.samples)) samples.inc({ axis, outcome }, count);
    travel.inc({ axis }, report.travelKm * 1000);
    for (const [component, { consumedLife, lubrication: due }] of Object.entries(report.components)) {
      if (consumedLife !== null) life.set({ axis, component }, consumedLife);
      if (typeof due?.used === "number") lubrication.set({ axis, component }, due.used);
    }
    for (const level of severity.options) {
      alarms.set(
        { axis, severity: level },
        report.alarms.filter((alarm) => alarm.axis === axis && alarm.active && alarm.severity === level).length,
      );
    }
  };
  for (const fleet of fleets) fleet.reports().forEach(add);

  const open = gauge("open_alarms", "Alarms that have not ended, a source's included", ["state", "severity"]);
  for (const state of alarmState.exclude(["ended"]).options) {
    for (const level of severity.options) open.set({ state, severity: level }, 0);
  }
  for (const alarm of fleets.flatMap((fleet) => fleet.openAlarms()))
    open.inc({ state: alarm.state, severity: alarm.severity });
  const entries = fleets.flatMap((fleet) => fleet.alarmBooks()).flatMap(({ book }) => book.state.outOfService);
  gauge("out_of_service", "Axes, sources and kinds of alarm that are out of service").set(entries.length);

  gauge("journal_bytes", "Acknowledged since the last commit").set(sumOver(fleets, ({ store }) => store.journal.bytes));
  counter("dropped_clients_total", "Dashboards that were dropped for not reading").inc(droppedClients);

  if (!influx) return registry;
  gauge("influx_up", "1 while InfluxDB takes points").set(influx.state === "up" ? 1 : 0);
  gauge("influx_waiting_points", "Points that InfluxDB has not taken yet").set(influx.waiting);
  gauge("influx_buffer_bytes", "Their size on disk").set(influx.bufferBytes);
  counter("influx_written_points_total", "Points that InfluxDB took").inc(influx.written);
  const dropped = counter("influx_dropped_points_total", "Points that will never reach InfluxDB", ["reason"]);
  for (const [reason, count] of Object.entries(influx.dropped)) dropped.inc({ reason }, count);
  for (const [name, time] of Object.entries({ write: influx.lastWriteAt, error: influx.lastError?.at })) {
    reading(`influx_last_${name}_timestamp_seconds`, `Of the last ${name}`, time ? Date.parse(time) / 1000 : undefined);
  }
  return registry;
}
