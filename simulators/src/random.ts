import { type RandomGenerator, xoroshiro128plus } from "pure-rand";

/** Seeded numbers. Two streams of one seed never overlap, so that drawing noise does not change the moves. */
export class Random {
  readonly #generator: RandomGenerator;

  constructor(seed: number, stream = 0) {
    this.#generator = xoroshiro128plus(seed);
    // The first outputs of neighbouring seeds are alike, so stream 0 jumps too.
    for (let jump = 0; jump <= stream; jump++) this.#generator.unsafeJump?.();
  }

  between(low: number, high: number): number {
    return low + ((high - low) * ((this.#generator.unsafeNext() >>> 0) + 0.5)) / 2 ** 32;
  }

  /** Mean 0 and standard deviation 1, by Box and Muller's method. */
  normal(): number {
    return Math.sqrt(-2 * Math.log(this.between(0, 1))) * Math.cos(this.between(0, 2 * Math.PI));
  }
}
