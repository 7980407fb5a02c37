import type { AxisSpec } from "@raceway/config";
import { findUnit } from "@raceway/mechanics";
import { finite, type Meter } from "../components/meter.ts";
import { LoadSource } from "../motion/load-source.ts";
import { COMFORTABLE_REACH_US, comfortableNoiseByMass, rotatingMass } from "../motion/smoothing.ts";
import { around, type Rows } from "../motion/window.ts";
import { WORKING } from "../motion/working-window.ts";
import { Link } from "../timeline/cadence.ts";
import { addSums, type Tally } from "./tally.ts";

/** Sums from which the report can tell that the signals do not deserve trust. */
export class SignalQuality implements Meter {
  readonly #sums = {
    forceTravel: 0,
    torqueTravel: 0,
    motionTravel: 0,
    clippedTravel: 0,
    coarseTravel: 0,
    forceSquared: 0,
    forceNoiseSquared: 0,
    speedStepSquared: 0,
    speedStepCubed: 0,
    torqueByAcceleration: 0,
    torqueSquared: 0,
    accelerationSquared: 0,
  };
  readonly #hand: number;
  readonly #rotatingMass: number;
  readonly #comfortableNoiseByMass: number;
  readonly #forceClipsAt: number;
  readonly #torqueClipsAt: number;

  constructor(axis: AxisSpec) {
    this.#hand = axis.screwSpline?.hand ?? 1;
    this.#rotatingMass = rotatingMass(axis);
    this.#comfortableNoiseByMass = comfortableNoiseByMass(axis);
    this.#forceClipsAt = justBelow(axis.signals?.force?.clipsAt);
    this.#torqueClipsAt = justBelow(clippingTorque(axis));
  }

  add({ from, to }: Rows): void {
    const window = WORKING;
    const { travel: travels, loadSource, load: loads, force, forceNoise, noise, mass, periodUs } = window;
    const { link, speed, smoothAcceleration } = window;
    const { Force, Torque, Motion } = LoadSource;
    const forceClipsAt = this.#forceClipsAt;
    const torqueClipsAt = this.#torqueClipsAt;
    const rotating = this.#rotatingMass;
    const comfortable = this.#comfortableNoiseByMass;
    let forceTravel = 0;
    let torqueTravel = 0;
    let motionTravel = 0;
    let clippedTravel = 0;
    let coarseTravel = 0;
    let forceSquared = 0;
    let forceNoiseSquared = 0;
    let speedStepSquared = 0;
    let speedStepCubed = 0;
    let torqueByAcceleration = 0;
    let torqueSquared = 0;
    let accelerationSquared = 0;

    for (let row = from; row < to; row++) {
      const travel = around(travels, row);
      if (travel === 0) continue;
      const source = loadSource[row]!;
      const load = loads[row]!;
      if (source === Torque) {
        torqueTravel += travel;
        if (Math.abs(load) >= torqueClipsAt) clippedTravel += travel;
        const acceleration = smoothAcceleration[row]!;
        if (!Number.isNaN(load * acceleration)) {
          torqueByAcceleration += load * acceleration;
          torqueSquared += load * load;
          accelerationSquared += acceleration * acceleration;
        }
      } else if (source === Force) {
        forceTravel += travel;
        if (Math.abs(load) >= forceClipsAt) clippedTravel += travel;
      } else if (source === Motion) motionTravel += travel;

      if (!Number.isNaN(force[row])) forceSquared += force[row]! * force[row]! * travel;
      const noiseInForce = forceNoise[row]!;
      forceNoiseSquared += noiseInForce * noiseInForce * travel;
      const isCoarse = noise[row]! * (source === Motion ? mass[row]! : rotating) > comfortable;
      if (isCoarse && noiseInForce > 0 && periodUs[row]! < COMFORTABLE_REACH_US) coarseTravel += travel;
      if (link[row] !== Link.Direct) continue;
      const speedStep = Math.abs(speed[row]! - speed[row - 1]!);
      if (Number.isNaN(speedStep)) continue;
      speedStepSquared += speedStep * speedStep;
      speedStepCubed += speedStep * speedStep * speedStep;
    }

    const sums = this.#sums;
    sums.forceTravel += finite(forceTravel);
    sums.torqueTravel += finite(torqueTravel);
    sums.motionTravel += finite(motionTravel);
    sums.clippedTravel += finite(clippedTravel);
    sums.coarseTravel += finite(coarseTravel);
    sums.forceSquared += finite(forceSquared);
    sums.forceNoiseSquared += finite(forceNoiseSquared);
    sums.speedStepSquared += finite(speedStepSquared);
    sums.speedStepCubed += finite(speedStepCubed);
    sums.torqueByAcceleration += finite(torqueByAcceleration * this.#hand);
    sums.torqueSquared += finite(torqueSquared);
    sums.accelerationSquared += finite(accelerationSquared);
  }

  close(tally: Tally): void {
    addSums(tally, this.#sums);
  }
}

/** The motor torque at which its signal has reached its end. */
function clippingTorque({ signals, drive }: AxisSpec): number | undefined {
  const { clipsAt, unit = "A" } = signals?.current ?? {};
  // A current in % is read as a torque, and so is its limit.
  const ofCurrent = clipsAt && clipsAt * (findUnit("share", unit) ? 1 : (drive.torqueConstant ?? 1));
  return signals?.torque?.clipsAt ?? ofCurrent;
}

function justBelow(limit = Number.POSITIVE_INFINITY): number {
  return limit * (1 - 1e-9);
}
