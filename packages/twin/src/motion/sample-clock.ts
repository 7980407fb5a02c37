import { SECOND_US } from "../time.ts";
import { Link } from "../timeline/cadence.ts";
import { type Batch, valueIn } from "./batch.ts";
import { WORKING } from "./working-window.ts";

const window = WORKING;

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
/** A fault code, even for a count that is never reset. */
const FARTHEST_POSITION = 1e13;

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

/** The sample at hand. There is one, which is filled in for each, so that none is allocated. */
const stamp = {
  row: 0,
  hasPosition: false,
  /** How far the position has moved since the row before. */
  step: Number.NaN,
  /** The stamps' at first, and then the one to differentiate over. */
  intervalUs: Number.NaN,
  /** NaN unless the sender or the configuration states the period. */
  statedPeriodUs: Number.NaN,
  /** The length of the sample's block, and whether it follows another sample of it. */
  blockUs: Number.NaN,
  inBlock: false,
  isFilled: false,
};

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

/** 0 for single samples, and for those whose sender states no period. */
export function blockLengthUs({ frame }: Batch): number {
  return frame.timeUs.length > 1 ? frame.timeUs.length * (frame.periodUs ?? 0) : 0;
}

/** Begins the rows with their times, links and positions. `intervals` gets the seconds to differentiate each over. */
export function addTimes(clock: SampleClock, batch: Batch, isStated: boolean, intervals: Float64Array): void {
  const { count, shiftUs, periodUs, index: firstIndex, row: firstRow } = batch;
  const { timeUs: stampsUs, filled } = batch.frame;
  const positions = batch.frame.columns.position;
  const blockUs = blockLengthUs(batch);
  stamp.blockUs = blockUs;
  stamp.statedPeriodUs = isStated ? periodUs : Number.NaN;
  let lastStampUs = valueIn(stampsUs, firstIndex - 1);
  let lastUs = valueIn(window.timeUs, firstRow - 1);
  let lastPosition = valueIn(window.position, firstRow - 1);
  let clockUs = firstRow > 0 ? window.clockUs[firstRow - 1]! : 0;

  for (let at = 0; at < count; at++) {
    const row = firstRow + at;
    const stampUs = stampsUs[firstIndex + at]!;
    const position = valueIn(positions, firstIndex + at);
    stamp.row = row;
    stamp.hasPosition = !Number.isNaN(position);
    stamp.step = position - lastPosition;
    stamp.intervalUs = stampUs + shiftUs - lastUs;
    stamp.inBlock = blockUs > 0 && Math.abs(stampUs - lastStampUs - periodUs) <= 1;
    stamp.isFilled = filled !== undefined && filled[firstIndex + at] === 1;
    const link = linkOf(clock, at === 0 ? batch.link : Link.Direct);

    lastStampUs = stampUs;
    lastUs = stampUs + shiftUs;
    lastPosition = Math.abs(position) <= FARTHEST_POSITION ? position : Number.NaN;
    if (row > 0) clockUs += Math.abs(stamp.intervalUs);
    intervals[at] = link !== Link.None && row > 0 ? stamp.intervalUs / SECOND_US : Number.NaN;
    window.timeUs[row] = lastUs;
    window.clockUs[row] = clockUs;
    window.periodUs[row] = periodUs;
    window.link[row] = link;
    window.position[row] = lastPosition;
  }
}

/** How the sample joins the row before it, given what its stamp says. Where it is on a beat, so is its interval. */
function linkOf(clock: SampleClock, link: number): number {
  const followsRest = clock.wasFilled;
  clock.wasFilled = stamp.isFilled;
  if (link === Link.None) clock.leadUs = 0;
  if (link >= Link.Guessed) return link;
  // Filled rows teach nothing of the beat. A source with a deadband tells of a move only when it is well under way.
  if (stamp.isFilled || followsRest) return Math.abs(stamp.step) > STEP_BEYOND_DOUBT ? Link.Guessed : link;
  if (stamp.inBlock) {
    keepStatedBeat(clock, 1);
    stamp.intervalUs = stamp.statedPeriodUs;
    return Link.Direct;
  }
  return Number.isNaN(stamp.statedPeriodUs) ? learnedLink(clock, link) : statedLink(clock, link);
}

function statedLink(clock: SampleClock, link: number): number {
  const { row, statedPeriodUs: periodUs, intervalUs } = stamp;
  const toleranceUs = Math.max(PERIODS_OF_JITTER * periodUs, stamp.blockUs / 2);
  const lateUs = intervalUs - periodUs;
  if (lateUs >= periodUs / 2 && (lateUs > toleranceUs || showsLoss())) {
    if (++clock.lossesInARow < LOSSES_OF_A_SLOWER_BEAT) return Link.Guessed;
    return learnedLink(clock, intervalUs > 1.5 * stepTo(window.timeUs, row - 1) ? Link.Hole : Link.Direct);
  }
  keepStatedBeat(clock, LEAD_KEPT);
  if (Math.abs(clock.statedLeadUs) <= 2 * toleranceUs) {
    stamp.intervalUs = periodUs;
    return Link.Direct;
  }
  return stamp.blockUs > 0 ? Link.Guessed : learnedLink(clock, link);
}

function keepStatedBeat(clock: SampleClock, leadKept: number): void {
  clock.lossesInARow = 0;
  // The stamps of an axis at rest say little: rows that repeat exactly have been dropped.
  if (stamp.step !== 0)
    clock.statedLeadUs = (clock.statedLeadUs + (stamp.intervalUs - stamp.statedPeriodUs)) * leadKept;
}

function learnedLink(clock: SampleClock, link: number): number {
  const { intervalUs } = stamp;
  const last = stamp.row - 1;
  const earlierUs = valueIn(window.link, last) === Link.None ? intervalUs : stepTo(window.timeUs, last);
  const earlierStep = stepTo(window.position, last);
  const isUneven = Math.abs(intervalUs - earlierUs) > 1 + EVEN_WITHIN * earlierUs;
  clock.evenRun = isUneven ? 0 : clock.evenRun + 1;
  if (isUneven) vote(clock, stamp.step, earlierStep, intervalUs / earlierUs);

  const lateUs = intervalUs - clock.meanUs;
  // A long interval that was wrongly left out would shorten the mean, so only a sure loss is.
  const isLoss =
    clock.intervals >= INTERVALS_TO_LEARN &&
    lateUs >= clock.meanUs / 2 &&
    (lateUs > PERIODS_OF_JITTER * clock.meanUs || (Math.abs(earlierStep) > STEP_BEYOND_DOUBT && showsLoss()));
  if (!isLoss) learn(clock, intervalUs);

  if (!stamp.hasPosition || clock.votes <= -VOTES_TO_DECIDE) return link;
  const isBeatKnown = clock.votes >= VOTES_TO_DECIDE && clock.intervals >= INTERVALS_TO_LEARN;
  if (isBeatKnown && !isLoss) {
    stamp.intervalUs = clock.meanUs;
    return Link.Direct;
  }
  const isOffBeat = clock.evenRun < EVEN_RUN && Math.abs(lateUs) > 1 + EVEN_WITHIN * intervalUs;
  return isUneven || isOffBeat || isBeatKnown ? Link.Guessed : link;
}

function stepTo(column: Float64Array, row: number): number {
  return row > 0 ? column[row]! - column[row - 1]! : Number.NaN;
}

/** Compares a step with the one before it, as it is and as scaled by the stamps. Only a clear winner counts. */
function vote(clock: SampleClock, step: number, earlierStep: number, stretch: number): void {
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
function showsLoss(): boolean {
  const { position } = window;
  const { step } = stamp;
  const earlierStep = stepTo(position, stamp.row - 1);
  if (Number.isNaN(step)) return stamp.blockUs === 0;
  return !(Math.abs(step - earlierStep) <= Math.abs(earlierStep) / 2);
}
