import { angularContactLoad, flankLoads, hasLiftedOff } from "@raceway/mechanics";
import type { Histogram } from "../ledger/histogram.ts";
import { loadsOf } from "./load-meter.ts";
import { finite } from "./meter.ts";
import type { Loads } from "./rated-rows.ts";

/** Σ F³·running on each flank of a preloaded part, and on whichever of the two is the loaded one. */
export class FlankWear {
  readonly sums = { positiveFlank: 0, negativeFlank: 0, loadedFlank: 0, liftedOff: 0 };
  readonly #preload: number;
  readonly #radialLoad: number;

  constructor({ preload, radialLoad = 0 }: { preload: number; radialLoad?: number }) {
    this.#preload = preload;
    this.#radialLoad = radialLoad;
  }

  add({ count, load: forces, advance: advances }: Loads, runningPerAdvance = 1): void {
    const preload = this.#preload;
    const radialLoad = this.#radialLoad;
    let positiveFlank = 0;
    let negativeFlank = 0;
    let loadedFlank = 0;
    let liftedOff = 0;
    for (let index = 0; index < count; index++) {
      const force = forces[index]!;
      const running = advances[index]! * runningPerAdvance;
      let { loaded, other } = flankLoads(force, preload);
      if (radialLoad > 0) {
        loaded = angularContactLoad(loaded, radialLoad);
        other = other > 0 ? angularContactLoad(other, radialLoad) : 0;
      }
      const onLoaded = loaded * loaded * loaded * running;
      const onOther = other * other * other * running;
      positiveFlank += force < 0 ? onOther : onLoaded;
      negativeFlank += force < 0 ? onLoaded : onOther;
      loadedFlank += onLoaded;
      if (hasLiftedOff(force, preload)) liftedOff += running;
    }
    const { sums } = this;
    sums.positiveFlank += finite(positiveFlank);
    sums.negativeFlank += finite(negativeFlank);
    sums.loadedFlank += finite(loadedFlank);
    sums.liftedOff += finite(liftedOff);
  }

  addSpectrum(spectrum: Histogram | undefined): this {
    return this.addPairs([...loadsOf(spectrum)]);
  }

  addPairs(pairs: [load: number, running: number][]): this {
    const column = (at: 0 | 1): Float64Array => new Float64Array(pairs.map((pair) => pair[at]));
    this.add({ count: pairs.length, load: column(0), advance: column(1) });
    return this;
  }
}
