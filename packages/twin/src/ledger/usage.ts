import type { AxisSpec } from "@raceway/config";
import { BATCH_ROWS, type Meter, type TurnColumn } from "../components/meter.ts";
import { angularSpeedAt } from "../motion/rotations.ts";
import type { Rows, Window } from "../motion/window.ts";
import { WORKING } from "../motion/working-window.ts";
import { SECOND_US } from "../time.ts";
import { Link } from "../timeline/cadence.ts";
import { BinSums } from "./bin-sums.ts";
import { type Histogram, type Histograms, histogramIn, NO_BIN } from "./histogram.ts";
import { LogScale } from "./log-scale.ts";
import { SignalQuality } from "./signal-quality.ts";
import { addMaximum, addMinimum, addSum, mergeTally, newTally, type Tally } from "./tally.ts";

// These fix what the stored bin numbers mean.
const STROKE_SCALE = new LogScale(0.0001, 4);
const ACCELERATION_SCALE = new LogScale(0.05, 4);
const TEMPERATURE_BIN = 2;
const HOTTEST_BIN = 150;

const ACCELERATIONS = new Float64Array(BATCH_ROWS);
const SECONDS = new Float64Array(BATCH_ROWS);
const TRAVELS = new Float64Array(BATCH_ROWS);
const BINS = new Int32Array(BATCH_ROWS);
const BIN_SUMS = new BinSums(BATCH_ROWS);

/** How the axis was used, whichever parts were in it. */
export class UsageMeter implements Meter {
  readonly turns: TurnColumn | undefined;
  readonly #axis: AxisSpec;
  readonly #strokes: Histogram;
  readonly #accelerations: Histogram;
  readonly #temperatures: Histogram;
  readonly #quality: SignalQuality;
  readonly #splineUse: Tally | undefined;
  #jumps = 0;
  #peakSpeed = Number.NEGATIVE_INFINITY;
  #peakTemperature = Number.NEGATIVE_INFINITY;
  #peakAcceleration = Number.NEGATIVE_INFINITY;

  constructor(axis: AxisSpec, histograms: Histograms) {
    this.turns = axis.spline && "turn";
    this.#axis = axis;
    this.#strokes = histogramIn(histograms, "stroke");
    this.#accelerations = histogramIn(histograms, "acceleration");
    this.#temperatures = histogramIn(histograms, "temperature");
    this.#quality = new SignalQuality(axis);
    this.#splineUse = axis.spline && newTally();
  }

  add(rows: Rows): void {
    const { from, to } = rows;
    const window = WORKING;
    const { travel, speed, temperature, smoothAcceleration, stroke, jump } = window;
    const accelerations = ACCELERATIONS;
    const seconds = SECONDS;
    const travels = TRAVELS;
    let jumps = 0;
    let peakSpeed = +this.#peakSpeed;
    let peakAcceleration = +this.#peakAcceleration;
    let peakTemperature = Number.NEGATIVE_INFINITY;
    let moving = 0;
    for (let row = from; row < to; row++) {
      const acceleration = Math.abs(smoothAcceleration[row]!);
      jumps += jump[row]!;
      if (Math.abs(speed[row]!) > peakSpeed) peakSpeed = Math.abs(speed[row]!);
      if (temperature[row]! > peakTemperature) peakTemperature = temperature[row]!;
      if (acceleration > peakAcceleration) peakAcceleration = acceleration;
      if (stroke[row]! < 0) this.#strokes.add(STROKE_SCALE.binOf(-stroke[row]!), 1, -stroke[row]!);
      if (!(travel[row]! > 0)) continue;
      accelerations[moving] = acceleration;
      seconds[moving] = secondsAt(window, row);
      travels[moving++] = travel[row]!;
    }
    this.#jumps += jumps;
    this.#peakSpeed = peakSpeed;
    this.#peakAcceleration = peakAcceleration;
    ACCELERATION_SCALE.binsOf(accelerations, moving, BINS);
    BIN_SUMS.fill(BINS, seconds, travels, moving).enterIn(this.#accelerations);

    if (peakTemperature > this.#peakTemperature) this.#peakTemperature = peakTemperature;
    if (peakTemperature > Number.NEGATIVE_INFINITY) this.#addTemperatures(rows);
    if (this.#splineUse) addSplineUse(rows, this.#splineUse, this.#axis);
    this.#quality.add(rows);
  }

  close(tally: Tally): void {
    addSum(tally, "jumps", this.#jumps);
    addMaximum(tally, "speed", this.#peakSpeed);
    addMaximum(tally, "temperature", this.#peakTemperature);
    addMaximum(tally, "acceleration", this.#peakAcceleration);
    if (this.#splineUse) mergeTally(tally, this.#splineUse);
    this.#quality.close(tally);
  }

  #addTemperatures({ from, to }: Rows): void {
    const window = WORKING;
    for (let row = from; row < to; row++) {
      const bin = Math.floor(window.temperature[row]! / TEMPERATURE_BIN);
      BINS[row - from] = Math.abs(bin) <= HOTTEST_BIN ? bin : NO_BIN;
      SECONDS[row - from] = secondsAt(window, row);
      TRAVELS[row - from] = window.travel[row]!;
    }
    BIN_SUMS.fill(BINS, SECONDS, TRAVELS, to - from).enterIn(this.#temperatures);
  }
}

function secondsAt({ link, timeUs }: Window, row: number): number {
  return link[row] === Link.None ? 0 : (timeUs[row]! - timeUs[row - 1]!) / SECOND_US;
}

/** What a spline shaft's speed limit depends on. */
function addSplineUse({ window, from, to }: Rows, tally: Tally, axis: AxisSpec): void {
  let spin = Number.NEGATIVE_INFINITY;
  let screwNutSpin = Number.NEGATIVE_INFINITY;
  let extension = Number.NEGATIVE_INFINITY;
  let position = Number.POSITIVE_INFINITY;
  let mass = Number.NEGATIVE_INFINITY;
  let hasMassSignal = false;
  for (let row = from; row < to; row++) {
    spin = larger(spin, Math.abs(window.spin[row]!));
    if (axis.screwSpline) screwNutSpin = larger(screwNutSpin, Math.abs(angularSpeedAt(axis, "screwNut", window, row)));
    mass = larger(mass, window.mass[row]!);
    if (Math.abs(window.mass[row]! - (axis.load.mass ?? -1)) > 0) hasMassSignal = true;
    // A position that was reached by a jump may be a glitch.
    if (window.jump[row] !== 0) continue;
    extension = larger(extension, window.extension[row]!);
    if (window.position[row]! < position) position = window.position[row]!;
  }
  addMaximum(tally, "spin", spin);
  addMaximum(tally, "screwNutSpin", screwNutSpin);
  addMaximum(tally, "extension", extension);
  addMinimum(tally, "position", position);
  addMaximum(tally, "mass", mass);
  if (hasMassSignal) addMaximum(tally, "hasMassSignal", 1);
}

function larger(peak: number, value: number): number {
  return Number.isNaN(value) ? peak : Math.max(peak, value);
}
