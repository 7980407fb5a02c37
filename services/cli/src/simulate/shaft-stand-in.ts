import type { AxisSpec, SignalName, SplineSpec } from "@raceway/config";
import { GRAVITY, shaftUtilisation, splineShaftSpeed } from "@raceway/mechanics";
import { type PickAndPlace, pickAndPlace, type ShaftOptions, SimulatedShaft } from "@raceway/simulators";
import { allowedForce, allowedSpeed, bearingLoadLimit, SHARE_OF_LIMIT, speedShare } from "./limits.ts";
import { sensorsOf } from "./sensors.ts";
import type { StandIn } from "./stand-in.ts";

const USUAL_STROKE = 0.3;
const USUAL_OVERHANG = 0.1;
const TOP_SPEED = 0.8;
const TOP_TURN_SPEED = 20;
const TOP_SWING_SPEED = 4;
const RAMP_TIME = 0.15;
const EMPTY_SHARE = 0.6;
/** Each try is this much gentler than the one before. */
const EASING = 0.8;
const MOST_TRIES = 8;
const TRIAL = { samplePeriod: 0.01, samples: 1500 };

/** The simulator's view of a configured axis that has a spline. */
export function shaftOptions(spec: AxisSpec, spline: SplineSpec, mass: number): Omit<ShaftOptions, "program"> {
  const { screw, screwSpline, support, screwBearing, splineBearing, drive, load, reliability } = spec;
  const { overhang = spline.spanAtZero ?? USUAL_OVERHANG } = load;
  return {
    ...{ spline, screw, screwSpline, support, screwBearing, splineBearing, reliability },
    load: { ...load, mass, overhang },
    drive: screw && { ...drive, inertia: drive.inertia ?? 0 },
    samplePeriod: spec.sampling.period,
  };
}

/** A simulated spline with a configured axis's values, on a pick and place that keeps within its limits. */
export function shaftStandIn(spec: AxisSpec, spline: SplineSpec, seed: number): StandIn {
  const { mass = (0.002 * spline.dynamicRating) / GRAVITY } = spec.load;
  const options = { ...shaftOptions(spec, spline, mass), seed };
  const assumed: string[] = [];
  if (spec.load.mass === undefined) assumed.push(`load.mass ${mass.toFixed(1)} kg`);
  if (
    spec.screw &&
    spec.drive.inertia === undefined &&
    spec.signals &&
    sensorsOf(spec).some((name) => name === "torque" || name === "current")
  )
    assumed.push("drive.inertia 0 kg cm2");
  if ((spec.load.overhang ?? spline.spanAtZero) === undefined)
    assumed.push(`load.overhang ${USUAL_OVERHANG * 1000} mm`);

  // Loads come from four motions at once, so the duty is found by trial. The payload's own weight cannot be eased.
  for (let tries = 1; ; tries++) {
    const program = pickAndPlace(dutyOf(spec, options, EASING ** (tries - 1)));
    const trial = new SimulatedShaft({ ...options, program, samplePeriod: TRIAL.samplePeriod });
    if (tries === MOST_TRIES || strainOf(spec, spline, trial) <= SHARE_OF_LIMIT) {
      return { spec, axis: new SimulatedShaft({ ...options, program }), assumed };
    }
  }
}

/** It does only what its signals can show: a monitor that cannot see a turn, a swing or a part is spared them. */
function dutyOf(spec: AxisSpec, { load }: Pick<ShaftOptions, "load">, pace: number): PickAndPlace {
  const { screw, spline, screwSpline, screwBearing, splineBearing, sampling } = spec;
  const sees = (...names: SignalName[]): boolean => sensorsOf(spec).some((name) => names.includes(name));
  const paced = (top: number): { speed: number; acceleration: number } => ({
    speed: pace * top,
    acceleration: (pace * pace * top) / RAMP_TIME,
  });
  const shortest = 3 * Math.max(screw?.nutLength ?? 0, spline?.nutLength ?? 0);
  const room = 0.7 * (screw?.span ?? spline?.span ?? Infinity);
  const length = Math.min(room, Math.max(shortest, pace * USUAL_STROKE));

  const { shaft, mounting, spanAtZero = Number.NaN, span = spanAtZero + length } = spline ?? {};
  const whirling = shaft && mounting && span > 0 ? splineShaftSpeed({ ...shaft, mounting, span }, load.mass) : Infinity;
  // In a spiral the screw nut turns at the sum of both speeds, so each gets half of what its bearing allows.
  const sharing = screwSpline && screwBearing?.maxSpeed !== undefined ? 0.5 : 1;
  const nutLimit = screwSpline ? sharing * (screwBearing?.maxSpeed ?? Infinity) : Infinity;
  const turnLimit = speedShare(spec) * Math.min(whirling, splineBearing?.maxSpeed ?? Infinity, nutLimit);
  const strokeLimit = screw ? sharing * allowedSpeed(spec, screw) : SHARE_OF_LIMIT * sampling.plausibleSpeed;
  return {
    stroke: { ...paced(Math.min(TOP_SPEED, strokeLimit)), length },
    turn: sees("splineSpeed", "splineAngle") ? paced(Math.min(TOP_TURN_SPEED, turnLimit)) : undefined,
    swing: sees("lateralAcceleration") || (screwSpline && sees("moment")) ? paced(TOP_SWING_SPEED) : undefined,
    gripper: sees("mass") ? { empty: EMPTY_SHARE * load.mass, laden: load.mass } : undefined,
  };
}

/** The largest share of any limit on load that a trial run reaches. */
function strainOf(spec: AxisSpec, spline: SplineSpec, trial: SimulatedShaft): number {
  const samples = trial.next(TRIAL.samples);
  const [moment, torque] = [Math.max(...samples.moment), Math.max(...samples.splineTorque)];
  const { staticRating = Infinity, staticTorque = Infinity, staticMoment = Infinity, contactFactor } = spline;
  const { parts } = trial;
  return Math.max(
    (spline.staticSafety * (parts.spline?.peakLoad ?? 0)) / (contactFactor * staticRating),
    (spline.staticSafety * torque) / (contactFactor * staticTorque),
    (spline.staticSafety * moment) / staticMoment,
    ...Object.values(spline.shaft ? shaftUtilisation(moment, torque, spline.shaft) : {}).map(Number),
    (parts.splineBearing?.peakLoad ?? 0) / bearingLoadLimit(spec.splineBearing),
    spec.screw ? (SHARE_OF_LIMIT * (parts.screw?.peakLoad ?? 0)) / allowedForce(spec, spec.screw) : 0,
  );
}
