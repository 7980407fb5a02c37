import type { AxisSpec, SamplingSpec } from "@raceway/config";
import type { Frame } from "../frame.ts";
import { DAY_US, HOUR_US, SECOND_US } from "../time.ts";
import { gapLimitUs, Link, linkOver, noteInterval } from "./cadence.ts";
import type { CountedTime } from "./counted-time.ts";
import { type Evidence, earlierOffsetOf, evidenceFor } from "./evidence.ts";
import { fingerprintOf } from "./fingerprint.ts";
import { frameOf, hold, newHeldSamples } from "./held-samples.ts";
import { noteLag } from "./lag.ts";
import { RunBuilder } from "./run-builder.ts";
import type { Admission, ArrivalCounts, Doubt, LaneClock, TimelineState } from "./state.ts";

/** How far a sender's clock may be ahead of ours at first, and how much it may gain over a silence. */
const FIRST_LEAD_US = 60 * SECOND_US;
const FURTHER_LEAD_US = 5 * SECOND_US;
/** No gateway holds data back for longer: an older stamp comes from a clock that was reset. */
const LATEST_US = 365 * DAY_US;
/** First samples may be a recording's. The dates that controllers start with are older than this. */
const OLDEST_US = 5 * LATEST_US;
/** One conflict can be a stray message. Two in one run are a clock. */
const CONFLICTS_IN_A_STEP = 2;
const CONVINCING_RUN_US = 2 * SECOND_US;
const BEHIND_RUN_US = 5 * SECOND_US;
const LONG_BEFORE_US = 300 * SECOND_US;
const MOST_DOUBTED = 200_000;
const CLOCKS_KEPT = 3;

/**
 * Decides which samples count, and at what time, so that each instant counts once. A recording has no time of arrival:
 * its counted time is skipped, and its clock is never corrected.
 */
export class Timeline {
  readonly state: TimelineState;
  readonly #sampling: SamplingSpec;
  readonly #rotary: boolean;
  readonly #counted: CountedTime;
  readonly #runs: RunBuilder;

  constructor(state: TimelineState, { sampling, spline }: AxisSpec, counted: CountedTime) {
    this.#rotary = spline !== undefined;
    this.state = state;
    this.#sampling = sampling;
    this.#counted = counted;
    this.#runs = new RunBuilder(state, sampling, counted);
  }

  admit(frame: Frame, receivedUs: number | undefined): Admission {
    const lastUs = this.state.live?.lastUs;
    const isEarly = this.#isEarlyBlock(frame);
    const { length } = frame.timeUs;
    for (let index = 0; index < length; ) {
      const motion = this.#motionAt(frame, index);
      if (!motion) this.#placeReading(frame, index, receivedUs);
      else if (isEarly) this.#acceptLive(frame, index, receivedUs);
      else this.#place(frame, index, receivedUs);
      index++;
      // Most samples simply follow the one before, and with nothing held they are taken together.
      const isClear = motion && index < length && !this.state.leap && !this.state.doubted;
      if (isClear) index = this.#runs.continueLive(frame, index, motion);
    }
    const { live, lag } = this.state;
    if (receivedUs !== undefined && live && live.lastUs !== lastUs) noteLag(lag, live.lastUs, receivedUs);
    return this.#runs.take();
  }

  /** The first frame from a clock that is known to have stepped. */
  admitAfterStep(frame: Frame, receivedUs: number): Admission {
    this.#dropDoubted();
    this.#stepClock(frame, receivedUs);
    return this.#runs.take();
  }

  /** Samples that were stored and forwarded count where nothing has been counted, and never move the clock. */
  admitHistorical(frame: Frame, receivedUs: number): Admission {
    const { state } = this;
    for (let index = 0; index < frame.timeUs.length; index++) {
      const timeUs = frame.timeUs[index]! + state.offsetUs;
      const isBehind = state.live !== undefined && timeUs <= state.live.lastUs;
      if (isBehind) this.#runs.close();
      if (isBehind && this.#counted.overlaps(timeUs, timeUs)) this.#runs.counts.duplicate++;
      else if (isBehind) this.#runs.acceptLate(state.live!, frame, index);
      else if (timeUs > receivedUs + FIRST_LEAD_US) this.#runs.reject("misdated", 1);
      else this.#runs.acceptLive(frame, index);
    }
    return this.#runs.take();
  }

  /** Ends a recording: nothing more will come to decide on what is held. */
  finish(): Admission {
    this.#confirmLeap(undefined, undefined);
    this.#dropDoubted();
    return this.#runs.take();
  }

  /** Held samples, as they would count if nothing more came. */
  pending(): Partial<ArrivalCounts> {
    const { leap, doubted } = this.state;
    const count = doubted ? doubted.samples.timeUs.length - doubted.conflicts : 0;
    const others = doubted?.reason === "impossible" ? { rejected: count, misdated: count } : { duplicate: count };
    return { accepted: leap ? 1 : 0, ...(doubted?.reason !== "early" && others) };
  }

  /** A signal of motion that the sample has a value of. */
  #motionAt({ columns }: Frame, index: number): Float64Array | undefined {
    if (Number.isFinite(columns.position?.[index])) return columns.position;
    if (Number.isFinite(columns.speed?.[index])) return columns.speed;
    if (!this.#rotary) return undefined;
    if (Number.isFinite(columns.splineSpeed?.[index])) return columns.splineSpeed;
    return Number.isFinite(columns.splineAngle?.[index]) ? columns.splineAngle : undefined;
  }

  /** A new block whose stamp, through jitter, lies a little inside the block before it. */
  #isEarlyBlock(frame: Frame): boolean {
    const { live, offsetUs, recentFingerprints } = this.state;
    const { timeUs, periodUs } = frame;
    if (!live || periodUs === undefined || !(timeUs[0]! + offsetUs <= live.lastUs)) return false;
    const overlapping = timeUs.findIndex((stampUs) => stampUs + offsetUs > live.lastUs);
    if (overlapping < 0 || overlapping > timeUs.length / 2 || this.#mayBeFromBeforeStep(timeUs[0]!)) return false;
    return !timeUs
      .subarray(0, overlapping)
      .some((_, index) => recentFingerprints.includes(fingerprintOf(frame, index)));
  }

  #place(frame: Frame, index: number, receivedUs: number | undefined): void {
    const { state } = this;
    const timeUs = frame.timeUs[index]! + state.offsetUs;
    if (state.live && timeUs <= state.live.lastUs) {
      this.#placeBehind(state.live, frame, index, receivedUs);
    } else if (state.earlierClocks.length > 0 && this.#mayBeFromBeforeStep(frame.timeUs[index]!)) {
      this.#doubt("restamped", frame, index, receivedUs);
    } else if (state.live && timeUs - state.live.lastUs <= this.#gapLimit(state.live, frame)) {
      this.#dropLeap();
      this.#acceptLive(frame, index, receivedUs);
    } else if (receivedUs !== undefined && this.#isImpossible(timeUs, receivedUs)) {
      this.#doubt("impossible", frame, index, receivedUs);
    } else {
      this.#placeAfterSilence(frame, index, receivedUs);
    }
  }

  /** After a step back, a repeat from before it looks new. What follows the last sample directly is not doubted. */
  #mayBeFromBeforeStep(stampUs: number): boolean {
    const { live, doubted, offsetUs } = this.state;
    const follows = (lastUs: number, nextUs: number): boolean =>
      nextUs > lastUs && linkOver(nextUs - lastUs, live!.periodUs, this.#sampling) === Link.Direct;
    const followsRepeat =
      doubted?.afterUs !== undefined && follows(doubted.samples.timeUs.at(-1) ?? doubted.afterUs, stampUs);
    if (follows(live!.lastUs, stampUs + offsetUs) && !followsRepeat) return false;
    return earlierOffsetOf(this.state, this.#counted, stampUs) !== undefined;
  }

  #placeAfterSilence(frame: Frame, index: number, receivedUs: number | undefined): void {
    const { state } = this;
    const sinceLeapUs = state.leap ? frame.timeUs[index]! - state.leap.timeUs[0]! : Number.NaN;
    if (sinceLeapUs === 0) {
      this.#runs.counts.duplicate++;
      return;
    }
    if (sinceLeapUs > 0) {
      this.#confirmLeap(sinceLeapUs, receivedUs);
      this.#place(frame, index, receivedUs);
      return;
    }
    this.#dropLeap();
    // A live stamp has been checked against our own clock, so it need only wait where the period is still unknown.
    const periodUnknown = state.live !== undefined && this.#runs.periodOf(state.live, frame) === 0;
    if (receivedUs === undefined || periodUnknown) state.leap = hold(newHeldSamples(frame.periodUs), frame, index);
    else this.#acceptLive(frame, index, receivedUs);
  }

  #placeBehind(live: LaneClock, frame: Frame, index: number, receivedUs: number | undefined): void {
    const { state } = this;
    const stampUs = frame.timeUs[index]!;
    const timeUs = stampUs + state.offsetUs;
    this.#runs.close();
    if (this.#counted.importIn(timeUs, timeUs) !== undefined) {
      // A file's values are rounded otherwise than the sender's, so neither they nor the pace prove a step.
      state.behind = undefined;
      this.#runs.acceptLate(live, frame, index);
    } else if (this.#counted.overlaps(timeUs, timeUs) || earlierOffsetOf(state, this.#counted, stampUs) !== undefined) {
      this.#doubt("counted", frame, index, receivedUs);
    } else if (receivedUs !== undefined && timeUs < live.lastUs - LATEST_US) {
      this.#doubt("impossible", frame, index, receivedUs);
    } else if (receivedUs !== undefined && timeUs < state.firstUs! - LONG_BEFORE_US) {
      this.#doubt("early", frame, index, receivedUs);
    } else if (receivedUs !== undefined && this.#keepsPaceBehind(timeUs, receivedUs)) {
      this.#dropDoubted();
      this.#stepClock(frameOf(hold(newHeldSamples(frame.periodUs), frame, index)), receivedUs);
    } else {
      this.#runs.acceptLate(live, frame, index);
    }
  }

  #doubt(reason: Doubt, frame: Frame, index: number, receivedUs: number | undefined): void {
    const { state } = this;
    const stampUs = frame.timeUs[index]!;
    this.#runs.close();
    const earlierStampUs = this.#continueDoubted(reason, frame, stampUs) ?? Number.NaN;
    // After samples that this run lacks, it cannot be told which one opens a second.
    const adjoins =
      linkOver(stampUs - earlierStampUs || Number.POSITIVE_INFINITY, state.live?.periodUs ?? 0, this.#sampling) ===
      Link.Direct;
    const previousStampUs = adjoins ? earlierStampUs : undefined;
    state.doubted ??= { samples: newHeldSamples(frame.periodUs), reason, conflicts: 0 };
    const { doubted } = state;
    const stamps = hold(doubted.samples, frame, index).timeUs;

    const evidenceOf = (compared: Frame): Evidence =>
      evidenceFor(state, this.#counted, { stampUs, fingerprint: fingerprintOf(compared, index), previousStampUs });
    // Held values are part of the fingerprints of store format 1, and of samples that were doubted before they counted.
    const isWholeRepeat = frame.sent && evidenceOf({ timeUs: frame.timeUs, columns: frame.columns }) === "repeat";
    const evidence = isWholeRepeat ? "repeat" : evidenceOf(frame);
    if (evidence === "repeat") {
      // What follows a repeat without a break is most likely one too.
      this.#runs.counts.duplicate += stamps.length;
      state.doubted = { samples: newHeldSamples(frame.periodUs), reason: "counted", conflicts: 0, afterUs: stampUs };
      state.behind = undefined;
      return;
    }
    // Rows made of separate signals differ when a repeat lacks one that was held, so only their pace can show a step.
    if (evidence === "conflict" && !frame.filled) doubted.conflicts++;

    const isNew =
      receivedUs !== undefined &&
      (reason === "counted" || reason === "early"
        ? doubted.conflicts >= CONFLICTS_IN_A_STEP || this.#keepsPaceBehind(stampUs + state.offsetUs, receivedUs)
        : stamps.length > 2 && stampUs - stamps[0]! >= CONVINCING_RUN_US);
    if (isNew && reason === "restamped") {
      this.#releaseDoubted(receivedUs);
    } else if (isNew) {
      state.doubted = undefined;
      this.#stepClock(frameOf(doubted.samples), receivedUs);
    } else if (stamps.length >= MOST_DOUBTED || (reason === "early" && stampUs - stamps[0]! > 2 * BEHIND_RUN_US)) {
      this.#dropDoubted();
    }
  }

  /** Counts the doubted run under the present clock, as far as it lies after the last sample. */
  #releaseDoubted(receivedUs: number | undefined): void {
    const { state } = this;
    const run = frameOf(state.doubted!.samples);
    state.doubted = undefined;
    for (let index = 0; index < run.timeUs.length; index++) {
      if (run.timeUs[index]! + state.offsetUs > state.live!.lastUs) this.#acceptLive(run, index, receivedUs);
      else this.#runs.counts.duplicate++;
    }
  }

  /** Ends the doubted run unless this stamp carries it on, and gives the stamp before it in the run. */
  #continueDoubted(reason: Doubt, frame: Frame, stampUs: number): number | undefined {
    const { doubted, live } = this.state;
    if (!doubted) return undefined;
    const previousUs = doubted.samples.timeUs.at(-1) ?? doubted.afterUs!;
    const reachUs = live && live.periodUs > 0 ? this.#gapLimit(live, frame) : HOUR_US;
    const sameKind = doubted.reason === reason || (doubted.afterUs !== undefined && reason !== "early");
    if (sameKind && stampUs > previousUs && stampUs - previousUs <= reachUs) return previousUs;
    this.#dropDoubted();
    return undefined;
  }

  /**
   * Old data is normally sent fast, or beside new data. When nothing else comes and it advances like a clock, it is
   * the sender's present. This finds a step back into time for which there is nothing to compare.
   */
  #keepsPaceBehind(timeUs: number, receivedUs: number): boolean {
    this.state.behind ??= { sinceUs: timeUs, receivedUs };
    const waitedUs = receivedUs - this.state.behind.receivedUs;
    if (waitedUs < BEHIND_RUN_US) return false;
    const pace = (timeUs - this.state.behind.sinceUs) / waitedUs;
    this.state.behind = { sinceUs: timeUs, receivedUs };
    return pace > 0.8 && pace < 1.25;
  }

  /** Counts a run from a clock that has stepped: straight after the last sample, or after the silence between them. */
  #stepClock(run: Frame, receivedUs: number): void {
    const { state } = this;
    const firstUs = run.timeUs[0]!;
    const arrivedUs = receivedUs - (run.timeUs.at(-1)! - firstUs);
    let startUs = arrivedUs;
    if (state.live) {
      const silenceUs = arrivedUs - (state.receivedUs ?? arrivedUs);
      const wasGap = silenceUs > this.#gapLimit(state.live, run) + BEHIND_RUN_US;
      startUs = state.live.lastUs + (wasGap ? silenceUs : Math.max(1, Math.round(state.live.periodUs)));
      state.earlierClocks.unshift({ offsetUs: state.offsetUs, untilUs: state.live.lastUs });
      state.earlierClocks.length = Math.min(state.earlierClocks.length, CLOCKS_KEPT);
    }
    this.#dropLeap();
    this.#runs.counts.clockSteps++;
    state.offsetUs = Math.round(startUs - firstUs);
    this.#runs.breakLive();
    for (let index = 0; index < run.timeUs.length; index++) this.#acceptLive(run, index, receivedUs);
  }

  #isImpossible(timeUs: number, receivedUs: number): boolean {
    const { live } = this.state;
    if (!live) return timeUs > receivedUs + FIRST_LEAD_US || timeUs < receivedUs - OLDEST_US;
    const leadUs = Math.max(0, live.lastUs - (this.state.receivedUs ?? live.lastUs));
    return timeUs > receivedUs + leadUs + FURTHER_LEAD_US + live.periodUs;
  }

  #acceptLive(frame: Frame, index: number, receivedUs: number | undefined): void {
    const { doubted } = this.state;
    // A run that was doubted only for its stamps, and that this sample carries on, was new after all.
    const isCarriedOn = doubted?.reason === "restamped" && frame.timeUs[index]! > doubted.samples.timeUs.at(-1)!;
    if (isCarriedOn) this.#releaseDoubted(receivedUs);
    else this.#dropDoubted();
    this.state.behind = undefined;
    this.state.receivedUs = receivedUs;
    this.#runs.acceptLive(frame, index);
  }

  #confirmLeap(nextIntervalUs: number | undefined, receivedUs: number | undefined): void {
    const { leap, live } = this.state;
    if (!leap) return;
    // A first interval alone cannot tell slow sampling from a gap. The one after it can.
    if (live?.cadence.intervalsUs.length === 0 && nextIntervalUs) noteInterval(live.cadence, nextIntervalUs);
    this.state.leap = undefined;
    this.#acceptLive(frameOf(leap), 0, receivedUs);
  }

  #dropLeap(): void {
    if (!this.state.leap) return;
    this.state.leap = undefined;
    this.#runs.reject("misdated", 1);
  }

  #dropDoubted(): void {
    const { doubted } = this.state;
    if (!doubted) return;
    this.state.doubted = undefined;
    const count = doubted.samples.timeUs.length;
    if (doubted.reason === "early") {
      const run = frameOf(doubted.samples);
      for (let index = 0; index < count; index++) this.#runs.acceptLate(this.state.live!, run, index);
    } else if (doubted.reason === "impossible") {
      this.#runs.reject("misdated", count);
    } else {
      this.#runs.reject("conflicting", doubted.conflicts);
      this.#runs.counts.duplicate += count - doubted.conflicts;
    }
  }

  #placeReading(frame: Frame, index: number, receivedUs: number | undefined): void {
    const { readingsAtUs, offsetUs } = this.state;
    const timeUs = frame.timeUs[index]! + offsetUs;
    const readings = (["temperature", "mass"] as const)
      .map((signal) => ({ timeUs, signal, value: frame.columns[signal]?.[index] ?? Number.NaN }))
      .filter(({ value }) => Number.isFinite(value));
    const fresh = readings.filter(({ signal }) => {
      const sinceLastUs = timeUs - (readingsAtUs[signal] ?? Number.NEGATIVE_INFINITY);
      return sinceLastUs > 0 || sinceLastUs <= -FIRST_LEAD_US;
    });
    if (readings.length === 0) {
      if (!Number.isFinite(frame.columns.lubricated?.[index])) this.#runs.reject("motionless", 1);
    } else if (receivedUs !== undefined && this.#isImpossible(timeUs, receivedUs)) this.#runs.reject("misdated", 1);
    else if (fresh.length === 0) this.#runs.counts.duplicate++;
    else this.#runs.acceptReadings(fresh);
  }

  #gapLimit(lane: LaneClock, frame: Frame): number {
    return gapLimitUs(this.#sampling, this.#runs.periodOf(lane, frame));
  }
}
