import type { SamplingSpec } from "@raceway/config";
import type { Frame } from "../frame.ts";
import { DAY_US, SECOND_US } from "../time.ts";
import { Aligner, type AlignerState, isMotion, newAlignerState } from "./aligner.ts";
import type { Changes, Series } from "./changes.ts";
import type { Track } from "./track.ts";

/** As in the timeline: old stamps that advance like a clock for this long, with nothing newer, are the present. */
const PACED_RUN_US = 5 * SECOND_US;
const LONGEST_DOUBT_US = 20 * SECOND_US;
const MOST_BEHIND = 200_000;
/** A stamp this much further ahead than the time that has passed is a stray, until more follow it. */
const FURTHER_LEAD_US = 60 * SECOND_US;
const STRAYS_IN_A_STEP = 3;

interface Arrival {
  timeUs: number;
  receivedUs: number;
}

export interface AlignmentState {
  present: AlignerState;
  past: AlignerState;
  receivedUs: number;
  /** The loads that held when the link was last lost. History of the outage leaves out those that did not change. */
  heldAtLoss: Series[];
  /** What has come with stamps from the past or the far future, since anything else did. */
  astray?: { ahead: boolean; first: Arrival; last: Arrival; count: number; changes: Changes[] };
}

export interface AlignedFrame {
  frame: Frame;
  historical: boolean;
}

export function newAlignmentState(): AlignmentState {
  return { present: newAlignerState(), past: newAlignerState(), receivedUs: Number.NaN, heldAtLoss: [] };
}

/**
 * Keeps old values apart from new ones. Redelivered and forwarded values are aligned among themselves, and may only fill
 * gaps. When they turn out to come from a clock that stepped, they become the present, and the timeline finds the step.
 */
export class Alignment {
  readonly #state: AlignmentState;
  readonly #present: Aligner;
  readonly #past: Aligner;

  constructor(state: AlignmentState, sampling: SamplingSpec) {
    this.#state = state;
    this.#present = new Aligner(state.present, sampling);
    this.#past = new Aligner(state.past, sampling);
  }

  step(changes: Changes, receivedUs: number): AlignedFrame[] {
    if (changes.historical) return this.#stepPast(changes);
    const state = this.#state;
    const { provenUs, doneUs } = state.present;
    const horizonUs = Math.max(provenUs + receivedUs - state.receivedUs, receivedUs) + FURTHER_LEAD_US;
    const isAhead = (timeUs: number): boolean => timeUs > (Number.isNaN(provenUs) ? receivedUs + DAY_US : horizonUs);
    const isOld = ({ signal, isBlock }: Series, timeUs: number): boolean =>
      !isBlock && (this.#present.isBehind(signal, timeUs) || (isMotion(signal) && timeUs < doneUs - SECOND_US));

    const ahead = select(changes.series, (_, timeUs) => isAhead(timeUs));
    const old = select(changes.series, isOld);
    const current = select(changes.series, (one, timeUs) => !isAhead(timeUs) && !isOld(one, timeUs));
    const isAstray = ahead.length + old.length > 0;
    const frames = isAstray && state.astray?.ahead !== ahead.length > 0 ? this.#releaseAstray() : [];
    if (isAstray)
      this.#holdAstray({ ...changes, series: ahead.length > 0 ? ahead : old }, ahead.length > 0, receivedUs);

    const goesOn = changes.ends || current.some(({ signal }) => isMotion(signal));
    const verdict = goesOn ? "stray" : this.#verdict(receivedUs);
    if (verdict === "stepped") return [...frames, ...this.#restart(receivedUs)];
    if (verdict === "stray") frames.push(...this.#releaseAstray());

    // While stamps are astray, the source's idea of the time is too.
    const completeUs = state.astray || isAhead(changes.completeUs ?? Number.NaN) ? undefined : changes.completeUs;
    const present = this.#present.step({ ...changes, series: current, completeUs, ends: false });
    if (changes.ends) {
      const held = heldValues(state.present).filter(({ signal }) => !isMotion(signal));
      if (held.length > 0) state.heldAtLoss = held;
      present.push(...this.#present.step({ series: [], ends: true }));
    }
    if (state.present.provenUs !== provenUs) state.receivedUs = receivedUs;
    return [...frames, ...present.map((frame) => ({ frame, historical: false }))];
  }

  #stepPast({ series, completeUs, ends }: Changes): AlignedFrame[] {
    const startsOver = series.some(({ signal, timeUs }) => this.#past.isBehind(signal, timeUs[0]!));
    const frames = startsOver ? this.#past.step({ series: [], ends: true }) : [];
    const newestUs = Math.max(...series.map(({ timeUs }) => timeUs[timeUs.length - 1]!));
    const oldestUs = Math.min(...series.map(({ timeUs }) => timeUs[0]!));
    const unchanged = this.#state.heldAtLoss
      .filter(
        ({ signal, timeUs }) =>
          Number.isFinite(oldestUs) && timeUs[0]! < oldestUs && !this.#state.past.tracks[signal]?.values.length,
      )
      .filter(({ signal }) => !series.some((one) => one.signal === signal && one.timeUs[0] === oldestUs))
      .map((held) => ({ ...held, timeUs: [oldestUs] }));
    frames.push(
      ...this.#past.step({ series: [...unchanged, ...series], completeUs: completeUs ?? newestUs - SECOND_US, ends }),
    );
    return frames.map((frame) => ({ frame, historical: true }));
  }

  #holdAstray({ series, completeUs }: Changes, ahead: boolean, receivedUs: number): void {
    const stamp = { timeUs: Math.max(...series.map(({ timeUs }) => timeUs[timeUs.length - 1]!)), receivedUs };
    this.#state.astray ??= { ahead, first: stamp, last: stamp, count: 0, changes: [] };
    const { astray } = this.#state;
    const plain = series.map((one) => ({ ...one, timeUs: Array.from(one.timeUs), values: Array.from(one.values) }));
    astray.changes.push({ series: plain, completeUs });
    astray.count += plain.reduce((sum, { timeUs }) => sum + timeUs.length, 0);
    astray.last = stamp;
  }

  #verdict(receivedUs: number): "stepped" | "stray" | undefined {
    const { astray } = this.#state;
    if (!astray) return undefined;
    const stampedUs = astray.last.timeUs - astray.first.timeUs;
    const arrivedUs = astray.last.receivedUs - astray.first.receivedUs;
    const isPaced = arrivedUs >= PACED_RUN_US && stampedUs > 0.8 * arrivedUs && stampedUs < 1.25 * arrivedUs;
    if (astray.ahead ? astray.changes.length >= STRAYS_IN_A_STEP && stampedUs > SECOND_US : isPaced) return "stepped";
    const isOverdue = arrivedUs >= PACED_RUN_US || receivedUs - astray.first.receivedUs > LONGEST_DOUBT_US;
    return isOverdue || astray.count > MOST_BEHIND ? "stray" : undefined;
  }

  /** Old values may fill a gap. Those from the future are dropped. */
  #releaseAstray(): AlignedFrame[] {
    const { astray } = this.#state;
    this.#state.astray = undefined;
    return astray && !astray.ahead ? astray.changes.flatMap(({ series }) => this.#stepPast({ series })) : [];
  }

  /** The values that were held still hold, under the new clock. */
  #restart(receivedUs: number): AlignedFrame[] {
    const state = this.#state;
    const { changes } = state.astray!;
    const startUs = Math.min(...changes[0]!.series.map(({ timeUs }) => timeUs[0]!));
    const held = heldValues(state.present)
      .filter(({ signal }) => !changes[0]!.series.some((one) => one.signal === signal))
      .map((one) => ({ ...one, timeUs: [startUs] }));
    state.astray = undefined;
    state.receivedUs = receivedUs;
    this.#past.step({ series: [], ends: true });
    return [{ series: [], ends: true }, { series: held }, ...changes]
      .flatMap((one) => this.#present.step(one))
      .map((frame) => ({ frame, historical: false }));
  }
}

function heldValues({ tracks }: AlignerState): Series[] {
  return (Object.entries(tracks) as [Series["signal"], Track][])
    .filter(([, { values }]) => values.length > 0)
    .map(([signal, { timeUs, values }]) => ({ signal, timeUs: timeUs.slice(-1), values: values.slice(-1) }));
}

function select(series: Series[], keeps: (one: Series, timeUs: number) => boolean): Series[] {
  return series.flatMap((one) => {
    const { timeUs, values } = one;
    if (one.isBlock) return timeUs.length > 0 && keeps(one, timeUs[0]!) ? [one] : [];
    const kept = Array.from(timeUs, (_, at) => at).filter((at) => keeps(one, timeUs[at]!));
    return kept.length > 0
      ? [{ ...one, timeUs: kept.map((at) => timeUs[at]!), values: kept.map((at) => values[at]!) }]
      : [];
  });
}
