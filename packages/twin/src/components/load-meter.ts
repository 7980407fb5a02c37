import type { Measures } from "../ledger/bucket.ts";
import { addToBin, type Histogram, histogramIn, logBin } from "../ledger/histogram.ts";
import { addMaximum, addSum, type Tally } from "../ledger/tally.ts";

// These fix what the stored bin numbers mean. They do not depend on the part, so history can be rated for another.
const SMALLEST_FORCE = 1;
const FORCE_BINS_PER_OCTAVE = 8;
const FORCE_BINS_IN_A_CELL = 4;
const SMALLEST_SPEED = 0.001;
const SPEED_BINS_PER_OCTAVE = 2;
const SPEED_BINS = 64;
export const POSITION_BIN = 0.005;
const FARTHEST_POSITION_BIN = 4000;

/**
 * What every part records of its load: the sums `running`, `rated` (the running with a known load) and `cubedLoad`
 * (Σ|F|³·running), the maximum `load`, and histograms of the last two sums by signed load, by load and speed, and by
 * position.
 */
export class LoadMeter {
  readonly #tally: Tally;
  readonly #byLoad: Histogram;
  readonly #bySpeed: Histogram;
  readonly #byPosition: Histogram;
  #running = 0;
  #rated = 0;
  #cubedLoad = 0;
  #peak = Number.NEGATIVE_INFINITY;

  constructor({ tally, histograms }: Measures) {
    this.#tally = tally;
    this.#byLoad = histogramIn(histograms, "load");
    this.#bySpeed = histogramIn(histograms, "loadBySpeed");
    this.#byPosition = histogramIn(histograms, "loadByPosition");
  }

  /** True when the part ran under a known load. `speed` and `position` are NaN where they do not apply. */
  add(load: number, running: number, speed: number, position: number): boolean {
    const magnitude = Math.abs(load);
    if (magnitude > this.#peak) this.#peak = magnitude;
    this.#running += running;
    if (running === 0 || Number.isNaN(load)) return false;

    const cubedLoad = magnitude * magnitude * magnitude * running;
    this.#rated += running;
    this.#cubedLoad += cubedLoad;
    const bin = logBin(load, SMALLEST_FORCE, FORCE_BINS_PER_OCTAVE);
    addToBin(this.#byLoad, bin, running, cubedLoad);
    if (!Number.isNaN(speed)) {
      const speedBin = Math.min(SPEED_BINS - 1, logBin(Math.abs(speed), SMALLEST_SPEED, SPEED_BINS_PER_OCTAVE));
      addToBin(
        this.#bySpeed,
        Math.ceil(Math.abs(bin) / FORCE_BINS_IN_A_CELL) * SPEED_BINS + speedBin,
        running,
        cubedLoad,
      );
    }
    const place = Math.floor(position / POSITION_BIN);
    if (Math.abs(place) <= FARTHEST_POSITION_BIN) addToBin(this.#byPosition, place, running, cubedLoad);
    return true;
  }

  /** Writes the totals, and the part's own sums with them. */
  close(sums: Record<string, number> = {}): void {
    const tally = this.#tally;
    addSum(tally, "running", this.#running);
    addSum(tally, "rated", this.#rated);
    addSum(tally, "cubedLoad", this.#cubedLoad);
    addMaximum(tally, "load", this.#peak);
    for (const name in sums) addSum(tally, name, sums[name]!);
  }
}

/** Each bin of a load spectrum stands in with its own cubic mean, which keeps Σ|F|³·running exact. */
export function* loadsOf(spectrum: Histogram | undefined): Iterable<[load: number, running: number]> {
  for (const [bin, [running, cubedLoad]] of spectrum ?? []) {
    if (running > 0) yield [(bin < 0 ? -1 : 1) * Math.cbrt(cubedLoad / running), running];
  }
}
