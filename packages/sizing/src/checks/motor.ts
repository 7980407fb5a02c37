import type { ScrewSpec } from "@raceway/config";
import {
  backDriveTorque,
  driveTorque,
  inertiaAtMotor,
  leastLead,
  motorPower,
  preloadDragFactor,
  preloadDragTorque,
  runUpTime,
  shaftInertia,
} from "@raceway/mechanics";
import { screwNutSpeed, screwSpeed } from "../design-life.ts";
import type { DutyPoint } from "../duty-points.ts";
import { type Comparison, figure } from "./check.ts";
import { keyOf } from "./keys.ts";
import { overTime, peakOf, type Trial } from "./trial.ts";

/** The screw's motor: speed, torque, power and run-up. */
export function motorChecks(trial: Trial, screw: ScrewSpec): Comparison[] {
  const { axis, design, duty } = trial;
  const { motor, cycle } = design;
  const { ratio, ratedTorque } = axis.drive;
  const { inertia, inputs } = inertiaOf(trial, screw);
  const topSpeed = ratio * peakOf(duty, (point) => screwNutSpeed(axis, screw, point));
  const topTravel = peakOf(duty, ({ speed }) => speed);
  const steady = (point: DutyPoint): number => steadyTorque(trial, screw, point);
  const total = (point: DutyPoint): number => steady(point) + (inertia ?? 0) * motorAcceleration(trial, screw, point);

  // A duty of phases has no accelerations, so its torque needs no inertia.
  const torqueInputs = cycle ? inputs : {};
  const known = !cycle || inertia !== undefined;
  const peakTorque = known ? peakOf(duty, total) : undefined;
  const load = peakOf(duty, (point) => (Math.abs(point.speed) >= topTravel ? steady(point) : 0));
  const runUp = inertia && motor.peakTorque && runUpTime(inertia, topSpeed, { available: motor.peakTorque, load });
  const wantedRunUp = design.runUpTime ?? cycle?.rampTime;
  const lead = motor.maxSpeed && !axis.screwSpline && leastLead(topTravel, motor.maxSpeed / ratio);
  return [
    {
      id: "speed",
      title: "Speed",
      unit: "rpm",
      value: topSpeed,
      atMost: motor.maxSpeed,
      inputs: { "design.motor.maxSpeed": motor.maxSpeed },
      note: lead ? `The lead must be at least ${figure(lead * 1000)} mm.` : undefined,
    },
    {
      id: "peak-torque",
      title: "Peak torque",
      unit: "N·m",
      value: peakTorque,
      atMost: motor.peakTorque,
      inputs: { "design.motor.peakTorque": motor.peakTorque, ...torqueInputs },
      note: cycle
        ? inertia !== undefined && `The motor accelerates ${figure(inertia * 1e4)} kg·cm².`
        : "At steady speed. Acceleration is in the run-up time.",
    },
    {
      id: "rms-torque",
      title: "RMS torque",
      unit: "N·m",
      value: known ? Math.sqrt(overTime(duty, (point) => total(point) ** 2)) : undefined,
      atMost: ratedTorque,
      inputs: { "drive.ratedTorque": ratedTorque, ...torqueInputs },
    },
    {
      id: "power",
      title: "Power",
      unit: "kW",
      value: peakTorque && motorPower(peakTorque, topSpeed, motor.powerSafety),
      atMost: motor.peakPower,
      inputs: { "design.motor.peakPower": motor.peakPower, ...torqueInputs },
      note: known && `Peak torque × top speed × ${motor.powerSafety}.`,
    },
    {
      id: "run-up",
      title: "Run-up time",
      unit: "s",
      value: runUp,
      atMost: wantedRunUp,
      inputs: { "design.runUpTime": wantedRunUp, "design.motor.peakTorque": motor.peakTorque, ...inputs },
      note:
        runUp === Infinity ? "The load takes all the torque." : Boolean(runUp) && "With the catalogs' factor of 1.5.",
    },
  ];
}

function motorAcceleration({ axis }: Trial, screw: ScrewSpec, point: DutyPoint): number {
  return (axis.drive.ratio * 2 * Math.PI * point.acceleration) / screw.lead;
}

/** Against friction, work and gravity. The table's mass is in the inertia. */
function steadyTorque({ axis, design, catalog }: Trial, screw: ScrewSpec, point: DutyPoint): number {
  const { ratio, efficiency, backEfficiency, frictionTorque, viscousFriction } = axis.drive;
  const force = point.force - (axis.load.mass ?? 0) * point.acceleration;
  if (point.speed === 0) return backDriveTorque(force, screw.lead, backEfficiency) / ratio;

  const preloadDrag = preloadDragTorque(screw.preload, screw.lead, preloadDragFactor(efficiency, backEfficiency));
  // The user's figure, where it is higher, holds the seals too.
  const drag = Math.max(frictionTorque, (preloadDrag + (catalog.support?.startingTorque ?? 0)) / ratio);
  const viscous = viscousFriction * ratio * Math.abs(screwSpeed(screw, point));
  // A phase's signs only pick the flank, so it is always taken as driven, which needs the most torque.
  const direction = design.cycle ? Math.sign(point.speed) : Math.sign(force) || 1;
  const work =
    force * direction >= 0
      ? driveTorque(force, screw.lead, efficiency)
      : backDriveTorque(force, screw.lead, backEfficiency);
  return work / ratio + direction * (drag + viscous);
}

function inertiaOf(trial: Trial, screw: ScrewSpec): { inertia?: number; inputs: Comparison["inputs"] } {
  const { axis, design } = trial;
  const { inertia: motor, wheelInertia } = design.motor;
  const { mass } = axis.load;
  const { nominalDiameter: diameter, lead } = screw;
  // Where the nut turns, the shaft does not, and no catalog prints the nut's inertia.
  const nutTurns = axis.screwBearing !== undefined;
  const turning = nutTurns
    ? wheelInertia
    : diameter && design.shaftLength && shaftInertia(diameter, design.shaftLength) + (wheelInertia ?? 0);
  const inputs = {
    "design.motor.inertia": motor,
    "load.mass": mass,
    ...(nutTurns
      ? { "design.motor.wheelInertia": wheelInertia }
      : { "design.shaftLength": design.shaftLength, [keyOf(axis, "screw", "nominalDiameter")]: diameter }),
  };
  if (motor === undefined || mass === undefined || turning === undefined) return { inputs };
  return { inertia: inertiaAtMotor({ motor, screw: turning, mass, lead, ratio: axis.drive.ratio }), inputs };
}
