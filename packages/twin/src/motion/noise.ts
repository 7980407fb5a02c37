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

export function isSettled(gauge: NoiseGauge): boolean {
  return gauge.readings >= READINGS_TO_SETTLE;
}

/** `velocity` is NaN across a break. A parked axis shows no encoder steps, so it has no say in the median. */
export function gaugeNoise(gauge: NoiseGauge, velocity: number, interval: number, moving: boolean): void {
  const { intervals } = gauge;
  const overTwo = interval + intervals[0];
  const overThree = overTwo + intervals[1];
  const overFour = overThree + intervals[2];
  const acceleration = (2 * (velocity - gauge.velocity)) / overTwo;
  const jerk = (3 * (acceleration - gauge.acceleration)) / overThree;
  const fourthDifference = Math.abs(jerk - gauge.jerk) * (overFour / 4) ** 3;
  const flickered = Math.abs(acceleration + gauge.acceleration) < FLICKER_MATCH * Math.abs(acceleration);
  gauge.velocity = velocity;
  gauge.acceleration = acceleration;
  gauge.jerk = jerk;
  intervals[2] = intervals[1];
  intervals[1] = intervals[0];
  intervals[0] = interval || UNKNOWN_INTERVAL;

  const flicker = Math.abs(acceleration) * (overTwo / 2) ** 2;
  if (flickered && flicker >= FLOOR && flicker <= COARSEST_STEP && gauge.flickers.push(flicker) > FLICKERS_KEPT)
    gauge.flickers.shift();
  if (moving && !Number.isNaN(fourthDifference)) {
    const step = 1 + Math.max(SETTLED_GAIN, 4 / (gauge.readings++ + 4));
    const median = fourthDifference > MEDIAN_PER_SIGMA * gauge.median ? gauge.median * step : gauge.median / step;
    gauge.median = Math.min(CEILING, Math.max(FLOOR, median));
  }
  // At a steady speed that is a whole number of steps a sample, a coarse encoder looks perfect. Its flickers tell.
  const { flickers } = gauge;
  const resolution =
    flickers.length > 0 ? Math.min(flickers[0]!, flickers[flickers.length >> 1]!, flickers[flickers.length - 1]!) : 0;
  gauge.level = Math.max(gauge.median, resolution / Math.sqrt(12));
}
