import { type Motion, SCurve } from "../motion/s-curve.ts";
import type { ShaftStep, Target } from "./shaft-program.ts";

const JERK_TIME = 0.05;

export interface ShaftState {
  stroke: Motion;
  turn: Motion;
  swing: Motion;
  mass: number;
}

/** One coordinate, which stands where its last move left it. */
class Joint {
  #curve: SCurve | undefined;
  #rest: Motion = { position: 0, speed: 0, acceleration: 0 };

  /** Returns how long it takes. */
  start(target: Target | undefined): number {
    const from = this.#rest.position;
    this.#curve = undefined;
    if (!target || target.to === from) return 0;
    this.#curve = new SCurve(from, target.to, { ...target, jerk: target.acceleration / JERK_TIME });
    this.#rest = { position: target.to, speed: 0, acceleration: 0 };
    return this.#curve.duration;
  }

  at(time: number): Motion {
    return this.#curve?.at(time) ?? this.#rest;
  }
}

/** A shaft's program laid out in time. It can only be read forward. */
export class ShaftPath {
  readonly #steps: Iterator<ShaftStep>;
  readonly #stroke = new Joint();
  readonly #turn = new Joint();
  readonly #swing = new Joint();
  #mass: number;
  #from = 0;
  #until = 0;

  constructor(steps: Iterable<ShaftStep>, mass: number) {
    this.#steps = steps[Symbol.iterator]();
    this.#mass = mass;
  }

  at(time: number): ShaftState {
    while (time >= this.#until) {
      const { done, value } = this.#steps.next();
      this.#from = this.#until;
      this.#until += this.#start(done ? { dwell: Number.POSITIVE_INFINITY } : value);
    }
    const since = time - this.#from;
    return {
      stroke: this.#stroke.at(since),
      turn: this.#turn.at(since),
      swing: this.#swing.at(since),
      mass: this.#mass,
    };
  }

  #start(step: ShaftStep): number {
    const move = "mass" in step || "dwell" in step || "until" in step ? {} : step;
    const moving = Math.max(
      this.#stroke.start(move.stroke),
      this.#turn.start(move.turn),
      this.#swing.start(move.swing),
    );
    if ("mass" in step) this.#mass = step.mass;
    if ("until" in step) return Math.max(0, step.until - this.#from);
    if (!("dwell" in step)) return moving;
    if (step.dwell >= 0) return step.dwell;
    throw new RangeError(`A dwell must be 0 s or longer, not ${step.dwell}`);
  }
}
