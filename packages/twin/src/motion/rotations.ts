import type { AxisSpec } from "@raceway/config";
import type { Frame } from "../frame.ts";
import type { Window } from "./window.ts";

/** What can turn: the screw in its nut, the spline with its shaft, and a screw spline's screw nut in its bearing. */
export type Rotation = "screw" | "spline" | "screwNut";

/** Radians of the screw in its nut for each metre of travel. 0 without a screw. */
export function screwAnglePerMetre({ screw }: AxisSpec): number {
  return screw ? (2 * Math.PI) / screw.lead : 0;
}

/** In rad/s, from the axis's speed in m/s and the spline's in rad/s. */
export function angularSpeed(axis: AxisSpec, rotation: Rotation, speed: number, spin: number): number {
  if (rotation === "spline") return spin;
  const inNut = speed * screwAnglePerMetre(axis);
  return rotation === "screw" ? inNut : spin + (axis.screwSpline?.hand ?? 1) * inNut;
}

export function angularSpeedAt(axis: AxisSpec, rotation: Rotation, window: Window, row: number): number {
  return angularSpeed(axis, rotation, window.speed[row]!, rotation === "screw" ? 0 : window.spin[row]!);
}

/** Gives a frame the speed that its nuts' speeds imply. Equal speeds of a screw spline's nuts are no travel. */
export function withSpeedFromNuts(frame: Frame, axis: AxisSpec): Frame {
  const { screwNutSpeed, splineSpeed, speed } = frame.columns;
  if (!screwNutSpeed || !axis.screw) return frame;
  const metresPerRadian = (axis.screwSpline?.hand ?? 1) / screwAnglePerMetre(axis);
  const derived = screwNutSpeed.map((nutSpeed, index) => {
    if (Number.isFinite(speed?.[index])) return speed![index]!;
    return (nutSpeed - (axis.screwSpline ? (splineSpeed?.[index] ?? Number.NaN) : 0)) * metresPerRadian;
  });
  const sent = frame.sent && { ...frame.sent, speed: derived };
  return { ...frame, columns: { ...frame.columns, speed: derived }, sent };
}
