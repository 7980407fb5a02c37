import type { Trend } from "@raceway/api";
import type { AxisSpec } from "@raceway/config";
import { screwRpm } from "../components/screw.ts";
import type { Rows } from "../motion/window.ts";

const STEP_MS = 100;
const STEPS_KEPT = 1200;

/** The last minutes of the live lane, for charts. Each step keeps its largest value, so that no peak goes unseen. */
export class TrendBuffer {
  readonly #steps: { timeMs: number; speed: number; force: number; temperature: number }[] = [];

  add({ window, from, to }: Rows): void {
    let step = this.#steps.at(-1);
    for (let row = from; row < to; row++) {
      const timeMs = Math.floor(window.timeUs[row]! / (1000 * STEP_MS)) * STEP_MS;
      if (step?.timeMs !== timeMs) {
        step = { timeMs, speed: Number.NaN, force: Number.NaN, temperature: Number.NaN };
        this.#steps.push(step);
      }
      step.speed = larger(step.speed, Math.abs(window.speed[row]!));
      step.force = larger(step.force, Math.abs(window.force[row]!));
      step.temperature = larger(step.temperature, window.temperature[row]!);
    }
    if (this.#steps.length > 1.25 * STEPS_KEPT) this.#steps.splice(0, this.#steps.length - STEPS_KEPT);
  }

  /** The newest step is still filling, and is left out. */
  after(timeMs: number, axis: AxisSpec): Trend {
    const steps = this.#steps.slice(-STEPS_KEPT - 1, -1).filter((step) => step.timeMs > timeMs);
    return {
      timeMs: steps.map((step) => step.timeMs),
      speedRpm: steps.map((step) => knownOrNull(screwRpm(step.speed, axis.screw))),
      forceN: steps.map((step) => knownOrNull(step.force)),
      temperatureC: steps.map((step) => knownOrNull(step.temperature)),
    };
  }
}

function larger(kept: number, value: number): number {
  return value > kept || Number.isNaN(kept) ? value : kept;
}

export function knownOrNull(value: number | undefined): number | null {
  return value !== undefined && Number.isFinite(value) ? value : null;
}
