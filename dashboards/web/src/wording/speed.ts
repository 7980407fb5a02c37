import type { AxisReport, ComponentName, SpeedLimit } from "@raceway/api";
import { ALARM_TITLES } from "./alarms.ts";
import { COMPONENT_TITLES } from "./components.ts";

const ROTATIONS: Record<ComponentName, string> = {
  screw: "Screw speed",
  support: "Screw speed",
  screwBearing: "Screw nut speed",
  spline: "Shaft speed",
  splineBearing: "Shaft speed",
};

/** A plain spline only slides, whether its rotation is sent as 0 or not at all. */
export function rotates({ components, speed }: AxisReport): boolean {
  return components.screw !== undefined || (speed.peakRpm ?? 0) > 0;
}

/** The limit on the rotation that the axis's speed is told in. */
export function leadingLimit({ speed }: AxisReport): SpeedLimit | undefined {
  return speed.limits.find(
    ({ kind, permissibleRpm }) => kind === speed.limitedBy && permissibleRpm === speed.permissibleRpm,
  );
}

export function rotationName(axis: AxisReport): string {
  return ROTATIONS[leadingLimit(axis)?.component ?? (axis.components.screw ? "screw" : "spline")];
}

/** A spline shaft's critical speed goes by its free length and its payload. */
export function mayMove(limit: SpeedLimit | undefined): boolean {
  return limit?.component === "spline";
}

export function limitTitle({ kind, component }: SpeedLimit): string {
  return kind === "bearing-speed" ? `${COMPONENT_TITLES[component]} speed` : ALARM_TITLES[kind];
}

/** The warning level, as a share of whatever the limit is at the moment. */
export function warningShare({ speed: { warningRpm, permissibleRpm } }: AxisReport): number | null {
  return warningRpm === null || !permissibleRpm ? null : warningRpm / permissibleRpm;
}
