import type { Trend } from "@raceway/api";
import type { AxisSpec } from "@raceway/config";
import { toRpm } from "@raceway/mechanics";
import { figureOf } from "../alarms/record.ts";
import { angularSpeed, angularSpeedAt } from "../motion/rotations.ts";
import type { Rows, Window } from "../motion/window.ts";
import { WORKING } from "../motion/working-window.ts";
import type { LeadingSpeed } from "./speed-report.ts";

const STEP_MS = 100;
const STEP_US = 1000 * STEP_MS;
/** Two minutes, and the step that is filling. */
const STEPS_KEPT = 1201;

/** The places of a step's peaks. An axis without a spline has only the first three. */
const PEAKS = { speed: 0, force: 1, temperature: 2, spline: 3, screwNut: 4, splineLoad: 5, extension: 6, mass: 7 };
const LINEAR_PEAKS = 3;

/** The last minutes of the live lane, for charts. Each step keeps its largest value, so that no peak goes unseen. */
export class TrendBuffer {
  readonly #axis: AxisSpec;
  readonly #width: number;
  // A ring of steps, made with the first row: the time and the last position of each, and its peaks in single precision.
  #places = new Float64Array(0);
  #peaks = new Float32Array(0);
  #newest = -1;
  #count = 0;
  #startUs = Number.NaN;

  constructor(axis: AxisSpec) {
    this.#axis = axis;
    this.#width = axis.spline ? Object.keys(PEAKS).length : LINEAR_PEAKS;
  }

  add({ from, to }: Rows): void {
    const window = WORKING;
    const { timeUs } = window;
    for (let first = from; first < to; ) {
      const startUs = Math.floor(timeUs[first]! / STEP_US) * STEP_US;
      const endUs = startUs + STEP_US;
      let past = first + 1;
      while (past < to && timeUs[past]! >= startUs && timeUs[past]! < endUs) past++;
      if (startUs !== this.#startUs) this.#beginStep(startUs);
      this.#extendStep(first, past);
      if (this.#width > LINEAR_PEAKS) this.#extendSplineStep(window, first, past);
      first = past;
    }
  }

  /** The newest step is still filling, and is left out. */
  after(timeMs: number, { rotation, limit }: LeadingSpeed): Trend {
    const steps: number[] = [];
    for (let age = this.#count - 1; age > 0; age--) {
      const step = (this.#newest - age + STEPS_KEPT) % STEPS_KEPT;
      if (this.#places[2 * step]! > timeMs) steps.push(step);
    }
    const peak = (step: number, name: keyof typeof PEAKS): number =>
      PEAKS[name] < this.#width ? this.#peaks[step * this.#width + PEAKS[name]]! : Number.NaN;
    const turning = (step: number): number =>
      rotation === "screw" ? angularSpeed(this.#axis, rotation, peak(step, "speed"), 0) : peak(step, rotation);
    const column = (read: (step: number) => number | undefined): (number | null)[] =>
      steps.map((step) => figureOf(read(step)));
    return {
      timeMs: steps.map((step) => this.#places[2 * step]!),
      positionMm: steps.map((step) => knownOrNull(Math.round(1e6 * this.#places[2 * step + 1]!) / 1000)),
      speedRpm: column((step) => toRpm(turning(step))),
      speedMmPerS: column((step) => 1000 * peak(step, "speed")),
      permissibleRpm: column((step) => limit && toRpm(limit.permissible(peak(step, "extension"), peak(step, "mass")))),
      forceN: column((step) => peak(step, "force")),
      splineLoadN: column((step) => peak(step, "splineLoad")),
      temperatureC: column((step) => peak(step, "temperature")),
    };
  }

  #beginStep(startUs: number): void {
    const width = this.#width;
    if (this.#count === 0) {
      this.#places = new Float64Array(2 * STEPS_KEPT);
      this.#peaks = new Float32Array(width * STEPS_KEPT);
    }
    this.#startUs = startUs;
    this.#newest = (this.#newest + 1) % STEPS_KEPT;
    this.#count = Math.min(STEPS_KEPT, this.#count + 1);
    this.#places[2 * this.#newest] = startUs / 1000;
    for (let at = 0; at < width; at++) this.#peaks[this.#newest * width + at] = Number.NaN;
  }

  #extendStep(from: number, to: number): void {
    const { position, speed, force, temperature } = WORKING;
    let fastest = Number.NEGATIVE_INFINITY;
    let strongest = Number.NEGATIVE_INFINITY;
    let hottest = Number.NEGATIVE_INFINITY;
    for (let row = from; row < to; row++) {
      if (Math.abs(speed[row]!) > fastest) fastest = Math.abs(speed[row]!);
      if (Math.abs(force[row]!) > strongest) strongest = Math.abs(force[row]!);
      if (temperature[row]! > hottest) hottest = temperature[row]!;
    }
    this.#places[2 * this.#newest + 1] = position[to - 1]!;
    this.#raise(PEAKS.speed, fastest);
    this.#raise(PEAKS.force, strongest);
    this.#raise(PEAKS.temperature, hottest);
  }

  #extendSplineStep(window: Window, from: number, to: number): void {
    for (let row = from; row < to; row++) {
      this.#raise(PEAKS.spline, Math.abs(window.spin[row]!));
      this.#raise(PEAKS.screwNut, Math.abs(angularSpeedAt(this.#axis, "screwNut", window, row)));
      this.#raise(PEAKS.splineLoad, window.splineLoad[row]!);
      this.#raise(PEAKS.extension, window.extension[row]!);
      this.#raise(PEAKS.mass, window.mass[row]!);
    }
  }

  /** A peak is NaN until a value is known. */
  #raise(place: number, value: number): void {
    const at = this.#newest * this.#width + place;
    if (value > Number.NEGATIVE_INFINITY && !(value <= this.#peaks[at]!)) this.#peaks[at] = value;
  }
}

export function knownOrNull(value: number | undefined): number | null {
  return value !== undefined && Number.isFinite(value) ? value : null;
}
