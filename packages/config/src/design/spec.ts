import type { AccuracyClass } from "@raceway/catalog";
import type { DeflectionCase, Environment, LoadShortcut, Move } from "@raceway/mechanics";

/** The duty that the designer assumed, and what the axis must achieve. It has `duty` or `cycle`, never both. */
export interface DesignSpec {
  /** In s, standstill included. */
  life?: number;
  /** Averaged over all the days of the week. */
  hoursPerDay?: number;
  duty?: PhaseSpec[];
  /** Stated beside `duty`, to compare the field with. They change no load. */
  acceleration?: number;
  cyclesPerMinute?: number;
  cycle?: CycleSpec;
  /** A cycle always has one. */
  stroke?: number;
  /** The position at which the stroke starts. */
  strokeStart: number;
  shaftLength?: number;
  environment: Environment;
  ambient: number;
  temperatureRise?: number;
  growthTolerance?: number;
  accuracyClass?: AccuracyClass;
  leadTolerance?: number;
  /** In N/m: the least for the whole axis, and that of parts, in place of the catalog's. */
  stiffness: { total?: number; nut?: number; bearing?: number; housing?: number };
  motor: MotorSpec;
  runUpTime?: number;
  deflection: DeflectionSpec;
}

/** One that is left out comes from the axis's `load`. */
export interface PhaseLoads {
  /** The whole axial force on the nut. Its sign picks the flank. */
  force?: number;
  radialForce?: number;
  moment?: number;
  torque?: number;
}

export interface PhaseSpec extends PhaseLoads {
  /** Of the time. A duty's shares add up to 1. */
  share: number;
  /** In m/s, also where the motor's speed was given. */
  speed: number;
  /** Of the spline's shaft. */
  rotation: number;
  lateralAcceleration: number;
  /** The loads vary, and those above are the peaks; or, for a ramp, those at its end. */
  shortcut?: LoadShortcut;
  /** The loads at the start of a ramp. One that is left out is steady. */
  from?: PhaseLoads;
}

/** Out and back over the stroke, then a rest. */
export interface CycleSpec {
  period: number;
  speed: number;
  rampTime: number;
  /** Added on the way out. */
  processForce: number;
  lateralAcceleration: number;
  /** The shaft's turn after each of the two strokes, in rad and rad/s. */
  turn?: Move;
  /** Takes a spline's mean load along the stroke as the catalogs do, in place of the true cubic mean. */
  shortcut?: "ramp";
}

export interface MotorSpec {
  peakTorque?: number;
  peakPower?: number;
  powerSafety: number;
  maxSpeed?: number;
  /** What turns with the motor. */
  inertia?: number;
  /** What turns with the screw, but for its shaft. */
  wheelInertia?: number;
}

export interface DeflectionSpec {
  /** Left out: from the spline's mounting. */
  case?: DeflectionCase;
  /** In N, or in N·m for the moment cases. Left out: the duty's. */
  load?: number;
  limit?: number;
  slopeLimit?: number;
}
