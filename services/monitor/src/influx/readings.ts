// The names of measurements, tags and fields are in users' dashboards. docs/influxdb.md lists them.
// None is a word of InfluxQL, such as `by` or `limit`.
import type { Alarm, AxisReport } from "@raceway/api";
import type { AxisSpec } from "@raceway/config";
import { type AlarmRecord, PART_NAMES, type ServiceRecord } from "@raceway/twin";
import { axisTags, type Reading } from "./point.ts";

/** Totals, never increments: a point that is written twice, or not at all, changes no other. */
export function lifeReadings(axis: AxisSpec, report: AxisReport, timeUs: number): Reading[] {
  return Object.entries(report.components).flatMap(([component, part]) => {
    const tags = { ...axisTags(axis), component };
    const { lubrication, remaining } = part;
    const left = remaining.atAxisReliability ?? remaining.reliability90;
    const life = {
      consumed: part.consumedLife,
      measured: part.measuredLife,
      travel_km: part.travelKm,
      revolutions: part.revolutions,
      mean_load_n: part.meanLoadN,
      peak_load_n: part.peakLoadN,
      remaining_km: left.km,
      remaining_days: left.days,
      coverage: report.coverage,
      lubrication_used: lubrication?.used,
      model: part.model,
      axis_name: report.name,
      machine_name: report.machine,
    };
    const readings: Reading[] = [{ measurement: "life", timeUs, tags, fields: life }];
    if (!lubrication) return readings;
    const { used, travelKm, countedKm, movingHours, days } = lubrication;
    const fields = { used, travel_km: travelKm, counted_km: countedKm, moving_hours: movingHours, days };
    return [...readings, { measurement: "lubrication", timeUs, tags, fields }];
  });
}

export function trailLength({ trail, trailOmitted }: AlarmRecord): number {
  return trail.length + trailOmitted;
}

/** One for each entry of the alarm's trail after the first `written`. */
export function alarmReadings(alarm: Alarm, record: AlarmRecord, written: number, axis?: AxisSpec): Reading[] {
  const { id, source, component, kind, severity, message, value, limit, unit } = alarm;
  return record.trail.flatMap(({ event, atUs, by, note }, index) => {
    const place = record.trailOmitted + index;
    if (place < written) return [];
    const tags = { axis: alarm.axis, machine: axis?.machine, source, component, type: "alarm", kind, event };
    const fields = { id, text: message, severity, value, threshold: limit, unit, author: by, note };
    return { measurement: "events", timeUs: atUs, serial: 100 * record.number + place, tags, fields };
  });
}

/** The entry, at the time of its job, and its voiding if it has been voided. */
export function serviceReadings(axis: AxisSpec, record: ServiceRecord): Reading[] {
  const { id, action, component, voided, by, note, lubricant, grams, cm3, model, reason } = record;
  const reading = (event: string, timeUs: number, fields: Reading["fields"]): Reading => ({
    measurement: "events",
    timeUs,
    serial: id,
    tags: { ...axisTags(axis), component, type: "service", kind: action, event },
    fields: { id: String(id), ...fields },
  });
  const text = `The ${PART_NAMES[component]}: ${action === "prior-use" ? "prior use estimated" : action}.`;
  const job = { author: by, note, lubricant, grams, cm3, model, reason, by_machine: record.byMachine === true };
  if (!voided) return [reading("recorded", record.atUs, { text, ...job, voided: false })];
  return [
    reading("recorded", record.atUs, { text: `${text} (Voided.)`, ...job, voided: true }),
    reading("voided", voided.atUs, { text: `Entry ${id} was voided.`, author: voided.by, reason: voided.reason }),
  ];
}
