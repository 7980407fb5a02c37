import type { SamplingSpec } from "@raceway/config";
import { SECOND_US } from "../time.ts";
import { makeRoom } from "./latest-values.ts";

const INTERVALS_KEPT = 15;
const PERIODS_IN_A_GAP = 10;
const PERIODS_IN_A_HOLE = 1.5;

/** The latest intervals between samples. Their median is the period, where nobody states one. */
export interface Cadence {
  intervalsUs: number[];
  medianUs: number;
}

/** How a sample joins the one before it: directly, over a few lost samples, after an uncertain time, or not at all. */
export const Link = { Direct: 0, Hole: 1, Guessed: 2, None: 3 } as const;

export function newCadence(): Cadence {
  return { intervalsUs: [], medianUs: 0 };
}

export function noteInterval(cadence: Cadence, intervalUs: number): void {
  const { intervalsUs } = cadence;
  intervalsUs[makeRoom(intervalsUs, 1, INTERVALS_KEPT)] = intervalUs;
  if (intervalUs !== cadence.medianUs) cadence.medianUs = medianOf(intervalsUs);
}

/** Notes the intervals that lead up to the stamps from `from` up to but not including `to`. */
export function noteIntervals(cadence: Cadence, stampsUs: Float64Array, from: number, to: number): void {
  const { intervalsUs } = cadence;
  const first = Math.max(from, to - INTERVALS_KEPT);
  let at = makeRoom(intervalsUs, to - first, INTERVALS_KEPT);
  let isSteady = true;
  for (let index = first; index < to; index++) {
    const intervalUs = stampsUs[index]! - stampsUs[index - 1]!;
    intervalsUs[at++] = intervalUs;
    if (intervalUs !== cadence.medianUs) isSteady = false;
  }
  if (!isSteady) cadence.medianUs = medianOf(intervalsUs);
}

const sorted = new Float64Array(INTERVALS_KEPT);

/** By insertion, since jittery stamps ask for it with every sample. */
function medianOf(values: number[]): number {
  for (let next = 0; next < values.length; next++) {
    const value = values[next]!;
    let at = next;
    for (; at > 0 && sorted[at - 1]! > value; at--) sorted[at] = sorted[at - 1]!;
    sorted[at] = value;
  }
  return sorted[(values.length - 1) >> 1]!;
}

/** The longest interval over which a sample follows directly. */
export function directLimitUs(sampling: SamplingSpec, periodUs: number): number {
  return Math.min(gapLimitUs(sampling, periodUs), PERIODS_IN_A_HOLE * periodUs);
}

export function gapLimitUs(sampling: SamplingSpec, periodUs: number): number {
  if (sampling.maxGap !== undefined) return sampling.maxGap * SECOND_US;
  return Math.max(SECOND_US, PERIODS_IN_A_GAP * periodUs);
}

export function linkOver(intervalUs: number, periodUs: number, sampling: SamplingSpec): number {
  if (intervalUs > gapLimitUs(sampling, periodUs)) return Link.None;
  return intervalUs > PERIODS_IN_A_HOLE * periodUs ? Link.Hole : Link.Direct;
}
