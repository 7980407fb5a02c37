import { angularContactLoad, flankLoads, hasLiftedOff } from "@raceway/mechanics";
import type { Histogram } from "../ledger/histogram.ts";
import { loadsOf } from "./load-meter.ts";

/** Σ F³·running on each flank of a preloaded part, and on whichever of the two is the loaded one. */
export class FlankWear {
  readonly sums = { positiveFlank: 0, negativeFlank: 0, loadedFlank: 0, liftedOff: 0 };
  readonly #preload: number;
  readonly #radialLoad: number;

  constructor({ preload, radialLoad = 0 }: { preload: number; radialLoad?: number }) {
    this.#preload = preload;
    this.#radialLoad = radialLoad;
  }

  add(force: number, running: number): void {
    let { loaded, other } = flankLoads(force, this.#preload);
    if (this.#radialLoad > 0) {
      loaded = angularContactLoad(loaded, this.#radialLoad);
      other = other > 0 ? angularContactLoad(other, this.#radialLoad) : 0;
    }
    const onLoaded = loaded * loaded * loaded * running;
    const onOther = other * other * other * running;
    const { sums } = this;
    sums.positiveFlank += force < 0 ? onOther : onLoaded;
    sums.negativeFlank += force < 0 ? onLoaded : onOther;
    sums.loadedFlank += onLoaded;
    if (this.#preload > 0 && hasLiftedOff(force, this.#preload)) sums.liftedOff += running;
  }

  addSpectrum(spectrum: Histogram | undefined): this {
    for (const [force, running] of loadsOf(spectrum)) this.add(force, running);
    return this;
  }
}
