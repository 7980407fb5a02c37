import { Link } from "../timeline/cadence.ts";
import type { Window } from "./window.ts";

/** How far, in periods, the stamps of single samples may wander from an even beat and still be mere jitter. */
const PERIODS_OF_JITTER = 3;
/** The stamps' lead is forgotten at this rate, so a period that is right to 0.3 % never runs out of tolerance. */
const LEAD_KEPT = 1 - 1 / 1024;
const INTERVALS_TO_LEARN = 64;
const INTERVALS_AVERAGED = 4096;
const EVEN_WITHIN = 0.01;
const EVEN_RUN = 16;
/** Several counts of a coarse encoder, in m. */
const STEP_BEYOND_DOUBT = 5e-5;
/** A loss before every sample is no loss: the samples come more slowly than is stated. */
const LOSSES_OF_A_SLOWER_BEAT = 4;
const VOTES_TO_DECIDE = 2;
const MOST_VOTES = 8;

/**
 * Machines sample evenly, but stamps are rounded to the millisecond or made by a gateway. At speed, a stamp that is a
 * millisecond off looks like a violent acceleration. So motion is differentiated over the period and not the stamps,
 * wherever the period is stated or the position bears out an even beat.
 */
export interface SampleClock {
  /** How far the stamps have run ahead of the stated period, and of the mean interval. */
  statedLeadUs: number;
  leadUs: number;
  lossesInARow: number;
  wasFilled: boolean;
  /** The mean interval, and how many it is the mean of. */
  meanUs: number;
  intervals: number;
  /** Above 0, the position has been stepping evenly where the stamps did not. Below, it has followed them. */
  votes: number;
  /** The intervals since the last that differed from the one before it. */
  evenRun: number;
}

export interface Stamp {
  timeUs: number;
  link: number;
  position: number;
  /** Where the sender or the configuration states the period. */
  statedPeriodUs: number | undefined;
  /** The length of the sample's block, and whether it follows another sample of it. */
  blockUs: number;
  inBlock: boolean;
  isFilled: boolean;
}

interface Interval {
  intervalUs: number;
  link: number;
}

export function newSampleClock(): SampleClock {
  return {
    statedLeadUs: 0,
    lossesInARow: 0,
    wasFilled: false,
    leadUs: 0,
    meanUs: 0,
    intervals: 0,
    votes: 0,
    evenRun: EVEN_RUN,
  };
}

/** The interval over which a sample is differentiated. */
export function intervalOf(clock: SampleClock, window: Window, stamp: Stamp): Interval {
  const stamped = { intervalUs: stamp.timeUs - window.timeUs[window.length - 1]!, link: stamp.link };
  if (stamp.link === Link.None) clock.leadUs = 0;
  const followsRest = clock.wasFilled;
  clock.wasFilled = stamp.isFilled;
  if (stamp.link >= Link.Guessed) return stamped;
  // Filled rows teach nothing of the beat. A source with a deadband tells of a move only when it is well under way.
  if (stamp.isFilled || followsRest) {
    return Math.abs(stamp.position - window.position[window.length - 1]!) > STEP_BEYOND_DOUBT
      ? { ...stamped, link: Link.Guessed }
      : stamped;
  }
  if (stamp.statedPeriodUs === undefined) return learnedInterval(clock, window, stamp, stamped);

  const periodUs = stamp.statedPeriodUs;
  const toleranceUs = Math.max(PERIODS_OF_JITTER * periodUs, stamp.blockUs / 2);
  const lateUs = stamped.intervalUs - periodUs;
  if (!stamp.inBlock && lateUs >= periodUs / 2 && (lateUs > toleranceUs || showsLoss(window, stamp))) {
    if (++clock.lossesInARow < LOSSES_OF_A_SLOWER_BEAT) return { ...stamped, link: Link.Guessed };
    const isHole = stamped.intervalUs > 1.5 * (window.timeUs[window.length - 1]! - window.timeUs[window.length - 2]!);
    return learnedInterval(clock, window, stamp, { ...stamped, link: isHole ? Link.Hole : Link.Direct });
  }
  clock.lossesInARow = 0;
  // The stamps of an axis at rest say little: rows that repeat exactly have been dropped.
  if (stamp.position !== window.position[window.length - 1]) {
    clock.statedLeadUs = (clock.statedLeadUs + lateUs) * (stamp.inBlock ? 1 : LEAD_KEPT);
  }
  const isBorneOut = Math.abs(clock.statedLeadUs) <= 2 * toleranceUs;
  if (stamp.inBlock || isBorneOut) return { intervalUs: periodUs, link: Link.Direct };
  return stamp.blockUs > 0 ? { ...stamped, link: Link.Guessed } : learnedInterval(clock, window, stamp, stamped);
}

function learnedInterval(clock: SampleClock, window: Window, stamp: Stamp, stamped: Interval): Interval {
  const { intervalUs } = stamped;
  const last = window.length - 1;
  const earlierUs = window.link[last] === Link.None ? intervalUs : window.timeUs[last]! - window.timeUs[last - 1]!;
  const isUneven = Math.abs(intervalUs - earlierUs) > 1 + EVEN_WITHIN * earlierUs;
  clock.evenRun = isUneven ? 0 : clock.evenRun + 1;
  if (isUneven) vote(clock, stamp.position - window.position[last]!, window, intervalUs / earlierUs);

  const lateUs = intervalUs - clock.meanUs;
  // A long interval that was wrongly left out would shorten the mean, so only a sure loss is.
  const isFast = Math.abs(window.position[last]! - window.position[last - 1]!) > STEP_BEYOND_DOUBT;
  const isLoss =
    clock.intervals >= INTERVALS_TO_LEARN &&
    lateUs >= clock.meanUs / 2 &&
    (lateUs > PERIODS_OF_JITTER * clock.meanUs || (isFast && showsLoss(window, stamp)));
  if (!isLoss) learn(clock, intervalUs);

  if (Number.isNaN(stamp.position) || clock.votes <= -VOTES_TO_DECIDE) return stamped;
  const isBeatKnown = clock.votes >= VOTES_TO_DECIDE && clock.intervals >= INTERVALS_TO_LEARN;
  if (isBeatKnown && !isLoss) return { intervalUs: clock.meanUs, link: Link.Direct };
  const isOffBeat = clock.evenRun < EVEN_RUN && Math.abs(lateUs) > 1 + EVEN_WITHIN * intervalUs;
  return isUneven || isOffBeat || isBeatKnown ? { ...stamped, link: Link.Guessed } : stamped;
}

/** Compares a step with the one before it, as it is and as scaled by the stamps. Only a clear winner counts. */
function vote(clock: SampleClock, step: number, { position, length }: Window, stretch: number): void {
  const earlierStep = position[length - 1]! - position[length - 2]!;
  const evenError = Math.abs(step - earlierStep);
  const stampedError = Math.abs(step - earlierStep * stretch);
  if (step * earlierStep <= 0) return;
  if (3 * evenError < stampedError) clock.votes = Math.min(MOST_VOTES, clock.votes + 1);
  if (3 * stampedError < evenError) clock.votes = Math.max(-MOST_VOTES, clock.votes - 1);
}

function learn(clock: SampleClock, intervalUs: number): void {
  clock.intervals = Math.min(INTERVALS_AVERAGED, clock.intervals + 1);
  clock.meanUs += (intervalUs - clock.meanUs) / clock.intervals;
  clock.leadUs = (clock.leadUs + intervalUs - clock.meanUs) * LEAD_KEPT;
  if (Math.abs(clock.leadUs) <= 2 * PERIODS_OF_JITTER * clock.meanUs) return;
  // The rate has changed, or there is no beat: a source that sends on change also steps evenly.
  Object.assign(clock, { leadUs: 0, intervals: 0, votes: -MOST_VOTES });
}

/** Without a position there is no telling. Then a late block is taken for jitter, and a late sample for a loss. */
function showsLoss({ position, length }: Window, stamp: Stamp): boolean {
  const step = stamp.position - position[length - 1]!;
  const earlierStep = position[length - 1]! - position[length - 2]!;
  if (Number.isNaN(step)) return stamp.blockUs === 0;
  return !(Math.abs(step - earlierStep) <= Math.abs(earlierStep) / 2);
}
