import type { Trend } from "@raceway/api";
import type { AxisSpec } from "@raceway/config";
import { toRpm } from "@raceway/mechanics";
import { angularSpeedAt, type Rotation } from "../motion/rotations.ts";
import type { Rows } from "../motion/window.ts";
import type { LeadingSpeed } from "./speed-report.ts";

const STEP_MS = 100;
const STEPS_KEPT = 1200;

type Step = Record<
  "timeMs" | "position" | "speed" | "force" | "temperature" | "splineLoad" | "extension" | "mass" | Rotation,
  number
>;

/** The last minutes of the live lane, for charts. Each step keeps its largest value, so that no peak goes unseen. */
export class TrendBuffer {
  readonly #axis: AxisSpec;
  readonly #steps: Step[] = [];

  constructor(axis: AxisSpec) {
    this.#axis = axis;
  }

  add({ window, from, to }: Rows): void {
    const axis = this.#axis;
    let step = this.#steps.at(-1);
    for (let row = from; row < to; row++) {
      const timeMs = Math.floor(window.timeUs[row]! / (1000 * STEP_MS)) * STEP_MS;
      if (step?.timeMs !== timeMs) {
        step = newStep(timeMs);
        this.#steps.push(step);
      }
      step.position = window.position[row]!;
      step.speed = larger(step.speed, Math.abs(window.speed[row]!));
      step.screw = larger(step.screw, Math.abs(angularSpeedAt(axis, "screw", window, row)));
      step.force = larger(step.force, Math.abs(window.force[row]!));
      step.temperature = larger(step.temperature, window.temperature[row]!);
      if (!axis.spline) continue;
      step.spline = larger(step.spline, Math.abs(window.spin[row]!));
      step.screwNut = larger(step.screwNut, Math.abs(angularSpeedAt(axis, "screwNut", window, row)));
      step.splineLoad = larger(step.splineLoad, window.splineLoad[row]!);
      step.extension = larger(step.extension, window.extension[row]!);
      step.mass = larger(step.mass, window.mass[row]!);
    }
    if (this.#steps.length > 1.25 * STEPS_KEPT) this.#steps.splice(0, this.#steps.length - STEPS_KEPT);
  }

  /** The newest step is still filling, and is left out. */
  after(timeMs: number, { rotation, limit }: LeadingSpeed): Trend {
    const steps = this.#steps.slice(-STEPS_KEPT - 1, -1).filter((step) => step.timeMs > timeMs);
    const column = (read: (step: Step) => number | undefined): (number | null)[] =>
      steps.map((step) => knownOrNull(read(step)));
    return {
      timeMs: steps.map((step) => step.timeMs),
      positionMm: column((step) => Math.round(1e6 * step.position) / 1000),
      speedRpm: column((step) => toRpm(step[rotation])),
      speedMmPerS: column((step) => 1000 * step.speed),
      permissibleRpm: column((step) => limit && toRpm(limit.permissible(step.extension, step.mass))),
      forceN: column((step) => step.force),
      splineLoadN: column((step) => step.splineLoad),
      temperatureC: column((step) => step.temperature),
    };
  }
}

function newStep(timeMs: number): Step {
  const none = Number.NaN;
  return {
    timeMs,
    position: none,
    speed: none,
    force: none,
    temperature: none,
    splineLoad: none,
    extension: none,
    mass: none,
    screw: none,
    spline: none,
    screwNut: none,
  };
}

function larger(kept: number, value: number): number {
  return value > kept || Number.isNaN(kept) ? value : kept;
}

export function knownOrNull(value: number | undefined): number | null {
  return value !== undefined && Number.isFinite(value) ? value : null;
}
