import type { AxisSpec, DesignSpec, Notice, PhaseSpec } from "@raceway/config";
import { payloadArms } from "./duty-points.ts";

function givesLoads({ radialForce, moment, torque }: PhaseSpec): boolean {
  return [radialForce, moment, torque].some((load) => load !== undefined);
}

/** The keys without which the duty's loads on the spline are not known. */
export function splineLoadNeeds(axis: AxisSpec, design: DesignSpec): string[] {
  if (!axis.spline) return [];
  if (axis.load.mass !== undefined) return payloadNeeds(axis, design);
  // A screw spline's own screw loads it.
  if (axis.screwSpline) return [];
  const { duty = [] } = design;
  const blank = duty.findIndex((phase) => (phase.speed !== 0 || phase.rotation !== 0) && !givesLoads(phase));
  return blank < 0 ? [] : [`load.mass (or design.duty[${blank}].radialForce)`];
}

/** Without a payload, a term that no phase gives is taken as none. */
export function leftOutLoads({ spline, screwSpline, load }: AxisSpec, { duty = [] }: DesignSpec): Notice[] {
  if (!spline || load.mass !== undefined) return [];
  const terms = screwSpline ? (["radialForce", "moment"] as const) : (["radialForce", "moment", "torque"] as const);
  const absent = terms.filter((term) => duty.every((phase) => phase[term] === undefined));
  const message = `The duty gives the spline no ${absent.join(" or ")}, so none is assumed. Add any that there is, or load.mass.`;
  return absent.length > 0 ? [{ code: "design-load-left-out", message }] : [];
}

/** A payload's moment needs its arm, and an arm that follows the position needs the stroke. */
function payloadNeeds(axis: AxisSpec, { duty = [], cycle, stroke }: DesignSpec): string[] {
  const upright = Math.abs(Math.cos(axis.load.incline)) < 1e-3;
  const motions: Partial<PhaseSpec>[] = cycle ? [{ ...cycle, rotation: cycle.turn?.speed }] : duty;
  const derived = motions.filter(({ speed, rotation, moment }) => (speed || rotation) && moment === undefined);
  const sideways = derived.some(
    ({ lateralAcceleration, rotation }) => lateralAcceleration || (rotation && axis.load.eccentricity),
  );
  if (derived.length === 0 || (upright && !sideways)) return [];

  // Two positions beyond any stroke, where neither arm is cut off at 0.
  const [near, far] = [payloadArms(axis, 100), payloadArms(axis, 101)];
  if (!near || !far) return stroke === undefined ? ["load.overhang", "design.stroke"] : ["load.overhang"];
  const follows = (!upright && far.lever > near.lever) || (sideways && far.freeLength > near.freeLength);
  return follows && stroke === undefined ? ["design.stroke"] : [];
}
