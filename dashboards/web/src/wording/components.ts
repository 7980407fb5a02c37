import type { AxisReport, ComponentName, ComponentReport } from "@raceway/api";

export const COMPONENT_TITLES: Record<ComponentName, string> = { screw: "Ball screw" };

export interface Part extends ComponentReport {
  name: ComponentName;
}

export function partsOf(axis: AxisReport): Part[] {
  return Object.entries(axis.components).map(([name, report]) => ({ ...report, name: name as ComponentName }));
}

export function axisTitle(axis: AxisReport): string {
  return axis.machine ? `${axis.machine} · ${axis.name}` : axis.name;
}
