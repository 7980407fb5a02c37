import { type Histogram, type Histograms, histogramIn, NO_BIN } from "../ledger/histogram.ts";
import { LogScale } from "../ledger/log-scale.ts";
import { addMaximum, addSum, type Tally } from "../ledger/tally.ts";
import { around, type Rows, type Window } from "../motion/window.ts";
import { BATCH_ROWS, finite } from "./meter.ts";

// These fix what the stored bin numbers mean. They do not depend on the part, so history can be rated for another.
const FORCE_SCALE = new LogScale(1, 8);
const FORCE_BINS_IN_A_CELL = 4;
const SPEED_SCALE = new LogScale(0.001, 2);
const SPEED_BINS = 64;
export const POSITION_BIN = 0.005;
const FARTHEST_POSITION_BIN = 4000;

/** Loads, each with the running that it stands for. */
export interface Loads {
  count: number;
  load: Float64Array;
  running: Float64Array;
}

/** The rows of a batch in which a part ran under a known load. Valid until any load meter's next batch. */
export interface RatedRows extends Loads {
  row: Int32Array;
}

const RATED: RatedRows = {
  count: 0,
  load: new Float64Array(BATCH_ROWS),
  running: new Float64Array(BATCH_ROWS),
  row: new Int32Array(BATCH_ROWS),
};
const CUBED_LOADS = new Float64Array(BATCH_ROWS);
const LOAD_BINS = new Int32Array(BATCH_ROWS);
const SPEEDS = new Float64Array(BATCH_ROWS);
const BINS = new Int32Array(BATCH_ROWS);

/**
 * What every part records of its load: the sums `running`, `rated` (the running with a known load) and `cubedLoad`
 * (Σ|F|³·running), the maximum `load`, and a histogram of the last two sums by signed load.
 */
export class LoadMeter {
  readonly #byLoad: Histogram;
  readonly #runningPerAdvance: number;
  #running = 0;
  #rated = 0;
  #cubedLoad = 0;
  #peak = Number.NEGATIVE_INFINITY;

  constructor(histograms: Histograms, runningPerAdvance: number) {
    this.#byLoad = histogramIn(histograms, "load");
    this.#runningPerAdvance = runningPerAdvance;
  }

  /** `advance` is a column of the window. `loads` has the first row's at `firstLoad`. */
  add({ from, to }: Rows, advance: Float64Array, loads: Float64Array, firstLoad = from): RatedRows {
    const { load: ratedLoads, running: ratedRunning, row: ratedRows } = RATED;
    const cubedLoads = CUBED_LOADS;
    const runningPerAdvance = this.#runningPerAdvance;
    let peak = this.#peak;
    let unrated = 0;
    let rated = 0;
    let cubedLoad = 0;
    let count = 0;
    for (let row = from, at = firstLoad; row < to; row++, at++) {
      const load = loads[at]!;
      const magnitude = Math.abs(load);
      if (magnitude > peak) peak = magnitude;
      const running = around(advance, row) * runningPerAdvance;
      if (running === 0) continue;
      if (Number.isNaN(load)) {
        unrated += running;
        continue;
      }
      const cubed = magnitude * magnitude * magnitude * running;
      rated += running;
      cubedLoad += cubed;
      ratedLoads[count] = load;
      ratedRunning[count] = running;
      cubedLoads[count] = cubed;
      ratedRows[count++] = row;
    }
    this.#peak = peak;
    this.#running += finite(rated + unrated);
    this.#rated += finite(rated);
    this.#cubedLoad += finite(cubedLoad);
    FORCE_SCALE.binsOf(ratedLoads, count, LOAD_BINS);
    this.#byLoad.addEach(LOAD_BINS, ratedRunning, cubedLoads, count);
    RATED.count = count;
    return RATED;
  }

  close(tally: Tally): void {
    addSum(tally, "running", this.#running);
    addSum(tally, "rated", this.#rated);
    addSum(tally, "cubedLoad", this.#cubedLoad);
    addMaximum(tally, "load", this.#peak);
  }
}

/** A nut runs by travel, and also has histograms of its load by speed and by position. */
export class NutLoadMeter extends LoadMeter {
  readonly #bySpeed: Histogram;
  readonly #byPosition: Histogram;

  constructor(histograms: Histograms) {
    super(histograms, 1);
    this.#bySpeed = histogramIn(histograms, "loadBySpeed");
    this.#byPosition = histogramIn(histograms, "loadByPosition");
  }

  addTravel(rows: Rows, loads: Float64Array): RatedRows {
    const rated = this.add(rows, rows.window.travel, loads);
    this.#bySpeed.addEach(speedCellsOf(rows.window, rated), rated.running, CUBED_LOADS, rated.count);
    this.#byPosition.addEach(placesOf(rows.window, rated), rated.running, CUBED_LOADS, rated.count);
    return rated;
  }
}

function speedCellsOf({ speed }: Window, { row, count }: RatedRows): Int32Array {
  const speeds = SPEEDS;
  const loadBins = LOAD_BINS;
  const cells = BINS;
  for (let index = 0; index < count; index++) speeds[index] = Math.abs(speed[row[index]!]!);
  SPEED_SCALE.binsOf(speeds, count, cells);
  for (let index = 0; index < count; index++) {
    const speedBin = cells[index]!;
    if (speedBin === NO_BIN) continue;
    const loadCell = ((Math.abs(loadBins[index]!) + FORCE_BINS_IN_A_CELL - 1) / FORCE_BINS_IN_A_CELL) | 0;
    cells[index] = loadCell * SPEED_BINS + Math.min(SPEED_BINS - 1, speedBin);
  }
  return cells;
}

function placesOf({ position }: Window, { row, count }: RatedRows): Int32Array {
  const places = BINS;
  for (let index = 0; index < count; index++) {
    const place = Math.floor(position[row[index]!]! / POSITION_BIN);
    places[index] = Math.abs(place) <= FARTHEST_POSITION_BIN ? place : NO_BIN;
  }
  return places;
}

/** Each bin of a load spectrum stands in with its own cubic mean, which keeps Σ|F|³·running exact. */
export function* loadsOf(spectrum: Histogram | undefined): Iterable<[load: number, running: number]> {
  for (const [bin, [running, cubedLoad]] of spectrum ?? []) {
    if (running > 0) yield [(bin < 0 ? -1 : 1) * Math.cbrt(cubedLoad / running), running];
  }
}
