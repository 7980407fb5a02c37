import type { Alarm, AxisReport, Snapshot } from "@raceway/api";
import { isOpen } from "../wording/alarms.ts";

/** What the monitor last said. Each report's `alarms` is kept in step with `alarms`. */
export interface Plant {
  axes: AxisReport[];
  alarms: Alarm[];
}

export type PlantEvent = { snapshot: Snapshot } | { report: AxisReport } | { alarm: Alarm };

export function applyEvent(plant: Plant, event: PlantEvent): Plant {
  if ("snapshot" in event) return { axes: event.snapshot.axes, alarms: event.snapshot.alarms };
  if ("report" in event) {
    const { report } = event;
    const index = plant.axes.findIndex(({ axis }) => axis === report.axis);
    return {
      axes: index < 0 ? [...plant.axes, report] : plant.axes.with(index, report),
      alarms: [...plant.alarms.filter(({ axis }) => axis !== report.axis), ...report.alarms],
    };
  }
  const { alarm } = event;
  const updated = (alarms: Alarm[]): Alarm[] => [...alarms.filter(({ id }) => id !== alarm.id), alarm].filter(isOpen);
  return {
    axes: plant.axes.map((axis) => (axis.axis === alarm.axis ? { ...axis, alarms: updated(axis.alarms) } : axis)),
    alarms: updated(plant.alarms),
  };
}
