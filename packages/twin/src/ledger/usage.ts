import type { AxisSpec } from "@raceway/config";
import { findUnit } from "@raceway/mechanics";
import { measureRunning } from "../components/running.ts";
import { LOAD_SOURCE_NAMES, LoadSource } from "../motion/load-source.ts";
import { angularSpeedAt } from "../motion/rotations.ts";
import { COMFORTABLE_REACH_US, rotatingMass, smoothingReachUs } from "../motion/smoothing.ts";
import { around, type Rows } from "../motion/window.ts";
import { SECOND_US } from "../time.ts";
import { Link } from "../timeline/cadence.ts";
import type { Measures } from "./bucket.ts";
import { addToBin, histogramIn, logBin } from "./histogram.ts";
import { addMaximum, addMinimum, addSum, type Tally } from "./tally.ts";

// These fix what the stored bin numbers mean.
const SMALLEST_STROKE = 0.0001;
const SMALLEST_ACCELERATION = 0.05;
const BINS_PER_OCTAVE = 4;
const TEMPERATURE_BIN = 2;
const HOTTEST_BIN = 150;

/** How the axis was used, whichever parts were in it. */
export function measureUsage(rows: Rows, { tally, histograms }: Measures, axis: AxisSpec): void {
  const { window, from, to } = rows;
  const strokes = histogramIn(histograms, "stroke");
  const accelerations = histogramIn(histograms, "acceleration");
  const temperatures = histogramIn(histograms, "temperature");
  let jumps = 0;
  let peakSpeed = Number.NEGATIVE_INFINITY;
  let peakTemperature = Number.NEGATIVE_INFINITY;
  let peakAcceleration = Number.NEGATIVE_INFINITY;

  for (let row = from; row < to; row++) {
    const travel = window.travel[row]!;
    const seconds = window.link[row] === Link.None ? 0 : (window.timeUs[row]! - window.timeUs[row - 1]!) / SECOND_US;
    const speed = Math.abs(window.speed[row]!);
    const temperature = window.temperature[row]!;
    const acceleration = Math.abs(window.smoothAcceleration[row]!);
    const stroke = window.stroke[row]!;
    jumps += window.jump[row]!;
    if (speed > peakSpeed) peakSpeed = speed;
    if (temperature > peakTemperature) peakTemperature = temperature;
    if (acceleration > peakAcceleration) peakAcceleration = acceleration;
    if (stroke < 0) addToBin(strokes, logBin(-stroke, SMALLEST_STROKE, BINS_PER_OCTAVE), 1, -stroke);
    if (travel > 0 && !Number.isNaN(acceleration)) {
      addToBin(accelerations, logBin(acceleration, SMALLEST_ACCELERATION, BINS_PER_OCTAVE), seconds, travel);
    }
    const temperatureBin = Math.floor(temperature / TEMPERATURE_BIN);
    if (Math.abs(temperatureBin) <= HOTTEST_BIN) addToBin(temperatures, temperatureBin, seconds, travel);
  }

  addSum(tally, "jumps", jumps);
  addMaximum(tally, "speed", peakSpeed);
  addMaximum(tally, "temperature", peakTemperature);
  addMaximum(tally, "acceleration", peakAcceleration);
  measureRunning(rows, tally, axis.spline && window.turn);
  if (axis.spline) measureSplineUse(rows, tally, axis);
  measureSignalQuality(rows, tally, axis);
}

/** What a spline shaft's speed limit depends on. */
function measureSplineUse({ window, from, to }: Rows, tally: Tally, axis: AxisSpec): void {
  for (let row = from; row < to; row++) {
    addMaximum(tally, "spin", Math.abs(window.spin[row]!));
    if (axis.screwSpline) addMaximum(tally, "screwNutSpin", Math.abs(angularSpeedAt(axis, "screwNut", window, row)));
    // A position that was reached by a jump may be a glitch.
    if (window.jump[row] === 0) addMaximum(tally, "extension", window.extension[row]!);
    if (window.jump[row] === 0) addMinimum(tally, "position", window.position[row]!);
    addMaximum(tally, "mass", window.mass[row]!);
    if (Math.abs(window.mass[row]! - (axis.load.mass ?? -1)) > 0) addMaximum(tally, "hasMassSignal", 1);
  }
}

/** Sums from which the report can tell that the signals do not deserve trust. */
function measureSignalQuality({ window, from, to }: Rows, tally: Tally, axis: AxisSpec): void {
  const rotating = rotatingMass(axis);
  const travelBySource = [0, 0, 0, 0];
  const clipsAt = clippingLoads(axis);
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
    const travel = around(window.travel, row);
    if (travel === 0) continue;
    const source = window.loadSource[row]!;
    travelBySource[source]! += travel;
    if (Math.abs(window.load[row]!) >= clipsAt[source]!) clippedTravel += travel;
    forceSquared += window.force[row]! ** 2 * travel || 0;
    forceNoiseSquared += window.forceNoise[row]! ** 2 * travel;
    const mass = source === LoadSource.Motion ? window.mass[row]! : rotating;
    const isFiltered = window.forceNoise[row]! > 0 && window.periodUs[row]! < COMFORTABLE_REACH_US;
    if (isFiltered && smoothingReachUs(window.noise[row]!, mass, axis) > COMFORTABLE_REACH_US) coarseTravel += travel;
    const speedStep = window.link[row] === Link.Direct ? Math.abs(window.speed[row]! - window.speed[row - 1]!) || 0 : 0;
    speedStepSquared += speedStep * speedStep;
    speedStepCubed += speedStep * speedStep * speedStep;
    const acceleration = window.smoothAcceleration[row]!;
    const torque = window.load[row]!;
    if (source === LoadSource.Torque && !Number.isNaN(torque * acceleration)) {
      torqueByAcceleration += torque * acceleration;
      torqueSquared += torque * torque;
      accelerationSquared += acceleration * acceleration;
    }
  }

  for (const [source, name] of LOAD_SOURCE_NAMES.entries()) addSum(tally, `${name}Travel`, travelBySource[source]!);
  addSum(tally, "clippedTravel", clippedTravel);
  addSum(tally, "coarseTravel", coarseTravel);
  addSum(tally, "forceSquared", forceSquared);
  addSum(tally, "forceNoiseSquared", forceNoiseSquared);
  addSum(tally, "speedStepSquared", speedStepSquared);
  addSum(tally, "speedStepCubed", speedStepCubed);
  addSum(tally, "torqueByAcceleration", torqueByAcceleration * (axis.screwSpline?.hand ?? 1));
  addSum(tally, "torqueSquared", torqueSquared);
  addSum(tally, "accelerationSquared", accelerationSquared);
}

/** By load source: the force, and the motor torque, at which the signal has reached its end. */
function clippingLoads({ signals, drive }: AxisSpec): number[] {
  const { clipsAt, unit = "A" } = signals?.current ?? {};
  // A current in % is read as a torque, and so is its limit.
  const ofCurrent = clipsAt && clipsAt * (findUnit("share", unit) ? 1 : (drive.torqueConstant ?? 1));
  return [signals?.force?.clipsAt, signals?.torque?.clipsAt ?? ofCurrent].map(
    (limit) => (limit ?? Number.POSITIVE_INFINITY) * (1 - 1e-9),
  );
}
