import type { PathPoint } from "../motion/path.ts";

const GRAVITY = 9.80665;

export interface Drive {
  /** Motor turns per screw turn. */
  ratio: number;
  /** Of what rotates, referred to the motor, in kg·m². */
  inertia: number;
  /** Drag at the motor, in N·m and N·m·s/rad, at the starting temperature. */
  frictionTorque: number;
  viscousFriction: number;
  efficiency: number;
  backEfficiency: number;
}

export interface Load {
  mass: number;
  /** Radians above the horizontal. */
  incline: number;
  /** The guides' coefficient of friction, and their seals' drag in N. */
  friction: number;
  resistance: number;
}

export interface Effort {
  nutForce: number;
  motorTorque: number;
  /** Power turned into heat in the screw, its nut and its bearings, in W. */
  heat: number;
}

/** Works from the table back to the motor: what force a motion takes, and what torque that force takes. */
export class DriveTrain {
  readonly #drive: Drive;
  readonly #mass: number;
  readonly #weightAlong: number;
  readonly #guideDrag: number;
  readonly #metresPerRadian: number;

  constructor(lead: number, drive: Drive, load: Load) {
    const weight = load.mass * GRAVITY;
    this.#drive = drive;
    this.#mass = load.mass;
    this.#weightAlong = weight * Math.sin(load.incline);
    this.#guideDrag = weight * Math.abs(Math.cos(load.incline)) * load.friction + load.resistance;
    this.#metresPerRadian = lead / (2 * Math.PI * drive.ratio);
  }

  /** `dragShare` is the drag now, as a share of the drive's stated drag. `lostPreload` is in N. */
  effort({ speed, acceleration, cuttingForce }: PathPoint, dragShare: number, lostPreload = 0): Effort {
    const { inertia, frictionTorque, viscousFriction, efficiency, backEfficiency } = this.#drive;
    const nutForce = this.#mass * acceleration + this.#weightAlong + this.#guideDrag * Math.sign(speed) + cuttingForce;
    const spinUp = (inertia * acceleration) / this.#metresPerRadian;
    // Where nothing slides, nothing is lost.
    if (speed === 0) return { nutForce, motorTorque: spinUp + nutForce * this.#metresPerRadian, heat: 0 };

    const motorSpeed = speed / this.#metresPerRadian;
    const tablePower = nutForce * speed;
    const threadLoss = tablePower >= 0 ? tablePower / efficiency - tablePower : -tablePower * (1 - backEfficiency);
    // Preload drags because one flank drives the balls while the other is driven by them, each with its own loss.
    const lostDrag = lostPreload * this.#metresPerRadian * (1 / efficiency - backEfficiency);
    const coulombDrag = Math.max(0, frictionTorque - lostDrag);
    const dragLoss = dragShare * (coulombDrag * Math.abs(motorSpeed) + viscousFriction * motorSpeed ** 2);
    const heat = threadLoss + dragLoss;
    return { nutForce, motorTorque: spinUp + (tablePower + heat) / motorSpeed, heat };
  }
}
