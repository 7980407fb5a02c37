import { type AxisSpec, LOAD_SIGNALS, type SignalName } from "./spec.ts";

/** The signals that can give a force, in the order in which they are preferred. */
export function loadSignals({ signals, drive }: AxisSpec): SignalName[] {
  return LOAD_SIGNALS.filter((name) => (signals ? signals[name] : name !== "current" || drive.torqueConstant));
}

export function usesMotor(axis: AxisSpec): boolean {
  if (!axis.screw) return false;
  const signals = loadSignals(axis);
  return axis.signals ? signals.length > 0 && signals[0] !== "force" : true;
}

/** What an axis's numbers rest on, and what it lacks, in sentences. */
export function assumptionsOf(axis: AxisSpec): string[] {
  const { drive, load, signals, warnings } = axis;
  return [
    ...warnings.map(({ message }) => message),
    usesMotor(axis) &&
      drive.inertia === undefined &&
      `drive.inertia is missing. ${signals ? "The" : "If the force comes from torque or current, the"} torque that speeds up the motor and screw is counted as load, which overstates wear many times.`,
    axis.screw &&
      signals &&
      !signals.mass &&
      !load.mass &&
      loadSignals(axis).length === 0 &&
      "Life cannot be counted without a load. Add force, torque or current to signals, or give load.mass.",
    axis.spline &&
      signals &&
      !load.mass &&
      !axis.screwSpline &&
      !(signals.mass || signals.radialForce || signals.moment || signals.splineTorque) &&
      "The spline's life cannot be counted without a load. Add radialForce, moment or splineTorque to signals, or give load.mass.",
  ].filter((line) => typeof line === "string");
}
