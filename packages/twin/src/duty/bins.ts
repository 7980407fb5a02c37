// Reads the bin numbers that `LoadMeter` and `UsageMeter` store.
import type { Measures } from "../ledger/bucket.ts";

const SPEED_BINS = 64;

export interface Interval {
  from: number;
  to: number;
}

export interface LoadSpeedCell {
  load: Interval;
  speed: Interval;
  travel: number;
  /** The cubic mean. */
  meanLoad: number;
}

/** The inverse of `LogScale`. */
function edgesOf(bin: number, smallest: number, perOctave: number): Interval {
  return { from: bin === 0 ? 0 : smallest * 2 ** ((bin - 1) / perOctave), to: smallest * 2 ** (bin / perOctave) };
}

export function strokeEdges(bin: number): Interval {
  return edgesOf(bin, 0.0001, 4);
}

export function loadSpeedCells({ histograms }: Measures): LoadSpeedCell[] {
  return [...(histograms.loadBySpeed ?? [])]
    .filter(([, [travel]]) => travel > 0)
    .sort(([a], [b]) => a - b)
    .map(([cell, [travel, cubedLoad]]) => ({
      load: edgesOf(Math.floor(cell / SPEED_BINS), 1, 2),
      speed: edgesOf(cell % SPEED_BINS, 0.001, 2),
      travel,
      meanLoad: Math.cbrt(cubedLoad / travel),
    }));
}

export function sum<Item>(items: Iterable<Item>, amountOf: (item: Item) => number): number {
  let total = 0;
  for (const item of items) total += amountOf(item);
  return total;
}
