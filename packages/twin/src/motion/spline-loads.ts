import type { AxisSpec, SplineSpec } from "@raceway/config";
import { payloadLoads, splineNutLoad } from "@raceway/mechanics";
import { type Batch, valueIn } from "./batch.ts";
import { screwAnglePerMetre } from "./rotations.ts";
import type { Window } from "./window.ts";

type Measured = "radialForce" | "moment" | "splineTorque" | "lateralAcceleration";

/** As for a screw, a load of this many times C is a fault code or a wrong unit. */
const WRECKING_LOAD = 20;

/** The last value of each of a spline's load signals, and its time. */
export type MeasuredLoads = Partial<Record<Measured, { value: number; timeUs: number }>>;

export function freeLengthAt({ span, spanAtZero }: SplineSpec, extension: number): number | undefined {
  return spanAtZero === undefined ? span : Math.max(0, spanAtZero + extension);
}

/** Adds the measured loads to a batch's rows. A missing value is bridged for `patienceUs`. */
export function addMeasuredLoads(held: MeasuredLoads, window: Window, batch: Batch, patienceUs: number): void {
  const add = (signal: Measured, column: Float64Array): void => {
    const sent = batch.frame.columns[signal];
    const last = held[signal] ?? { value: Number.NaN, timeUs: Number.NaN };
    for (let at = 0; at < batch.count; at++) {
      const timeUs = window.timeUs[batch.row + at]!;
      const value = Math.abs(valueIn(sent, batch.index + at));
      if (Number.isFinite(value)) {
        last.value = value;
        last.timeUs = timeUs;
      }
      column[batch.row + at] = Math.abs(timeUs - last.timeUs) <= patienceUs ? last.value : Number.NaN;
    }
    if (!Number.isNaN(last.value)) held[signal] = last;
  };
  add("radialForce", window.radial);
  add("moment", window.moment);
  add("splineTorque", window.splineTorque);
  add("lateralAcceleration", window.lateral);
  for (let at = 0; at < batch.count; at++) window.splineLoad[batch.row + at] = Number.NaN;
}

/**
 * Completes a row's loads: a term without a signal comes from the payload, and one with neither stays unknown. True
 * when they were impossible, and have been thrown away.
 */
export function settleSplineLoads(window: Window, row: number, spinAcceleration: number, axis: AxisSpec): boolean {
  const spline = axis.spline!;
  const payload = Number.isNaN(window.mass[row]) ? undefined : loadsOfPayload(window, row, spinAcceleration, axis);
  if (payload && Number.isNaN(window.radial[row])) window.radial[row] = payload.radial;
  if (payload && Number.isNaN(window.moment[row])) window.moment[row] = payload.moment;
  if (Number.isNaN(window.splineTorque[row])) {
    // A screw spline's screw would turn the shaft if the spline nut did not hold it.
    const reaction = axis.screwSpline ? Math.abs(window.force[row]!) / screwAnglePerMetre(axis) : Number.NaN;
    window.splineTorque[row] = payload ? payload.torque + (reaction || 0) : reaction;
  }

  const radial = window.radial[row]!;
  const moment = window.moment[row]!;
  const torque = window.splineTorque[row]!;
  if (Number.isNaN(radial) && Number.isNaN(moment) && Number.isNaN(torque)) return false;
  const load = splineNutLoad({ radial: radial || 0, moment: moment || 0, torque: torque || 0 }, spline);
  if (load <= WRECKING_LOAD * spline.dynamicRating) {
    window.splineLoad[row] = load;
    return false;
  }
  for (const column of [window.radial, window.moment, window.splineTorque]) column[row] = Number.NaN;
  return true;
}

function loadsOfPayload(
  window: Window,
  row: number,
  spinAcceleration: number,
  axis: AxisSpec,
): ReturnType<typeof payloadLoads> {
  const spline = axis.spline!;
  const { incline, overhang, eccentricity = 0, inertia } = axis.load;
  const mass = window.mass[row]!;
  const extension = window.extension[row]!;
  const reach = overhang === undefined ? undefined : Math.max(0, overhang + extension);
  const cantilever = (spline.mounting ?? "fixed-free") === "fixed-free" ? freeLengthAt(spline, extension) : undefined;
  const lever = reach ?? cantilever;
  const loads = payloadLoads({
    mass,
    incline,
    acceleration: window.smoothAcceleration[row]! || 0,
    lever: lever ?? 0,
    freeLength: cantilever ?? lever ?? 0,
    eccentricity,
    inertia: inertia ?? mass * eccentricity ** 2,
    spin: window.spin[row]! || 0,
    spinAcceleration: spinAcceleration || 0,
    lateralAcceleration: window.lateral[row]! || 0,
  });
  // The weight of a payload on a shaft that is not upright makes a moment, which without a lever is not known.
  const isUpright = Math.abs(Math.cos(incline)) < 1e-3;
  return lever === undefined && !isUpright ? { ...loads, moment: Number.NaN } : loads;
}
