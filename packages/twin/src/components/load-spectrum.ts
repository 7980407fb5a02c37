import { addToBin, type Histogram, type Histograms, histogramIn, logBin } from "../ledger/histogram.ts";

// These fix what the stored bin numbers mean. They do not depend on the part, so history can be rated for another.
const SMALLEST_FORCE = 1;
const FORCE_BINS_PER_OCTAVE = 8;
const FORCE_BINS_IN_A_CELL = 4;
const SMALLEST_SPEED = 0.001;
const SPEED_BINS_PER_OCTAVE = 2;
const SPEED_BINS = 64;
const POSITION_BIN = 0.005;
const FARTHEST_POSITION_BIN = 4000;

/** Sorts travel by signed load, by load and speed, and by position. Each bin holds travel and Σ|F|³·travel. */
export class LoadSpectrum {
  readonly #load: Histogram;
  readonly #loadBySpeed: Histogram;
  readonly #loadByPosition: Histogram;

  constructor(histograms: Histograms) {
    this.#load = histogramIn(histograms, "load");
    this.#loadBySpeed = histogramIn(histograms, "loadBySpeed");
    this.#loadByPosition = histogramIn(histograms, "loadByPosition");
  }

  add(force: number, travel: number, speed: number, position: number): void {
    const cubedLoad = Math.abs(force * force * force) * travel;
    const bin = logBin(force, SMALLEST_FORCE, FORCE_BINS_PER_OCTAVE);
    addToBin(this.#load, bin, travel, cubedLoad);
    if (!Number.isNaN(speed)) {
      const speedBin = Math.min(SPEED_BINS - 1, logBin(Math.abs(speed), SMALLEST_SPEED, SPEED_BINS_PER_OCTAVE));
      const cell = Math.ceil(Math.abs(bin) / FORCE_BINS_IN_A_CELL) * SPEED_BINS + speedBin;
      addToBin(this.#loadBySpeed, cell, travel, cubedLoad);
    }
    const place = Math.floor(position / POSITION_BIN);
    if (Math.abs(place) <= FARTHEST_POSITION_BIN) addToBin(this.#loadByPosition, place, travel, cubedLoad);
  }
}
