import { BinSums } from "../ledger/bin-sums.ts";
import { type Histogram, type Histograms, histogramIn, NO_BIN } from "../ledger/histogram.ts";
import { LogScale } from "../ledger/log-scale.ts";
import { addMaximum, addSum, type Tally } from "../ledger/tally.ts";
import { WORKING } from "../motion/working-window.ts";
import { BATCH_ROWS, finite } from "./meter.ts";
import { RATED, type RatedRows } from "./rated-rows.ts";

// These fix what the stored bin numbers mean.
const FORCE_BINS_IN_A_CELL = 4;
const SPEED_SCALE = new LogScale(0.001, 2);
const SPEED_BINS = 64;
export const POSITION_BIN = 0.005;
const FARTHEST_POSITION_BIN = 4000;

const SURELY_FROM = Float64Array.from({ length: SPEED_BINS }, (_, bin) => SPEED_SCALE.interiorOf(bin).from);
const SURELY_BELOW = Float64Array.from({ length: SPEED_BINS }, (_, bin) => SPEED_SCALE.interiorOf(bin).to);
const BINS = new Int32Array(BATCH_ROWS);
const BIN_SUMS = new BinSums(BATCH_ROWS);

/**
 * What every part records of its load: the sums `running`, `rated` (the running with a known load) and `cubedLoad`
 * (Σ|F|³·running), the maximum `load`, and a histogram of the last two sums by signed load.
 */
export class LoadMeter {
  readonly #byLoad: Histogram;
  readonly #runningPerAdvance: number;
  #advance = 0;
  #rated = 0;
  #cubedLoad = 0;
  #peak = Number.NEGATIVE_INFINITY;

  constructor(histograms: Histograms, runningPerAdvance = 1) {
    this.#byLoad = histogramIn(histograms, "load");
    this.#runningPerAdvance = runningPerAdvance;
  }

  add({ totals, byBin }: RatedRows): void {
    if (totals.peak > this.#peak) this.#peak = totals.peak;
    this.#advance += finite(totals.rated + totals.unrated);
    this.#rated += finite(totals.rated);
    this.#cubedLoad += finite(totals.cubedLoad);
    byBin.enterIn(this.#byLoad, this.#runningPerAdvance);
  }

  close(tally: Tally): void {
    addSum(tally, "running", this.#advance * this.#runningPerAdvance);
    addSum(tally, "rated", this.#rated * this.#runningPerAdvance);
    addSum(tally, "cubedLoad", this.#cubedLoad * this.#runningPerAdvance);
    addMaximum(tally, "load", this.#peak);
  }
}

/** A nut has the same two sums also by load and speed, and by position. */
export class LoadMaps {
  readonly #bySpeed: Histogram;
  readonly #byPosition: Histogram;

  constructor(histograms: Histograms) {
    this.#bySpeed = histogramIn(histograms, "loadBySpeed");
    this.#byPosition = histogramIn(histograms, "loadByPosition");
  }

  add(rated: RatedRows): void {
    const { advance, cubedLoad, count } = rated;
    if (count === 0) return;
    BIN_SUMS.fill(speedCellsOf(count), advance, cubedLoad, count).enterIn(this.#bySpeed);
    BIN_SUMS.fill(placesOf(count), advance, cubedLoad, count).enterIn(this.#byPosition);
  }
}

function speedCellsOf(count: number): Int32Array {
  const { speed } = WORKING;
  const { row, bin } = RATED;
  const cells = BINS;
  let speedBin = NO_BIN;
  let slowest = Number.NaN;
  let fastest = Number.NaN;
  for (let index = 0; index < count; index++) {
    const magnitude = Math.abs(speed[row[index]!]!);
    // Speed seldom leaves its bin.
    if (!(magnitude >= slowest && magnitude < fastest)) {
      speedBin = Number.isNaN(magnitude) ? NO_BIN : Math.min(SPEED_BINS - 1, SPEED_SCALE.binOf(magnitude)) | 0;
      slowest = speedBin < 0 ? Number.NaN : SURELY_FROM[speedBin]!;
      fastest = speedBin < 0 ? Number.NaN : SURELY_BELOW[speedBin]!;
    }
    const loadCell = ((Math.abs(bin[index]!) + FORCE_BINS_IN_A_CELL - 1) / FORCE_BINS_IN_A_CELL) | 0;
    cells[index] = speedBin < 0 ? speedBin : loadCell * SPEED_BINS + speedBin;
  }
  return cells;
}

function placesOf(count: number): Int32Array {
  const { position } = WORKING;
  const { row } = RATED;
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
