import type { AxisSpec } from "@raceway/config";
import { toRpm } from "@raceway/mechanics";
import { type Rows, SECOND_US } from "@raceway/twin";
import { axisTags, type Reading } from "./point.ts";

/** An interval is closed this long after its length has passed without a row. */
const SILENCE_US = 5 * SECOND_US;

interface Band {
  name: string;
  column: Exclude<keyof Rows["window"], "length" | "cells">;
  scale: number;
  /** To and fro, a signed speed would have a mean of nothing. */
  isMagnitude: boolean;
}

interface Extent {
  band: Band;
  min: number;
  max: number;
  sum: number;
  count: number;
}

interface Stretch {
  number: number;
  firstUs: number;
  samples: number;
  heardUs: number;
  extents: Extent[];
}

function bandsOf({ screw, spline }: AxisSpec): Band[] {
  const band = (name: string, column: Band["column"], scale = 1, isMagnitude = false): Band => ({
    name,
    column,
    scale,
    isMagnitude,
  });
  return [
    band("position_mm", "position", 1000),
    band("speed_mm_s", "speed", 1000, true),
    band("temperature_c", "temperature"),
    ...(screw ? [band("screw_rpm", "speed", 60 / screw.lead, true), band("force_n", "force")] : []),
    ...(spline ? [band("spline_rpm", "spin", toRpm(1), true), band("spline_load_n", "splineLoad")] : []),
  ];
}

/**
 * Sums up one axis's rows for each interval of the clock. A point has the time of its first row, and no row comes twice.
 * So what an interval gets after it was closed (late rows, or the rest after a restart) is a point beside the first, not over it.
 */
export class Decimator {
  readonly #tags: Reading["tags"];
  readonly #bands: Band[];
  readonly #intervalUs: number;
  readonly #emit: (reading: Reading) => void;
  readonly #open: { live?: Stretch; late?: Stretch } = {};

  constructor(axis: AxisSpec, intervalUs: number, emit: (reading: Reading) => void) {
    this.#tags = axisTags(axis);
    this.#bands = bandsOf(axis);
    this.#intervalUs = intervalUs;
    this.#emit = emit;
  }

  add({ window, from, to }: Rows, historical: boolean, nowUs: number): void {
    const lane = historical ? "late" : "live";
    const { timeUs } = window;
    for (let start = from, end = from; start < to; start = end) {
      const number = Math.floor((timeUs[start] as number) / this.#intervalUs);
      const [fromUs, toUs] = [number * this.#intervalUs, (number + 1) * this.#intervalUs];
      do end++;
      while (end < to && (timeUs[end] as number) < toUs && (timeUs[end] as number) >= fromUs);
      if (this.#open[lane]?.number !== number) this.#close(lane);
      this.#open[lane] ??= this.#newStretch(number, timeUs[start] as number);
      const stretch = this.#open[lane];
      stretch.samples += end - start;
      stretch.heardUs = nowUs;
      for (const extent of stretch.extents) widen(extent, window[extent.band.column], start, end);
    }
  }

  /** Without `nowUs`, whether or not rows are still coming. */
  closeSilent(nowUs = Number.POSITIVE_INFINITY): void {
    for (const lane of ["live", "late"] as const) {
      const stretch = this.#open[lane];
      if (stretch && Math.abs(nowUs - stretch.heardUs) >= this.#intervalUs + SILENCE_US) this.#close(lane);
    }
  }

  #newStretch(number: number, firstUs: number): Stretch {
    const extents = this.#bands.map((band) => ({ band, min: Infinity, max: -Infinity, sum: 0, count: 0 }));
    return { number, firstUs, samples: 0, heardUs: 0, extents };
  }

  #close(lane: "live" | "late"): void {
    const stretch = this.#open[lane];
    this.#open[lane] = undefined;
    if (!stretch?.extents.some(({ count }) => count > 0)) return;
    const fields: Reading["fields"] = { samples: stretch.samples };
    for (const { band, min, max, sum, count } of stretch.extents) {
      if (count === 0) continue;
      const { name, scale } = band;
      const rounded = (value: number): number => Math.round(value * scale * 1000) / 1000;
      fields[`${name}_min`] = rounded(min);
      fields[`${name}_mean`] = rounded(sum / count);
      fields[`${name}_max`] = rounded(max);
    }
    this.#emit({ measurement: "telemetry", timeUs: stretch.firstUs, tags: this.#tags, fields });
  }
}

function widen(extent: Extent, column: Float64Array, from: number, to: number): void {
  const { isMagnitude } = extent.band;
  let { min, max, sum, count } = extent;
  for (let row = from; row < to; row++) {
    const value = isMagnitude ? Math.abs(column[row] as number) : (column[row] as number);
    if (!Number.isFinite(value)) continue;
    if (value < min) min = value;
    if (value > max) max = value;
    sum += value;
    count++;
  }
  extent.min = min;
  extent.max = max;
  extent.sum = sum;
  extent.count = count;
}
