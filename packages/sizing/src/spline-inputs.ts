import type { AxisSpec, DesignSpec, PhaseSpec } from "@raceway/config";

/** The key of the spline's block. */
export function splineKey({ screwSpline }: AxisSpec): string {
  return screwSpline ? "screwSpline" : "spline";
}

function givesLoads({ radialForce, moment, torque }: PhaseSpec): boolean {
  return [radialForce, moment, torque].some((load) => load !== undefined);
}

/** The keys without which the duty's loads on the spline are not known. */
export function splineLoadNeeds(axis: AxisSpec, { duty = [], stroke }: DesignSpec): string[] {
  const { spline, screwSpline, load } = axis;
  if (!spline) return [];
  if (load.mass === undefined) {
    // A screw spline's own screw loads it.
    const blank = screwSpline ? -1 : duty.findIndex((phase) => phase.speed !== 0 && !givesLoads(phase));
    const unloaded = blank >= 0 || (!screwSpline && !duty.some(givesLoads));
    return unloaded ? [`load.mass (or a load in design.duty[${Math.max(0, blank)}])`] : [];
  }
  const upright = Math.abs(Math.cos(load.incline)) < 1e-3;
  const followsPosition = ({ moment, lateralAcceleration, rotation }: PhaseSpec): boolean => {
    const sideways = lateralAcceleration > 0 || (rotation !== 0 && Boolean(load.eccentricity));
    return moment === undefined && (!upright || (sideways && spline.span === undefined));
  };
  const moving = duty.filter(({ speed, rotation }) => speed !== 0 || rotation !== 0);
  return stroke === undefined && moving.some(followsPosition) ? ["design.stroke"] : [];
}
