import type { AxisSpec } from "@raceway/config";
import { forceFromMotion, forceFromTorque, GRAVITY } from "@raceway/mechanics";
import { Link } from "../timeline/cadence.ts";
import { hasSignedLoad, LoadSource } from "./load-source.ts";
import {
  accelerationNoise,
  motorAnglePerMetre,
  NOISE_FORESIGHT_US,
  noiseAfter,
  quietReachUs,
  rotatingMass,
  SPIN_REACH_US,
  smoothAcceleration,
  smoothingReachUs,
} from "./smoothing.ts";
import { alignTorqueStep, ROWS_OPEN_TO_STEPS } from "./torque-steps.ts";
import type { Window } from "./window.ts";

/** Where lost samples leave no whole filter window for this long, a cut one is better than none. */
const LONGEST_WITHOUT_FORCE_US = 100_000;

/** Turns the load signal of a row into the axial force on the nut. */
export class ForceFilter {
  readonly #axis: AxisSpec;
  readonly #anglePerMetre: number;
  readonly #forceSigned: boolean;
  readonly #torqueSigned: boolean;
  /** Motor torque for each m/s² of the table. */
  readonly #inertiaTorque: number;
  readonly #rotatingMass: number;
  readonly #screw: { lead: number; efficiency: number; backEfficiency: number };
  readonly #table: { mass: number; incline: number; friction: number; resistance: number };

  constructor(axis: AxisSpec) {
    const { drive } = axis;
    this.#axis = axis;
    this.#anglePerMetre = motorAnglePerMetre(axis);
    this.#forceSigned = hasSignedLoad(axis, LoadSource.Force);
    this.#torqueSigned = hasSignedLoad(axis, LoadSource.Torque);
    this.#inertiaTorque = this.#torqueSigned ? (drive.inertia ?? 0) * this.#anglePerMetre : 0;
    this.#rotatingMass = this.#torqueSigned ? rotatingMass(axis) : 0;
    this.#screw = {
      lead: axis.screw?.lead ?? Number.NaN,
      efficiency: drive.efficiency,
      backEfficiency: drive.backEfficiency,
    };
    this.#table = { ...axis.load, mass: axis.load.mass ?? 0 };
  }

  /** To be called when a row has been added. */
  prepare(window: Window): void {
    if (this.#inertiaTorque !== 0) alignTorqueStep(window, this.#inertiaTorque * (this.#axis.screwSpline?.hand ?? 1));
  }

  /**
   * Sets the row's force and smooth acceleration, or leaves them unknown. False when samples that are still to come are needed, unless `ended`.
   * `knownAtUs` is the time of the last row that had a force.
   */
  apply(window: Window, row: number, knownAtUs: number, ended: boolean): boolean {
    const { clockUs } = window;
    const source = window.loadSource[row]!;
    const mass = source === LoadSource.Motion ? window.mass[row]! : this.#rotatingMass;
    const noise = noiseAfter(window, row);
    const reachUs = smoothingReachUs(noise, mass, this.#axis);
    const plainReachUs = quietReachUs(noise);
    const neededUs = Math.max(reachUs, plainReachUs, NOISE_FORESIGHT_US, this.#axis.spline ? SPIN_REACH_US : 0);
    const centreUs = clockUs[row]!;
    const newest = window.length - 1 - (this.#inertiaTorque === 0 ? 0 : ROWS_OPEN_TO_STEPS);
    if (!ended && (row >= newest || clockUs[newest]! - centreUs < neededUs)) return false;

    window.smoothAcceleration[row] = smoothAcceleration(window, row, plainReachUs);
    if (source === LoadSource.Force) {
      window.force[row] = this.#forceSigned ? window.load[row]! : Math.abs(window.load[row]!);
      return true;
    }
    if (source === LoadSource.None || Number.isNaN(this.#input(window, row, source))) return true;

    // The triangle's feet stand on samples. That makes the smoothed acceleration exactly the second difference of the
    // three positions at its corners, in which the noise of all the others has cancelled.
    let before = row - 1;
    while (centreUs - clockUs[before]! < reachUs && this.#joins(window, before, before + 1, source)) before--;
    let after = row + 1;
    while (clockUs[after]! - centreUs < reachUs && this.#joins(window, after, after, source)) after++;
    const direction = steadyDirection(window, before + 1, after);
    if (mass === 0) {
      window.force[row] = this.#forceOf(
        window,
        row,
        direction,
        this.#plainMean(window, row, before, after, source),
        source,
      );
      return true;
    }
    const shorterSideUs = Math.min(centreUs - clockUs[before]!, clockUs[after]! - centreUs);
    const overdue = !(centreUs - knownAtUs <= LONGEST_WITHOUT_FORCE_US);
    const cutEvenly = Math.abs(after - row - (row - before)) <= 1 && clockUs[after]! - centreUs < reachUs;
    if (shorterSideUs < reachUs && !(overdue && cutEvenly)) return true;

    window.force[row] = this.#forceOf(
      window,
      row,
      direction,
      this.#triangleMean(window, row, before, after, source),
      source,
    );
    window.forceNoise[row] = mass * accelerationNoise(noise, shorterSideUs);
    return true;
  }

  /** What the filter smooths. Torque and acceleration go through it as one, so they stay in step. */
  #input(window: Window, row: number, source: number): number {
    if (window.loadSource[row] !== source) return Number.NaN;
    if (source === LoadSource.Motion) return window.acceleration[row]!;
    if (!this.#torqueSigned) return Math.abs(window.load[row]!);
    // A screw spline's motor also speeds up and slows down with the shaft's rotation.
    const { screwSpline, drive } = this.#axis;
    const torque = screwSpline
      ? screwSpline.hand *
        (window.load[row]! - (drive.inertia ? drive.inertia * drive.ratio * (window.spinAcceleration[row]! || 0) : 0))
      : window.load[row]!;
    return this.#inertiaTorque === 0 ? torque : torque - this.#inertiaTorque * window.acceleration[row]!;
  }

  #joins(window: Window, row: number, linkedRow: number, source: number): boolean {
    return window.link[linkedRow] === Link.Direct && !Number.isNaN(this.#input(window, row, source));
  }

  #triangleMean(window: Window, centre: number, before: number, after: number, source: number): number {
    const { clockUs } = window;
    let sum = 0;
    let weights = 0;
    for (let row = before + 1; row < after; row++) {
      const footUs = clockUs[row < centre ? before : after]!;
      const weight = ((clockUs[row]! - footUs) / (clockUs[centre]! - footUs)) * (clockUs[row + 1]! - clockUs[row - 1]!);
      sum += weight * this.#input(window, row, source);
      weights += weight;
    }
    return sum / weights;
  }

  /** With nothing to differentiate, the filter only averages noise, and may be cut anywhere. */
  #plainMean(window: Window, centre: number, before: number, after: number, source: number): number {
    const halfWidth = Math.min(centre - before, after - centre);
    let sum = 0;
    for (let offset = 1 - halfWidth; offset < halfWidth; offset++) {
      sum += (halfWidth - Math.abs(offset)) * this.#input(window, centre + offset, source);
    }
    return sum / (halfWidth * halfWidth);
  }

  #forceOf(window: Window, row: number, direction: number, smoothed: number, source: number): number {
    if (source === LoadSource.Motion) {
      this.#table.mass = window.mass[row]!;
      return forceFromMotion(smoothed, window.direction[row]! || window.direction[row + 1]!, this.#table);
    }
    const { ratio, frictionTorque, viscousFriction } = this.#axis.drive;
    if (!this.#torqueSigned || direction === 0) {
      // At rest and while starting, stopping or reversing, friction may act either way. Only what exceeds it is sure.
      const excess = Math.sign(smoothed) * Math.max(0, Math.abs(smoothed) - frictionTorque);
      const force = forceFromTorque(ratio * excess, true, this.#screw);
      // A screw spline's bearings go on turning under the payload's weight while its thread stands still.
      const weight = this.#axis.screwSpline ? window.mass[row]! * GRAVITY * Math.sin(this.#table.incline) : 0;
      return direction === 0 && Math.abs(weight) > Math.abs(force) ? weight : force;
    }
    const motorSpeed = Math.abs(window.speed[row]! || window.velocity[row]! || 0) * this.#anglePerMetre;
    const torque = ratio * (smoothed - direction * (frictionTorque + viscousFriction * motorSpeed));
    return forceFromTorque(torque, torque * direction >= 0, this.#screw);
  }
}

/** The direction of travel from one row to another, or 0 where the axis stops or turns in between. */
function steadyDirection({ direction, link }: Window, first: number, last: number): number {
  // The edge of the data is no stop.
  const from = link[first] === Link.None ? undefined : direction[first];
  const to = link[last] === Link.None ? undefined : direction[last];
  return (from ?? to) === (to ?? from) ? (from ?? to ?? 0) : 0;
}
