import type { SamplingSpec } from "@raceway/config";
import { SECOND_US } from "../time.ts";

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
  intervalsUs.push(intervalUs);
  const dropped = intervalsUs.length > INTERVALS_KEPT ? intervalsUs.shift() : undefined;
  if (dropped === intervalUs || intervalUs === cadence.medianUs) return;
  cadence.medianUs = Float64Array.from(intervalsUs).sort()[(intervalsUs.length - 1) >> 1]!;
}

export function gapLimitUs(sampling: SamplingSpec, periodUs: number): number {
  if (sampling.maxGap !== undefined) return sampling.maxGap * SECOND_US;
  return Math.max(SECOND_US, PERIODS_IN_A_GAP * periodUs);
}

export function linkOver(intervalUs: number, periodUs: number, sampling: SamplingSpec): number {
  if (intervalUs > gapLimitUs(sampling, periodUs)) return Link.None;
  return intervalUs > PERIODS_IN_A_HOLE * periodUs ? Link.Hole : Link.Direct;
}
