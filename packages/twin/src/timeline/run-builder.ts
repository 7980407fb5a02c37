import type { SamplingSpec } from "@raceway/config";
import type { Frame } from "../frame.ts";
import { SECOND_US } from "../time.ts";
import { directLimitUs, Link, linkOver, newCadence, noteInterval, noteIntervals } from "./cadence.ts";
import type { CountedTime } from "./counted-time.ts";
import { opensSecond } from "./evidence.ts";
import { fingerprintOf, fingerprintsOf, markOf, UNCERTAIN_MARK } from "./fingerprint.ts";
import { makeRoom } from "./latest-values.ts";
import {
  type Admission,
  type ArrivalCounts,
  addToRun,
  type LaneClock,
  type LaneName,
  newAdmission,
  newRun,
  type Reading,
  type Run,
  type TimelineState,
} from "./state.ts";

const RECENT_KEPT = 32;
const HOLES_KEPT = 64;
const hashes = new Int32Array(RECENT_KEPT);

/** Gathers the samples that count into runs, and records their time as counted. */
export class RunBuilder {
  readonly #state: TimelineState;
  readonly #sampling: SamplingSpec;
  readonly #counted: CountedTime;
  /** Begun on first use: one that waited for the next frame would outlive collections of garbage. */
  #begun: Admission | undefined;
  /** The run being added to, and the instant from which it has been observed without a gap. */
  #open: { run: Run; spanStartUs: number } | undefined;
  #liveBroken = false;

  constructor(state: TimelineState, sampling: SamplingSpec, counted: CountedTime) {
    this.#state = state;
    this.#sampling = sampling;
    this.#counted = counted;
  }

  get counts(): ArrivalCounts {
    return this.#admission.counts;
  }

  /** 0 while it is unknown. */
  periodOf(lane: LaneClock, frame: Frame): number {
    return frame.periodUs ?? (this.#sampling.period ? this.#sampling.period * SECOND_US : lane.cadence.medianUs);
  }

  acceptLive(frame: Frame, index: number): void {
    this.#accept("live", frame, index, this.#liveBroken ? Link.Guessed : Link.Direct);
    this.#liveBroken = false;
  }

  /**
   * Accepts the samples from `from` on that carry on the live sample just accepted, and for which `acceptLive` would
   * do nothing but count them. Gives the index of the first that needs more. `motion` is any one signal of motion.
   */
  continueLive(frame: Frame, from: number, motion: Float64Array): number {
    const run = this.#open?.run;
    const { live, offsetUs } = this.#state;
    if (run?.lane !== "live" || run.frame !== frame || run.inImport !== undefined) return from;
    const stretch = run.stretches[run.stretches.length - 1]!;
    if (stretch.to !== from || stretch.shiftUs !== offsetUs) return from;
    const { lastUs, periodUs, cadence } = live!;
    const nextSecondUs = (Math.floor(lastUs / SECOND_US) + 1) * SECOND_US;
    if (this.#counted.importIn(lastUs, nextSecondUs) !== undefined) return from;

    // Where the period is the median of the intervals, any other interval may change it.
    const isStated = frame.periodUs !== undefined || Boolean(this.#sampling.period);
    const shortestUs = isStated ? 1 : Math.max(1, periodUs);
    const longestUs = Math.min(directLimitUs(this.#sampling, periodUs), isStated ? Number.POSITIVE_INFINITY : periodUs);
    const stampsUs = frame.timeUs;
    let to = from;
    for (; to < stampsUs.length; to++) {
      const intervalUs = stampsUs[to]! - stampsUs[to - 1]!;
      const isPlain = intervalUs >= shortestUs && intervalUs <= longestUs && stampsUs[to]! + offsetUs < nextSecondUs;
      if (!isPlain || !Number.isFinite(motion[to])) break;
    }
    if (to === from) return from;

    noteIntervals(cadence, stampsUs, from, to);
    live!.lastUs = stampsUs[to - 1]! + offsetUs;
    stretch.to = to;
    run.count += to - from;
    this.counts.accepted += to - from;
    return to;
  }

  acceptLate(live: LaneClock, frame: Frame, index: number): void {
    const timeUs = frame.timeUs[index]! + this.#state.offsetUs;
    const { late } = this.#state;
    if (!late || timeUs <= late.lastUs) {
      this.#state.late = { lastUs: Number.NEGATIVE_INFINITY, periodUs: 0, cadence: structuredClone(live.cadence) };
    }
    this.#accept("late", frame, index, Link.Direct);
  }

  acceptReadings(readings: Reading[]): void {
    this.close();
    this.counts.accepted++;
    this.#admission.admitted.push(...readings);
    for (const { signal, timeUs } of readings) this.#state.readingsAtUs[signal] = timeUs;
  }

  reject(cause: "motionless" | "misdated" | "conflicting", count: number): void {
    this.counts.rejected += count;
    this.counts[cause] += count;
  }

  /** The time to the next live sample is a guess, so nothing may be differentiated across it. */
  breakLive(): void {
    this.#liveBroken = true;
  }

  /** Records the open run as counted. Whatever consults counted time calls this first. */
  close(): void {
    if (!this.#open) return;
    const { run, spanStartUs } = this.#open;
    this.#open = undefined;
    const last = run.stretches[run.stretches.length - 1]!;
    if (run.inImport === undefined) this.#counted.add(spanStartUs, run.frame.timeUs[last.to - 1]! + last.shiftUs);
    if (run.lane === "live") this.#remember(run);
  }

  /** Keeps the times and fingerprints of the latest samples. */
  #remember({ frame, stretches, count }: Run): void {
    const { recentUs, recentFingerprints } = this.#state;
    const added = Math.min(count, RECENT_KEPT);
    makeRoom(recentUs, added, RECENT_KEPT);
    let at = makeRoom(recentFingerprints, added, RECENT_KEPT);
    let passed = count - added;
    for (const { from, to, shiftUs } of stretches) {
      const first = from + passed;
      passed = Math.max(0, first - to);
      if (first < to) fingerprintsOf(frame, first, to, hashes);
      for (let index = first; index < to; index++, at++) {
        recentUs[at] = frame.timeUs[index]! + shiftUs;
        recentFingerprints[at] = hashes[index - first]!;
      }
    }
  }

  take(): Admission {
    this.close();
    const admission = this.#admission;
    this.#begun = undefined;
    return admission;
  }

  get #admission(): Admission {
    this.#begun ??= newAdmission();
    return this.#begun;
  }

  #accept(name: LaneName, frame: Frame, index: number, weakestLink: number): void {
    const state = this.#state;
    const stampedUs = frame.timeUs[index]! + state.offsetUs;
    state[name] ??= { lastUs: Number.NEGATIVE_INFINITY, periodUs: 0, cadence: newCadence() };
    const lane = state[name];
    const previousUs = lane.lastUs;
    // A block that was stamped early overlaps the one before. Its first samples are pressed together.
    const timeUs = Math.max(stampedUs, previousUs + 1);
    const intervalUs = timeUs - previousUs;
    if (Number.isFinite(intervalUs)) noteInterval(lane.cadence, intervalUs);
    lane.periodUs = this.periodOf(lane, frame);
    lane.lastUs = timeUs;
    if (!(timeUs >= state.firstUs!)) state.firstUs = timeUs;

    let link = Math.max(weakestLink, linkOver(intervalUs, lane.periodUs, this.#sampling));
    if (name === "late" && link !== Link.None && this.#counted.overlaps(previousUs + 1, timeUs)) link = Link.None;
    const inImport = this.#counted.importIn(timeUs, timeUs);
    const spansImport =
      inImport === undefined && link !== Link.None && this.#counted.importIn(previousUs, timeUs) !== undefined;
    if (spansImport || inImport !== lane.inImport) link = Link.None;
    lane.inImport = inImport;

    if (inImport !== undefined) {
      this.counts.duplicate++;
    } else {
      this.counts.accepted++;
      this.#noteEvidence(name, frame, index, previousUs, link);
    }
    const run = this.#runFor(name, frame, link === Link.None ? timeUs : previousUs, link);
    addToRun(run, index, timeUs === stampedUs ? state.offsetUs : timeUs - frame.timeUs[index]!, lane.periodUs, link);
  }

  /** What will tell a repeat of the lane's last sample from a clock that stepped back. */
  #noteEvidence(name: LaneName, frame: Frame, index: number, previousUs: number, link: number): void {
    const timeUs = this.#state[name]!.lastUs;
    if (link === Link.Hole) {
      this.#noteHole(previousUs, timeUs);
    } else if (link === Link.None || opensSecond(previousUs, timeUs)) {
      const stampedUs = frame.timeUs[index]! + this.#state.offsetUs;
      const mark = timeUs === stampedUs ? markOf(fingerprintOf(frame, index)) : UNCERTAIN_MARK;
      this.#counted.mark(timeUs, mark, name === "late" && link !== Link.None);
    }
  }

  #noteHole(fromUs: number, toUs: number): void {
    const { holesUs } = this.#state;
    holesUs.push(fromUs, toUs);
    holesUs.splice(0, holesUs.length - 2 * HOLES_KEPT);
    for (let secondUs = (Math.floor(fromUs / SECOND_US) + 1) * SECOND_US; secondUs <= toUs; secondUs += SECOND_US) {
      this.#counted.mark(secondUs, UNCERTAIN_MARK, false);
    }
  }

  #runFor(lane: LaneName, frame: Frame, spanStartUs: number, link: number): Run {
    if (link !== Link.None && this.#open?.run.lane === lane && this.#open.run.frame === frame) return this.#open.run;
    this.close();
    const last = this.#admission.admitted.at(-1);
    const continues = last !== undefined && "lane" in last && last.lane === "late" && lane === "late";
    const { inImport } = this.#state[lane]!;
    const run = continues && last.frame === frame && last.inImport === inImport ? last : newRun(lane, frame, inImport);
    if (run !== last) this.#admission.admitted.push(run);
    this.#open = { run, spanStartUs };
    return run;
  }
}
