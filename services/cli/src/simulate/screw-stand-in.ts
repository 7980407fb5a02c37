import type { AxisSpec, ScrewSpec } from "@raceway/config";
import { GRAVITY, STEEL } from "@raceway/mechanics";
import { freeMoves, mixedDuty, SimulatedAxis, type Simulator } from "@raceway/simulators";
import { allowedForce, allowedSpeed } from "./limits.ts";
import { type Readings, sensorsOf } from "./sensors.ts";
import type { StandIn } from "./stand-in.ts";
import type { Trial } from "./trials.ts";

const USUAL_SPAN = 1;
const USUAL_DIAMETER = 0.032;
/** Of the torque that the allowed force takes. */
const USUAL_DRAG = 0.08;

/** A simulated screw axis on a mixed duty, or on the free moves of a calibration. */
export function screwStandIn(configured: AxisSpec, screw: ScrewSpec, seed: number, trial: Trial): StandIn {
  const { load, reliability, support, screwBearing } = configured;
  const force = allowedForce(configured, screw);
  const fullTorque = (force * screw.lead) / (2 * Math.PI * configured.drive.ratio);
  const { mass = (0.3 * force) / GRAVITY } = load;
  const drive = { ...configured.drive, inertia: configured.drive.inertia ?? usualInertia(configured, screw) };
  const assumed: string[] = [];
  if (load.mass === undefined) assumed.push(`load.mass ${mass.toFixed(1)} kg`);
  if (configured.drive.inertia === undefined) assumed.push(`drive.inertia ${(drive.inertia * 1e4).toFixed(2)} kg cm2`);
  // Whoever calibrates does not know the drive yet, and is to be sent its torque all the same.
  const spec = trial.freeMoves ? { ...configured, drive } : configured;
  if (trial.freeMoves && drive.frictionTorque === 0) {
    drive.frictionTorque = Number((USUAL_DRAG * fullTorque).toPrecision(2));
    assumed.push(`drive.frictionTorque ${drive.frictionTorque} N m`);
  }

  const steadyForce = mass * GRAVITY * (Math.abs(Math.sin(load.incline)) + load.friction) + load.resistance;
  const spareForce = Math.max(force - steadyForce, force / 20);
  const rapidSpeed = allowedSpeed(spec, screw);
  const moves = {
    stroke: 0.7 * (screw.span ?? USUAL_SPAN),
    rapidSpeed,
    acceleration: Math.min(rapidSpeed / 0.15, spareForce / mass),
  };
  // Motion alone cannot show a cut, so an axis that is monitored that way is taken not to make any.
  const seesCuts = sensorsOf(spec).some((name) => name === "force" || name === "torque" || name === "current");
  const cuts = { feedSpeed: 0.15 * rapidSpeed, cuttingForce: seesCuts ? 0.7 * spareForce : 0 };
  const axis = new SimulatedAxis({
    screw,
    bearings: { support, screwBearing },
    drive,
    load: { ...load, mass },
    program: trial.freeMoves ? freeMoves(moves) : mixedDuty({ ...moves, ...cuts }),
    faults: trial.faults,
    seed,
    reliability,
    samplePeriod: spec.sampling.period,
    heating: { steady: true, initial: drive.baseline?.temperature ?? 22 },
    torqueNoise: 0.002 * fullTorque,
  });
  return { spec, axis: withEverySignal(axis), assumed };
}

/** Adds the mass of a table whose load never changes, and the speed of a driven nut. */
function withEverySignal(axis: SimulatedAxis): Simulator<Readings> {
  const { load, screw } = axis.options;
  return {
    options: axis.options,
    get parts(): SimulatedAxis["parts"] {
      return axis.parts;
    },
    next(count: number): Readings {
      const samples = axis.next(count);
      const screwNutSpeed = samples.speed.map((mmPerSecond) => (60 * mmPerSecond) / (1000 * screw.lead));
      return { ...samples, screwNutSpeed, mass: Array(count).fill(load.mass) };
    },
  };
}

/** A steel shaft, and as much again for the rotor and the coupling. */
function usualInertia({ drive }: AxisSpec, { nominalDiameter = USUAL_DIAMETER, span = USUAL_SPAN }: ScrewSpec): number {
  return (2 * STEEL.density * span * Math.PI * nominalDiameter ** 4) / 32 / drive.ratio ** 2;
}
