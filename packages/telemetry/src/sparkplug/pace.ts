import type { SamplingSpec } from "@raceway/config";
import { SECOND_US, type Series } from "@raceway/twin";
import { isMotion } from "../signals.ts";

/** The twin keeps back the end of a rest: 10 s until it has seen a few samples, then a few periods, or two blocks. */
const UNKNOWN_KEPT_BACK_US = 10 * SECOND_US;
const MOST_KEPT_BACK_US = 25 * SECOND_US;
const PERIODS_KEPT_BACK = 4;
const SAMPLES_TO_LEARN = 5;
/** A longer delay was an outage, and a longer span a backlog. Neither says how the node usually publishes. */
const LONGEST_DELAY_US = 30 * SECOND_US;
const LONGEST_BATCH_US = 300 * SECOND_US;
const FORGETTING_MS = 600_000;
const STEPS_IN_A_MOVE = 8;
const LEAP = 3;

/** How a node samples and publishes one axis, as far as that has been seen. */
export interface Pace {
  /** How old a value can be when it arrives. In a node that publishes in batches, about the batch's length. */
  readonly lateUs: number;
  readonly keptBackUs: number;
  /** The shortest time between two samples of motion. */
  readonly periodUs?: number;
  readonly samples: number;
  readonly motion?: { readonly signal: string; readonly timeUs: number; readonly atMs: number };
  readonly travel: Travel;
}

interface Travel {
  timeUs: number;
  position: number;
  /** Steps in a row in one direction, with its sign. Once they have made a move, the longest step means something. */
  run: number;
  hasMoved: boolean;
  longestStep: number;
}

export const NEW_PACE: Pace = {
  lateUs: 0,
  keptBackUs: UNKNOWN_KEPT_BACK_US,
  samples: 0,
  travel: { timeUs: Number.NaN, position: Number.NaN, run: 0, hasMoved: false, longestStep: 0 },
};

/** A birth's position is where the next step starts. */
export function paceAtBirth(pace: Pace, series: Series[]): Pace {
  const held = series.find(({ signal }) => signal === "position");
  const travel = {
    ...pace.travel,
    timeUs: held?.timeUs[0] ?? Number.NaN,
    position: held?.values[0] ?? Number.NaN,
    run: 0,
  };
  return { ...pace, motion: undefined, travel };
}

/**
 * A node that froze for less than its keep-alive goes on with the next `seq`, as if nothing had happened. It gives
 * itself away by a position further from the last than the axis has ever gone in one sample.
 */
export function leapsAfterSilence({ travel, periodUs }: Pace, series: Series[]): boolean {
  const next = series.find(({ signal }) => signal === "position");
  if (!next || !travel.hasMoved) return false;
  const step = Math.abs(next.values[0]! - travel.position);
  return next.timeUs[0]! - travel.timeUs > silenceAfter(periodUs) && step > LEAP * travel.longestStep;
}

/** `nowUs` is what the node's clock was thought to show when the series arrived. */
export function learn(
  before: Pace,
  series: Series[],
  { nowUs, receivedMs }: { nowUs: number; receivedMs: number },
  sampling: SamplingSpec,
): Pace {
  let { lateUs, periodUs, samples, motion, travel } = before;
  let blockUs = 0;
  for (const one of series) {
    const { signal, timeUs, isBlock } = one;
    const lastUs = timeUs[timeUs.length - 1]!;
    if (isMotion(signal) && signal === (motion?.signal ?? signal)) {
      // Only time in motion counts, or a night's rest would undo what has been learnt.
      lateUs *= 1 - Math.min(receivedMs - (motion?.atMs ?? receivedMs), 1000) / FORGETTING_MS;
      periodUs = one.periodUs ?? shortestInterval(timeUs, motion?.timeUs, periodUs);
      samples += timeUs.length;
      motion = { signal, timeUs: lastUs, atMs: receivedMs };
      if (isBlock) blockUs = timeUs.length * one.periodUs!;
    }
    if (signal === "position") travel = travelled(travel, one, periodUs, sampling.plausibleSpeed);
    const dueUs = isBlock ? lastUs : timeUs[0]!;
    lateUs = Math.max(lateUs, Math.min(nowUs - dueUs, LONGEST_DELAY_US), Math.min(lastUs - dueUs, LONGEST_BATCH_US));
  }
  const isKnown = motion?.atMs === receivedMs && periodUs !== undefined && samples >= SAMPLES_TO_LEARN;
  const keptBackUs = isKnown ? Math.max(2 * blockUs, PERIODS_KEPT_BACK * periodUs!) : before.keptBackUs;
  return { lateUs, keptBackUs: Math.min(keptBackUs, MOST_KEPT_BACK_US), periodUs, samples, motion, travel };
}

function shortestInterval(
  timesUs: ArrayLike<number>,
  lastUs: number | undefined,
  knownUs?: number,
): number | undefined {
  let shortestUs = knownUs;
  for (let at = 0; at < timesUs.length; at++) {
    const intervalUs = timesUs[at]! - (timesUs[at - 1] ?? lastUs ?? Number.NaN);
    if (intervalUs >= 1000 && !(shortestUs! <= intervalUs)) shortestUs = intervalUs;
  }
  return shortestUs;
}

function travelled(before: Travel, { timeUs, values }: Series, periodUs: number | undefined, fastest: number): Travel {
  let { run, hasMoved } = before;
  // The plus tells the compiler that these are numbers, which it would otherwise box for each sample.
  let lastUs = +before.timeUs;
  let position = +before.position;
  let longestStep = +before.longestStep;
  const silenceUs = silenceAfter(periodUs);
  for (let at = 0; at < values.length; at++) {
    const step = values[at]! - position;
    const intervalUs = timeUs[at]! - lastUs;
    // A counter that wraps makes no step.
    const isStep = intervalUs <= silenceUs && Math.abs(step) * SECOND_US <= fastest * intervalUs;
    if (isStep && step > 0) run = run > 0 ? run + 1 : 1;
    else if (isStep && step < 0) run = run < 0 ? run - 1 : -1;
    else run = 0;
    if (isStep && Math.abs(step) > longestStep) longestStep = Math.abs(step);
    hasMoved ||= Math.abs(run) >= STEPS_IN_A_MOVE;
    lastUs = timeUs[at]!;
    position = values[at]!;
  }
  return { timeUs: lastUs, position, run, hasMoved, longestStep };
}

/** As long as what the twin takes for a gap. */
function silenceAfter(periodUs = 0): number {
  return Math.max(SECOND_US, 10 * periodUs);
}
