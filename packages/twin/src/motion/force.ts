import type { AxisSpec } from "@raceway/config";
import { forceFromMotion, forceFromTorque, GRAVITY } from "@raceway/mechanics";
import { Link } from "../timeline/cadence.ts";
import { BATCH_ROWS, batchColumn } from "./batch.ts";
import { hasSignedLoad, LoadSource } from "./load-source.ts";
import {
  accelerationNoise,
  allowedForceNoise,
  motorAnglePerMetre,
  NOISE_FORESIGHT_US,
  quietReachUs,
  reachForUs,
  rotatingMass,
  SPIN_REACH_US,
} from "./smoothing.ts";
import { alignTorqueSteps, ROWS_OPEN_TO_STEPS } from "./torque-steps.ts";
import {
  averagePlainly,
  countEvenRows,
  rowsIn,
  smoothAcceleration,
  smoothAccelerationEvenly,
  spanTriangle,
  spanTriangleEvenly,
  triangle,
} from "./triangle.ts";
import { WORKING } from "./working-window.ts";

const window = WORKING;

/** Where lost samples leave no whole filter window for this long, a cut one is better than none. */
const LONGEST_WITHOUT_FORCE_US = 100_000;

/** How far the filter has come. */
export interface FilterProgress {
  /** The rows before this one have been through the force filter. */
  filtered: number;
  /** The time of the last row that the filter gave a force. */
  filteredForceUs: number;
}

/** For each row of the batch being filtered: its noise, the reach for its force and for its acceleration, and its even rows. */
const noises = batchColumn();
const reachesUs = batchColumn();
const quietReachesUs = batchColumn();
const evenRows = batchColumn();
/** Then its smoothed load, which is NaN where it gets no force, and its direction of travel under the triangle. */
const means = batchColumn();
const directions = batchColumn();

/** Turns the load signal of a row into the axial force on the nut. */
export class ForceFilter {
  readonly #axis: AxisSpec;
  readonly #anglePerMetre: number;
  readonly #forceSigned: boolean;
  readonly #torqueSigned: boolean;
  /** Motor torque for each m/s² of the table. */
  readonly #inertiaTorque: number;
  readonly #rotatingMass: number;
  readonly #allowedNoise: number;
  readonly #screw: { lead: number; efficiency: number; backEfficiency: number };
  readonly #table: { mass: number; incline: number; friction: number; resistance: number };

  constructor(axis: AxisSpec) {
    const { drive } = axis;
    const { incline, friction, resistance } = axis.load;
    this.#axis = axis;
    this.#anglePerMetre = motorAnglePerMetre(axis);
    this.#forceSigned = hasSignedLoad(axis, LoadSource.Force);
    this.#torqueSigned = hasSignedLoad(axis, LoadSource.Torque);
    this.#inertiaTorque = this.#torqueSigned ? (drive.inertia ?? 0) * this.#anglePerMetre : 0;
    this.#rotatingMass = this.#torqueSigned ? rotatingMass(axis) : 0;
    this.#allowedNoise = allowedForceNoise(axis);
    this.#screw = {
      lead: axis.screw?.lead ?? Number.NaN,
      efficiency: drive.efficiency,
      backEfficiency: drive.backEfficiency,
    };
    this.#table = { mass: axis.load.mass ?? 0, incline, friction, resistance };
  }

  /** To be called when rows have been added. They also complete the few before them. */
  prepare(from: number, to: number): void {
    if (this.#inertiaTorque !== 0) {
      alignTorqueSteps(from, to, this.#inertiaTorque * (this.#axis.screwSpline?.hand ?? 1));
    }
    this.setInputs(Math.max(0, from - ROWS_OPEN_TO_STEPS - 1), to);
  }

  /** Torque and acceleration go through the filter as one, so they stay in step. */
  setInputs(from: number, to: number): void {
    const { screwSpline, drive } = this.#axis;
    const isSigned = this.#torqueSigned;
    const inertiaTorque = +this.#inertiaTorque;
    for (let row = from; row < to; row++) {
      let input = window.load[row]!;
      if (window.loadSource[row] === LoadSource.Motion) input = window.acceleration[row]!;
      else if (!isSigned) input = Math.abs(input);
      else {
        // A screw spline's motor also speeds up and slows down with the shaft's rotation.
        if (screwSpline && drive.inertia) input -= drive.inertia * drive.ratio * (window.spinAcceleration[row]! || 0);
        if (screwSpline) input *= screwSpline.hand;
        if (inertiaTorque !== 0) input -= inertiaTorque * window.acceleration[row]!;
      }
      window.filterInput[row] = input;
    }
  }

  /**
   * Sets the force and smooth acceleration of rows, or leaves them unknown. It stops at the first that needs samples
   * which are still to come, unless the data has `ended`.
   */
  apply(progress: FilterProgress, ended: boolean): void {
    for (let count = BATCH_ROWS; count === BATCH_ROWS; progress.filtered += count) {
      count = this.#findReaches(progress.filtered, ended);
      countEvenRows(progress.filtered, count, longestReachUs(count), evenRows);
      smoothAccelerations(progress.filtered, count);
      this.#smoothLoads(progress, count);
      this.#setForces(progress.filtered, count);
    }
  }

  /** Gives the number of rows, up to a batch, that have all the samples within their reach. */
  #findReaches(first: number, ended: boolean): number {
    const { clockUs, length } = window;
    const newest = length - 1 - (this.#inertiaTorque === 0 ? 0 : ROWS_OPEN_TO_STEPS);
    const count = Math.min(BATCH_ROWS, (ended ? length : newest) - first);
    if (count <= 0) return 0;
    const newestUs = ended ? Number.POSITIVE_INFINITY : clockUs[newest]!;
    const foresightUs = Math.max(NOISE_FORESIGHT_US, this.#axis.spline ? SPIN_REACH_US : 0);
    const allowedNoise = +this.#allowedNoise;
    let later = first;
    let lastNoise = Number.NaN;
    let lastMass = Number.NaN;
    let reachUs = 0;
    let quietUs = 0;
    for (let at = 0; at < count; at++) {
      const row = first + at;
      const centreUs = clockUs[row]!;
      const aheadUs = newestUs - centreUs;
      if (aheadUs < foresightUs) return at;
      // A row's noise is judged a little later, since the first sign of a coarse encoder is the very step to be smoothed.
      while (later + 1 < length && clockUs[later]! - centreUs < NOISE_FORESIGHT_US) later++;
      const noise = Math.max(window.noise[row]!, window.noise[later]!);
      const mass = this.#massAt(row);
      if (noise !== lastNoise || mass !== lastMass) {
        reachUs = reachForUs(noise, mass, allowedNoise);
        quietUs = quietReachUs(noise);
        lastNoise = noise;
        lastMass = mass;
      }
      if (aheadUs < reachUs || aheadUs < quietUs) return at;
      noises[at] = noise;
      reachesUs[at] = reachUs;
      quietReachesUs[at] = quietUs;
    }
    return count;
  }

  /** What the row's acceleration is multiplied by. */
  #massAt(row: number): number {
    return window.loadSource[row] === LoadSource.Motion ? window.mass[row]! : +this.#rotatingMass;
  }

  #smoothLoads(progress: FilterProgress, count: number): void {
    const { clockUs } = window;
    for (let at = 0; at < count; at++) {
      const row = progress.filtered + at;
      const source = window.loadSource[row]!;
      const centreUs = clockUs[row]!;
      means[at] = Number.NaN;
      if (source === LoadSource.Force) {
        means[at] = window.load[row]!;
      } else if (source !== LoadSource.None && !Number.isNaN(window.filterInput[row])) {
        const mass = this.#massAt(row);
        const rows = rowsIn(row, reachesUs[at]!);
        if (!(rows <= evenRows[at]! && spanTriangleEvenly(row, rows | 0))) {
          spanTriangle(row, reachesUs[at]!);
          if (mass === 0) averagePlainly(row);
        }
        if (mass !== 0) {
          const { before, after } = triangle;
          const afterUs = clockUs[after]! - centreUs;
          const shorterSideUs = Math.min(centreUs - clockUs[before]!, afterUs);
          if (shorterSideUs < reachesUs[at]!) {
            const isOverdue = !(centreUs - progress.filteredForceUs <= LONGEST_WITHOUT_FORCE_US);
            const isCutEvenly = Math.abs(after - row - (row - before)) <= 1 && afterUs < reachesUs[at]!;
            if (!(isOverdue && isCutEvenly)) continue;
          }
          window.forceNoise[row] = mass * accelerationNoise(noises[at]!, shorterSideUs);
        }
        means[at] = triangle.mean;
        directions[at] = steadyDirection(triangle.before + 1, triangle.after);
      }
      if (!Number.isNaN(means[at])) progress.filteredForceUs = centreUs;
    }
  }

  #setForces(first: number, count: number): void {
    const { drive, screwSpline } = this.#axis;
    const ratio = +drive.ratio;
    const frictionTorque = +drive.frictionTorque;
    const viscousFriction = +drive.viscousFriction;
    const anglePerMetre = +this.#anglePerMetre;
    const screw = this.#screw;
    for (let at = 0; at < count; at++) {
      const row = first + at;
      const mean = means[at]!;
      const direction = directions[at]!;
      const source = window.loadSource[row]!;
      if (Number.isNaN(mean)) continue;
      if (source === LoadSource.Force) {
        window.force[row] = this.#forceSigned ? mean : Math.abs(mean);
      } else if (source === LoadSource.Motion) {
        this.#table.mass = window.mass[row]!;
        window.force[row] = forceFromMotion(mean, window.direction[row]! || window.direction[row + 1]!, this.#table);
      } else if (this.#torqueSigned && direction !== 0) {
        const motorSpeed = Math.abs(window.speed[row]! || window.velocity[row]! || 0) * anglePerMetre;
        const torque = ratio * (mean - direction * (frictionTorque + viscousFriction * motorSpeed));
        window.force[row] = forceFromTorque(torque, torque * direction >= 0, screw);
      } else {
        // At rest and while starting, stopping or reversing, friction may act either way. Only what exceeds it is sure.
        const excess = Math.sign(mean) * Math.max(0, Math.abs(mean) - frictionTorque);
        const force = forceFromTorque(ratio * excess, true, screw);
        // A screw spline's bearings go on turning under the payload's weight while its thread stands still.
        const weight = screwSpline ? window.mass[row]! * GRAVITY * Math.sin(this.#table.incline) : 0;
        window.force[row] = direction === 0 && Math.abs(weight) > Math.abs(force) ? weight : force;
      }
    }
  }
}

function longestReachUs(count: number): number {
  let longestUs = 0;
  for (let at = 0; at < count; at++) {
    if (reachesUs[at]! > longestUs) longestUs = reachesUs[at]!;
    if (quietReachesUs[at]! > longestUs) longestUs = quietReachesUs[at]!;
  }
  return longestUs;
}

function smoothAccelerations(first: number, count: number): void {
  for (let at = 0; at < count; at++) {
    const row = first + at;
    const rows = rowsIn(row, quietReachesUs[at]!);
    if (rows <= evenRows[at]!) smoothAccelerationEvenly(row, rows | 0);
    else smoothAcceleration(row, quietReachesUs[at]!);
  }
}

/** The direction of travel from one row to another, or 0 where the axis stops or turns in between. */
function steadyDirection(first: number, last: number): number {
  const { direction, link } = window;
  // The edge of the data is no stop.
  if (link[first] === Link.None) return link[last] === Link.None ? 0 : direction[last]!;
  return link[last] === Link.None || direction[first] === direction[last] ? direction[first]! : 0;
}
