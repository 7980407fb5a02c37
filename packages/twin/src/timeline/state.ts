import type { Frame } from "../frame.ts";
import type { Cadence } from "./cadence.ts";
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

/** Samples of one frame that count, in order. `index` points into the frame. */
export interface Run {
  lane: LaneName;
  frame: Frame;
  /** Live data only: whether it fills in the past. */
  historical?: boolean;
  /** The import that has counted their time. They are watched like any others, and wear nothing. */
  inImport?: number;
  index: number[];
  timeUs: number[];
  periodUs: number[];
  link: number[];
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
