import { BinSums } from "../ledger/bin-sums.ts";
import { LogScale } from "../ledger/log-scale.ts";
import { around, type Rows } from "../motion/window.ts";
import { BATCH_ROWS } from "./meter.ts";

/** This fixes what the stored bin numbers mean. It does not depend on the part, so history can be rated for another. */
const FORCE_SCALE = new LogScale(1, 8);

/** Loads, each with the travel or the turn that it stands for. */
export interface Loads {
  count: number;
  load: Float64Array;
  advance: Float64Array;
}

/** The rows of a batch in which something advanced under a known load. */
export class RatedRows implements Loads {
  count = 0;
  readonly load = new Float64Array(BATCH_ROWS);
  readonly advance = new Float64Array(BATCH_ROWS);
  /** |F|³·advance. */
  readonly cubedLoad = new Float64Array(BATCH_ROWS);
  readonly row = new Int32Array(BATCH_ROWS);
  readonly bin = new Int32Array(BATCH_ROWS);
  readonly byBin = new BinSums(BATCH_ROWS);
  /** `unrated` and `peak` are of the batch's other rows too. */
  readonly totals = { rated: 0, unrated: 0, cubedLoad: 0, peak: 0 };
  #rows: Rows | undefined;
  #advances: Float64Array | undefined;
  #loads: Float64Array | undefined;

  /**
   * `advances` is a column of the window, and `loads` has the first row's at `firstLoad`. A screw and its bearing ask
   * for the same, which is worked out once.
   */
  of(rows: Rows, advances: Float64Array, loads: Float64Array, firstLoad = rows.from): this {
    if (rows === this.#rows && advances === this.#advances && loads === this.#loads) return this;
    this.#rows = rows;
    this.#advances = advances;
    this.#loads = loads;
    this.#select(rows, advances, loads, firstLoad);
    FORCE_SCALE.binsOf(this.load, this.count, this.bin);
    this.byBin.fill(this.bin, this.advance, this.cubedLoad, this.count);
    return this;
  }

  #select({ from, to }: Rows, advances: Float64Array, loads: Float64Array, firstLoad: number): void {
    const { load: ratedLoads, advance: ratedAdvances, cubedLoad: cubedLoads, row: ratedRows, totals } = RATED;
    let peak = Number.NEGATIVE_INFINITY;
    let unrated = 0;
    let rated = 0;
    let cubedLoad = 0;
    let count = 0;
    for (let row = from, at = firstLoad; row < to; row++, at++) {
      const load = loads[at]!;
      const magnitude = Math.abs(load);
      if (magnitude > peak) peak = magnitude;
      const advance = around(advances, row);
      if (advance === 0) continue;
      if (Number.isNaN(load)) {
        unrated += advance;
        continue;
      }
      const cubed = magnitude * magnitude * magnitude * advance;
      rated += advance;
      cubedLoad += cubed;
      ratedLoads[count] = load;
      ratedAdvances[count] = advance;
      cubedLoads[count] = cubed;
      ratedRows[count++] = row;
    }
    this.count = count;
    totals.rated = rated;
    totals.unrated = unrated;
    totals.cubedLoad = cubedLoad;
    totals.peak = peak;
  }
}

/** Shared by all meters, so it is valid until the next one's turn. */
export const RATED = new RatedRows();
