import { flankLoads } from "@raceway/mechanics";
import type { Histogram } from "../ledger/histogram.ts";

/** Σ F³·travel on each flank of a preloaded part, and on whichever of the two is the loaded one. */
export class FlankWear {
  positiveFlank = 0;
  negativeFlank = 0;
  loadedFlank = 0;
  readonly #preload: number;

  constructor(preload: number) {
    this.#preload = preload;
  }

  /** Each bin stands in with its own cubic mean, so without preload the result is exact. */
  static ofSpectrum(spectrum: Histogram | undefined, preload: number): FlankWear {
    const wear = new FlankWear(preload);
    for (const [bin, [travel, cubedLoad]] of spectrum ?? []) {
      if (travel > 0) wear.add((bin < 0 ? -1 : 1) * Math.cbrt(cubedLoad / travel), travel);
    }
    return wear;
  }

  add(force: number, travel: number): void {
    const { loaded, other } = flankLoads(force, this.#preload);
    const onLoaded = loaded * loaded * loaded * travel;
    const onOther = other * other * other * travel;
    this.positiveFlank += force < 0 ? onOther : onLoaded;
    this.negativeFlank += force < 0 ? onLoaded : onOther;
    this.loadedFlank += onLoaded;
  }

  sums(): Record<string, number> {
    return { positiveFlank: this.positiveFlank, negativeFlank: this.negativeFlank, loadedFlank: this.loadedFlank };
  }
}
