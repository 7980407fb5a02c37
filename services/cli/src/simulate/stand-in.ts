import type { AxisSpec, ScrewSpec } from "@raceway/config";
import { mixedDuty, SimulatedAxis } from "@raceway/simulators";
import { sensorsOf } from "./sensors.ts";

const GRAVITY = 9.80665;
const STEEL_DENSITY = 7850;
const USUAL_SPAN = 1;
const USUAL_DIAMETER = 0.032;
const TOP_MOTOR_SPEED = (3000 * 2 * Math.PI) / 60;
/** How near the duty goes to a limit, so that it raises no alarm. */
const SHARE_OF_LIMIT = 0.75;

export interface StandIn {
  axis: SimulatedAxis;
  /** The values that the configuration left out, in words. */
  assumed: string[];
}

/** A simulated axis with a configured axis's values, on a mixed duty that keeps within its limits. */
export function standInFor(spec: AxisSpec, seed: number): StandIn {
  const { screw, drive, load, reliability } = spec;
  const allowedForce = forceLimit(screw);
  const { mass = (0.3 * allowedForce) / GRAVITY } = load;
  const { inertia = usualInertia(spec) } = drive;
  const assumed: string[] = [];
  if (load.mass === undefined) assumed.push(`load.mass ${mass.toFixed(1)} kg`);
  if (drive.inertia === undefined) assumed.push(`drive.inertia ${(inertia * 1e4).toFixed(2)} kg cm2`);

  const steadyForce = mass * GRAVITY * (Math.abs(Math.sin(load.incline)) + load.friction) + load.resistance;
  const spareForce = Math.max(allowedForce - steadyForce, allowedForce / 20);
  const rapidSpeed = speedLimit(spec);
  // Motion alone cannot show a cut, so an axis that is monitored that way is taken not to make any.
  const seesCuts = sensorsOf(spec).some((name) => name === "force" || name === "torque" || name === "current");
  const axis = new SimulatedAxis({
    screw,
    drive: { ...drive, inertia },
    load: { ...load, mass },
    program: mixedDuty({
      stroke: 0.7 * (screw.span ?? USUAL_SPAN),
      rapidSpeed,
      acceleration: Math.min(rapidSpeed / 0.15, spareForce / mass),
      feedSpeed: 0.15 * rapidSpeed,
      cuttingForce: seesCuts ? 0.7 * spareForce : 0,
    }),
    seed,
    reliability,
    samplePeriod: spec.sampling.period,
    heating: { steady: true },
    torqueNoise: (0.002 * allowedForce * screw.lead) / (2 * Math.PI * drive.ratio),
  });
  return { axis, assumed };
}

function forceLimit({ dynamicRating, staticRating = Infinity, limits }: ScrewSpec): number {
  const { bucklingLoad = Infinity, staticSafety } = limits;
  return SHARE_OF_LIMIT * Math.min(0.2 * dynamicRating, bucklingLoad, staticRating / staticSafety);
}

function speedLimit({ screw, drive, sampling, thresholds }: AxisSpec): number {
  const { criticalSpeed = Infinity, nutSpeed = Infinity } = screw.limits;
  const share = Math.min(SHARE_OF_LIMIT, 0.9 * thresholds.speed.warning);
  const screwSpeed = Math.min(share * criticalSpeed, share * nutSpeed, TOP_MOTOR_SPEED / drive.ratio);
  return Math.min((screwSpeed * screw.lead) / (2 * Math.PI), SHARE_OF_LIMIT * sampling.plausibleSpeed);
}

/** A steel shaft, and as much again for the rotor and the coupling. */
function usualInertia({ screw, drive }: AxisSpec): number {
  const { nominalDiameter = USUAL_DIAMETER, span = USUAL_SPAN } = screw;
  return (2 * STEEL_DENSITY * span * Math.PI * nominalDiameter ** 4) / 32 / drive.ratio ** 2;
}
