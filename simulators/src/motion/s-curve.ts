import { requirePositive } from "../positive.ts";

/** In m/s, m/s² and m/s³. */
export interface MoveLimits {
  speed: number;
  acceleration: number;
  jerk: number;
}

export interface Motion {
  position: number;
  speed: number;
  acceleration: number;
}

interface Phase extends Motion {
  start: number;
  jerk: number;
}

/** The quickest move from rest to rest within the limits: seven phases of constant jerk, some perhaps empty. */
export class SCurve {
  readonly duration: number;
  readonly #phases: Phase[] = [];
  readonly #end: Motion;

  constructor(from: number, to: number, limits: MoveLimits) {
    const { speed, acceleration, jerk } = limits;
    requirePositive("A move", { speed, acceleration, jerk, distance: Math.abs(to - from) });
    const { ramp, hold, cruise } = phaseLengths(Math.abs(to - from), limits);
    const push = Math.sign(to - from) * jerk;
    const plan: [length: number, jerk: number][] = [
      [ramp, push],
      [hold, 0],
      [ramp, -push],
      [cruise, 0],
      [ramp, -push],
      [hold, 0],
      [ramp, push],
    ];

    let motion: Motion = { position: from, speed: 0, acceleration: 0 };
    let start = 0;
    for (const [length, phaseJerk] of plan) {
      const phase = { ...motion, start, jerk: phaseJerk };
      this.#phases.push(phase);
      motion = advance(phase, length);
      start += length;
    }
    this.duration = start;
    this.#end = { position: to, speed: 0, acceleration: 0 };
  }

  at(time: number): Motion {
    const phase = time < this.duration ? this.#phases.findLast(({ start }) => start <= time) : undefined;
    return phase ? advance(phase, time - phase.start) : this.#end;
  }
}

function advance({ position, speed, acceleration, jerk }: Phase, time: number): Motion {
  return {
    position: position + time * (speed + time * (acceleration / 2 + (time * jerk) / 6)),
    speed: speed + time * (acceleration + (time * jerk) / 2),
    acceleration: acceleration + time * jerk,
  };
}

function phaseLengths(distance: number, limits: MoveLimits): { ramp: number; hold: number; cruise: number } {
  const { acceleration, jerk } = limits;
  const fullRamp = acceleration / jerk;
  const speedInReach =
    distance >= 2 * acceleration * fullRamp ** 2
      ? (acceleration / 2) * (Math.sqrt(fullRamp ** 2 + (4 * distance) / acceleration) - fullRamp)
      : jerk * Math.cbrt(distance / (2 * jerk)) ** 2;
  const top = Math.min(limits.speed, speedInReach);
  const ramp = Math.min(fullRamp, Math.sqrt(top / jerk));
  const hold = Math.max(0, top / (jerk * ramp) - ramp);
  return { ramp, hold, cruise: Math.max(0, distance / top - 2 * ramp - hold) };
}
