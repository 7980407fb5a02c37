import type { SamplingSpec } from "@raceway/config";
import { SECOND_US, type Series } from "@raceway/twin";

const KEPT = 9;
const ENOUGH = 3;
const STEPS_TO_LEARN = 8;
const LEAP = 3;

/** The median of the last few. */
export class Usual {
  readonly #values: number[] = [];

  add(value: number): void {
    if (this.#values.push(value) > KEPT) this.#values.shift();
  }

  get value(): number | undefined {
    if (this.#values.length < ENOUGH) return undefined;
    return this.#values.toSorted((a, b) => a - b)[this.#values.length >> 1];
  }
}

/** How a gateway sends an axis's leading signal of motion. By that, a silence can be told from a rest. */
export class Cadence {
  newestUs = Number.NaN;
  readonly #sampling: SamplingSpec;
  readonly #intervalUs = new Usual();
  /** Between values that were the same. A gateway that sends those does not fall silent at rest. */
  readonly #repeatUs = new Usual();
  #value = Number.NaN;
  #steps = 0;
  #longestStep = 0;

  constructor(sampling: SamplingSpec) {
    this.#sampling = sampling;
  }

  /** Past this time, the next value is overdue. */
  get dueUs(): number {
    const repeatUs = this.#repeatUs.value;
    return repeatUs === undefined ? Number.POSITIVE_INFINITY : this.newestUs + this.#limitUs(repeatUs, 3);
  }

  /** Whether values were lost before these. For `quietUs` before them, the gateway had sent nothing at all. */
  showsLoss({ signal, timeUs, values }: Series, quietUs: number): boolean {
    if (timeUs[0]! > this.dueUs) return true;
    const limitUs = this.#limitUs(this.#intervalUs.value ?? Number.POSITIVE_INFINITY, 10);
    if (!(timeUs[0]! - this.newestUs > limitUs)) return false;
    // Holding a speed through the silence of a dead gateway would make up travel.
    if (signal !== "position") return signal !== "splineAngle" && this.#value !== 0 && quietUs > limitUs;
    return this.#steps >= STEPS_TO_LEARN && Math.abs(values[0]! - this.#value) > LEAP * this.#longestStep;
  }

  learn({ timeUs, values, isBlock }: Series): void {
    const limitUs = this.#limitUs(this.#intervalUs.value ?? 0, 10);
    for (let at = 0; at < values.length; at++) {
      const intervalUs = timeUs[at]! - this.newestUs;
      const step = Math.abs(values[at]! - this.#value);
      if (intervalUs > 0) {
        this.#intervalUs.add(intervalUs);
        if (step === 0 && !isBlock) this.#repeatUs.add(intervalUs);
        // A counter that wraps makes no step.
        if (step > 0 && intervalUs <= limitUs && step * SECOND_US <= this.#sampling.plausibleSpeed * intervalUs) {
          this.#steps++;
          this.#longestStep = Math.max(this.#longestStep, step);
        }
      }
      this.newestUs = timeUs[at]!;
      this.#value = values[at]!;
    }
  }

  #limitUs(intervalUs: number, intervals: number): number {
    const { maxGap } = this.#sampling;
    return maxGap === undefined ? Math.max(SECOND_US, intervals * intervalUs) : maxGap * SECOND_US;
  }
}
