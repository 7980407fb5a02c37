import { batchColumn } from "./batch.ts";

/**
 * Estimates the noise of a path (encoder steps, rounding, jitter in the stamps) from the median of its fourth
 * difference, which is zero for any jerk-limited move.
 */
export interface NoiseGauge {
  /** A standard deviation, in m. */
  level: number;
  median: number;
  /** The sizes of the last flickers: a step up that the next sample takes back, as an encoder's count does. */
  flickers: number[];
  readings: number;
  velocity: number;
  acceleration: number;
  jerk: number;
  /** The three intervals before this one, newest first, in s. */
  intervals: [number, number, number];
}

/** Unlike any real one, so that the first intervals after a gap look uneven. */
const UNKNOWN_INTERVAL = 1;
const FLOOR = 1e-7;
const CEILING = 0.01;
/** The median of |fourth difference| for white noise of deviation 1: 0.6745 · √70. */
const MEDIAN_PER_SIGMA = 5.643;
const FLICKER_MATCH = 0.1;
const FLICKERS_KEPT = 3;
const COARSEST_STEP = 0.0011;
const SETTLED_GAIN = 0.05;
const READINGS_TO_SETTLED_GAIN = 4 / SETTLED_GAIN - 4;
const READINGS_TO_SETTLE = 32;

export function newNoiseGauge(): NoiseGauge {
  const unknown = Number.NaN;
  return {
    level: FLOOR,
    median: FLOOR,
    flickers: [],
    readings: 0,
    velocity: unknown,
    acceleration: unknown,
    jerk: unknown,
    intervals: [UNKNOWN_INTERVAL, UNKNOWN_INTERVAL, UNKNOWN_INTERVAL],
  };
}

/** What a gauge reads of each row of a batch, and what it finds. */
export interface NoiseRows {
  /** NaN across a break. */
  velocity: Float64Array;
  interval: Float64Array;
  /** Above 0 while moving. A parked axis shows no encoder steps, so it has no say in the median. */
  motion: Float64Array;
  level: Float64Array;
  /** Until the noise has been measured, uneven intervals are taken for jitter in the stamps. In s. */
  jitter: Float64Array;
}

export function newNoiseRows(interval = batchColumn(), motion = batchColumn()): NoiseRows {
  return { velocity: batchColumn(), interval, motion, level: batchColumn(), jitter: batchColumn() };
}

/** Reads the rows from `from` up to `to`. */
export function gaugeNoise(gauge: NoiseGauge, rows: NoiseRows, from: number, to: number): void {
  const { intervals, flickers } = gauge;
  const { velocity: velocities, interval: rowIntervals, motion, level, jitter } = rows;
  let { readings } = gauge;
  // The unary plus tells the engine that these stay plain numbers. Otherwise it would box them for each row.
  let median = +gauge.median;
  let lastVelocity = +gauge.velocity;
  let lastAcceleration = +gauge.acceleration;
  let lastJerk = +gauge.jerk;
  let first = +intervals[0];
  let second = +intervals[1];
  let third = +intervals[2];
  let stepNoise = +noiseOfSteps(flickers);

  for (let at = from; at < to; at++) {
    const velocity = velocities[at]!;
    const interval = rowIntervals[at]!;
    const overTwo = interval + first;
    const overThree = overTwo + second;
    const acceleration = (2 * (velocity - lastVelocity)) / overTwo;
    const jerk = (3 * (acceleration - lastAcceleration)) / overThree;
    const mean = (overThree + third) / 4;
    const fourthDifference = Math.abs(jerk - lastJerk) * (mean * mean * mean);
    if (Math.abs(acceleration + lastAcceleration) < FLICKER_MATCH * Math.abs(acceleration)) {
      const flicker = Math.abs(acceleration) * ((overTwo / 2) * (overTwo / 2));
      if (flicker >= FLOOR && flicker <= COARSEST_STEP) {
        keepFlicker(flickers, flicker);
        stepNoise = +noiseOfSteps(flickers);
      }
    }
    if (motion[at]! > 0 && !Number.isNaN(fourthDifference)) {
      const step = 1 + (readings < READINGS_TO_SETTLED_GAIN ? 4 / (readings + 4) : SETTLED_GAIN);
      readings++;
      median = within(fourthDifference > MEDIAN_PER_SIGMA * median ? median * step : median / step, FLOOR, CEILING);
    }
    lastVelocity = velocity;
    lastAcceleration = acceleration;
    lastJerk = jerk;
    third = second;
    second = first;
    first = interval || UNKNOWN_INTERVAL;
    level[at] = Math.max(median, stepNoise);
    jitter[at] = readings >= READINGS_TO_SETTLE ? 0 : Math.max(first, second, third) - Math.min(first, second, third);
  }

  gauge.level = level[to - 1]!;
  gauge.median = median;
  gauge.readings = readings;
  gauge.velocity = lastVelocity;
  gauge.acceleration = lastAcceleration;
  gauge.jerk = lastJerk;
  intervals[0] = first;
  intervals[1] = second;
  intervals[2] = third;
}

/** Leaves NaN as it is. */
export function within(value: number, least: number, most: number): number {
  if (value < least) return least;
  if (value > most) return most;
  return value;
}

function keepFlicker(flickers: number[], flicker: number): void {
  if (flickers.length < FLICKERS_KEPT) {
    flickers.push(flicker);
    return;
  }
  for (let at = 1; at < FLICKERS_KEPT; at++) flickers[at - 1] = flickers[at]!;
  flickers[FLICKERS_KEPT - 1] = flicker;
}

/** At a steady speed that is a whole number of steps a sample, a coarse encoder looks perfect. Its flickers tell. */
function noiseOfSteps(flickers: number[]): number {
  const { length } = flickers;
  return length > 0 ? Math.min(flickers[0]!, flickers[length >> 1]!, flickers[length - 1]!) / Math.sqrt(12) : 0;
}
