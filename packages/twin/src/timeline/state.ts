import type { Frame } from "../frame.ts";
import { type Cadence, Link } from "./cadence.ts";
import type { HeldSamples } from "./held-samples.ts";
import type { Lag } from "./lag.ts";

/** The newest data runs in the live lane. Data that fills an earlier gap runs beside it, in the late lane. */
export type LaneName = "live" | "late";

/**
 * Their time is counted; it cannot be now; it is new, but was counted if they were stamped before a clock step; or it is
 * long before the axis's first sample, where a clock that stepped back would leave a gap that never was.
 */
export type Doubt = "counted" | "impossible" | "restamped" | "early";

export interface LaneClock {
  lastUs: number;
  periodUs: number;
  cadence: Cadence;
  /** The import that had counted the time of the last sample. */
  inImport?: number;
}

/** Times are the ledger's (the sender's stamp plus `offsetUs`), except those of held samples and of arrival. */
export interface TimelineState {
  offsetUs: number;
  /** The offsets before the latest clock steps, since samples from before a step may still be redelivered. */
  earlierClocks: { offsetUs: number; untilUs: number }[];
  live?: LaneClock;
  late?: LaneClock;
  /** When the live lane's last sample arrived. */
  receivedUs?: number;
  lag: Lag;
  firstUs?: number;
  /** The live lane's latest samples, one by one. */
  recentUs: number[];
  recentFingerprints: number[];
  /** Pairs of the samples around the latest holes. */
  holesUs: number[];
  /** One sample after a long silence, until the next shows that the silence was real. */
  leap?: HeldSamples;
  /** A run of samples that cannot be counted yet. `afterUs` stamps a repeat that led into it. */
  doubted?: { samples: HeldSamples; reason: Doubt; conflicts: number; afterUs?: number };
  /** Since when only samples older than the live lane's have come. */
  behind?: { sinceUs: number; receivedUs: number };
  readingsAtUs: Partial<Record<Reading["signal"], number>>;
}

/** Samples of one frame that count, in order. */
export interface Run {
  lane: LaneName;
  frame: Frame;
  /** Live data only: whether it fills in the past. */
  historical?: boolean;
  /** The import that has counted their time. They are watched like any others, and wear nothing. */
  inImport?: number;
  stretches: Stretch[];
  /** The samples in all of them. */
  count: number;
}

/** The samples of a frame from `from` up to but not including `to`, each of which follows the one before directly. */
export interface Stretch {
  from: number;
  to: number;
  /** From their stamps to the ledger's time. */
  shiftUs: number;
  periodUs: number;
  /** How the first joins the lane's sample before it. */
  link: number;
}

/** A slow signal that came by itself. */
export interface Reading {
  timeUs: number;
  signal: "temperature" | "mass";
  value: number;
}

export interface ArrivalCounts {
  accepted: number;
  duplicate: number;
  rejected: number;
  /** Samples that say nothing of motion. */
  motionless: number;
  /** Samples whose stamp fits neither their neighbours nor the time of day. */
  misdated: number;
  /** Samples with a counted time and other values that were not counted. */
  conflicting: number;
  clockSteps: number;
}

export interface Admission {
  admitted: (Run | Reading)[];
  counts: ArrivalCounts;
}

export function newTimelineState(): TimelineState {
  return {
    offsetUs: 0,
    earlierClocks: [],
    recentUs: [],
    recentFingerprints: [],
    holesUs: [],
    readingsAtUs: {},
    lag: {},
  };
}

export function newAdmission(): Admission {
  return {
    admitted: [],
    counts: { accepted: 0, duplicate: 0, rejected: 0, motionless: 0, misdated: 0, conflicting: 0, clockSteps: 0 },
  };
}

export function newRun(lane: LaneName, frame: Frame, inImport: number | undefined, historical?: boolean): Run {
  return { lane, frame, historical, inImport, stretches: [], count: 0 };
}

export function addToRun(run: Run, index: number, shiftUs: number, periodUs: number, link: number): void {
  const last = run.stretches.at(-1);
  const continues =
    link === Link.Direct && last?.to === index && last.shiftUs === shiftUs && last.periodUs === periodUs;
  run.count++;
  if (continues) {
    last.to++;
    return;
  }
  const stretch = { from: index, to: index + 1, shiftUs, periodUs, link };
  // Most runs have one, and a first push makes room for seventeen.
  if (last) run.stretches.push(stretch);
  else run.stretches = [stretch];
}
