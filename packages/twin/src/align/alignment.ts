import type { AxisSpec } from "@raceway/config";
import type { Frame } from "../frame.ts";
import { DAY_US, SECOND_US } from "../time.ts";
import { Aligner, type AlignerState, isMotion, newAlignerState } from "./aligner.ts";
import { type Astray, hasStepped, holdAstray } from "./astray.ts";
import type { Changes, Series } from "./changes.ts";
import type { Track } from "./track.ts";

/** A stamp this much further ahead than the time that has passed is a stray, until more follow it. */
const FURTHER_LEAD_US = 60 * SECOND_US;
/** No source's proofs lag by this much. */
const LONGEST_LAG_US = 300 * SECOND_US;
/** History may come one signal after another, so it is aligned only when no more has come for this long. */
const HISTORY_PAUSE_US = 2 * SECOND_US;
/** History has no proofs. A silence within one run of it is a rest, up to this length. */
const LONGEST_FORWARDED_REST_US = 600 * SECOND_US;
const THE_END: Changes = { series: [], ends: true };

export interface AlignmentState {
  present: AlignerState;
  past: AlignerState;
  /** When each of the two last advanced. */
  receivedUs: number;
  pastReceivedUs: number;
  /** The loads that held when the link was last lost. History of the outage leaves out those that did not change. */
  heldAtLoss: Series[];
  astray?: Astray;
  steppedAtUs?: number;
}

export interface AlignedFrame {
  frame: Frame;
  historical: boolean;
  /** On the first frame after a clock step: when its first values arrived. */
  steppedAtUs?: number;
}

export function newAlignmentState(): AlignmentState {
  const never = Number.NaN;
  return {
    present: newAlignerState(),
    past: newAlignerState(),
    receivedUs: never,
    pastReceivedUs: never,
    heldAtLoss: [],
  };
}

/**
 * Keeps old values apart from new ones. Redelivered and forwarded values are aligned among themselves, and may only fill
 * gaps. When they turn out to come from a clock that stepped, they become the present, and the timeline is told of the step.
 */
export class Alignment {
  readonly #state: AlignmentState;
  readonly #present: Aligner;
  readonly #past: Aligner;

  constructor(state: AlignmentState, axis: AxisSpec) {
    this.#state = state;
    this.#present = new Aligner(state.present, axis);
    this.#past = new Aligner(state.past, axis, LONGEST_FORWARDED_REST_US);
    state.heldAtLoss = state.heldAtLoss.filter(({ signal }) => !axis.signals || axis.signals[signal]);
  }

  step(changes: Changes, receivedUs: number): AlignedFrame[] {
    const frames = this.hasWaitingHistory(receivedUs) ? this.#endPast() : [];
    const more = changes.historical ? this.#stepPast(changes.series, receivedUs) : this.#sort(changes, receivedUs);
    // History's own proof is kept for its end, since the other signals' values may be still to come.
    const { past } = this.#state;
    if (changes.historical && changes.completeUs! > past.provenUs) past.provenUs = changes.completeUs!;
    return [...frames, ...more, ...(changes.historical && changes.ends ? this.#endPast() : [])];
  }

  /** Any further step would align it. */
  hasWaitingHistory(nowUs: number): boolean {
    return Math.abs(nowUs - this.#state.pastReceivedUs) >= HISTORY_PAUSE_US;
  }

  #sort(changes: Changes, receivedUs: number): AlignedFrame[] {
    const state = this.#state;
    const { provenUs, doneUs } = state.present;
    const { completeUs = Number.NaN } = changes;
    const horizonUs = Math.max(provenUs + receivedUs - state.receivedUs, receivedUs) + FURTHER_LEAD_US;
    const isAhead = (timeUs: number): boolean => timeUs > (Number.isNaN(provenUs) ? receivedUs + DAY_US : horizonUs);
    const isOld = ({ signal, isBlock }: Series, timeUs: number): boolean =>
      !isBlock && (this.#present.isBehind(signal, timeUs) || (isMotion(signal) && timeUs < doneUs - SECOND_US));

    const future = select(changes.series, (_, timeUs) => isAhead(timeUs));
    const current = select(changes.series, (one, timeUs) => !isAhead(timeUs) && !isOld(one, timeUs));
    const ahead = future.length > 0 || isAhead(completeUs);
    const strays = ahead ? future : select(changes.series, isOld);
    const isProofAstray = isAhead(completeUs) || completeUs < provenUs - LONGEST_LAG_US;
    const frames: AlignedFrame[] = [];
    if (strays.length > 0 || isProofAstray) {
      if (state.astray?.ahead !== ahead) frames.push(...this.#releaseAstray(receivedUs));
      state.astray ??= { ahead, count: 0, changes: [] };
      holdAstray(state.astray, { series: strays, completeUs: isProofAstray ? completeUs : undefined }, receivedUs);
    }

    const goesOn = changes.ends || current.some(({ signal }) => isMotion(signal)) || (!ahead && completeUs > provenUs);
    // On a slow link a repeat can keep pace with the clock too, but it ends where the motion had got to.
    const isRepeat = ({ series }: Changes): boolean =>
      series.some((one) => isMotion(one.signal) && this.#present.repeatsNewest(one));
    const stepped =
      state.astray && !(goesOn && state.astray.changes.some(isRepeat)) && hasStepped(state.astray, goesOn);
    if (stepped) frames.push(...this.#restart());
    else if (stepped === false) frames.push(...this.#releaseAstray(receivedUs));

    const proof = isAhead(completeUs) && !stepped ? undefined : changes.completeUs;
    const present = this.#present.step({ series: current, completeUs: proof, followsLoss: changes.followsLoss });
    if (state.present.provenUs !== provenUs) state.receivedUs = receivedUs;
    if (changes.ends) {
      const held = heldValues(state.present).filter(({ signal }) => !isMotion(signal));
      if (held.length > 0) state.heldAtLoss = held;
      present.push(...this.#present.step(THE_END));
    }
    return [...frames, ...this.#presentFrames(present)];
  }

  #stepPast(series: Series[], receivedUs: number): AlignedFrame[] {
    const state = this.#state;
    const oldestUs = Math.min(...series.map(({ timeUs }) => timeUs[0] ?? Number.POSITIVE_INFINITY));
    if (!Number.isFinite(oldestUs)) return [];
    const frames = series.some(({ signal, timeUs }) => this.#past.isBehind(signal, timeUs[0]!)) ? this.#endPast() : [];
    for (const { signal, timeUs, values } of state.heldAtLoss) {
      if (timeUs[0]! < oldestUs) this.#past.assume(signal, timeUs[0]!, values[0]!);
    }
    state.pastReceivedUs = receivedUs;
    return [...frames, ...marked(this.#past.step({ series }), true)];
  }

  #endPast(): AlignedFrame[] {
    const { present, past } = this.#state;
    this.#state.pastReceivedUs = Number.NaN;
    // The first copy of a repeat may still wait for its proof. It has the loads, so it must be counted first.
    const overlaps = past.provenUs >= present.provenSinceUs && past.provenUs <= present.provenUs;
    const first = overlaps ? this.#present.step({ series: [], completeUs: past.provenUs }) : [];
    return [...this.#presentFrames(first), ...marked(this.#past.step(THE_END), true)];
  }

  /** Old values may fill a gap. Those from the future are dropped. */
  #releaseAstray(receivedUs: number): AlignedFrame[] {
    const { astray } = this.#state;
    this.#state.astray = undefined;
    return astray && !astray.ahead ? astray.changes.flatMap(({ series }) => this.#stepPast(series, receivedUs)) : [];
  }

  /** The values that were held still hold, under the new clock. */
  #restart(): AlignedFrame[] {
    const state = this.#state;
    const { changes, values, proofs } = state.astray!;
    const { series, completeUs = Number.POSITIVE_INFINITY } = changes[0]!;
    const startUs = Math.min(completeUs, ...series.map(({ timeUs }) => timeUs[0]!));
    const held = heldValues(state.present)
      .filter(({ signal }) => !series.some((one) => one.signal === signal))
      .map((one) => ({ ...one, timeUs: [startUs] }));
    const before = marked(this.#present.step(THE_END), false);
    state.steppedAtUs = Math.min(...[values, proofs].map((pace) => pace?.firstReceivedUs ?? Number.POSITIVE_INFINITY));
    state.astray = undefined;
    return [
      ...before,
      ...this.#presentFrames([{ series: held }, ...changes].flatMap((one) => this.#present.step(one))),
    ];
  }

  #presentFrames(frames: Frame[]): AlignedFrame[] {
    const aligned = marked(frames, false);
    if (aligned[0]) [aligned[0].steppedAtUs, this.#state.steppedAtUs] = [this.#state.steppedAtUs, undefined];
    return aligned;
  }
}

function marked(frames: Frame[], historical: boolean): AlignedFrame[] {
  return frames.map((frame) => ({ frame, historical }));
}

function heldValues({ tracks }: AlignerState): Series[] {
  return (Object.entries(tracks) as [Series["signal"], Track][])
    .filter(([, { values }]) => values.length > 0)
    .map(([signal, { timeUs, values, statedPeriodUs }]) => ({
      signal,
      timeUs: timeUs.slice(-1),
      values: values.slice(-1),
      periodUs: statedPeriodUs,
    }));
}

function select(series: Series[], keeps: (one: Series, timeUs: number) => boolean): Series[] {
  const selected: Series[] = [];
  for (const one of series) {
    const { timeUs, values } = one;
    // A block is kept or left whole.
    const judged = one.isBlock ? Math.min(1, timeUs.length) : timeUs.length;
    const kept: number[] = [];
    for (let at = 0; at < judged; at++) if (keeps(one, timeUs[at]!)) kept.push(at);
    if (kept.length === 0) continue;
    if (kept.length === judged) selected.push(one);
    else selected.push({ ...one, timeUs: kept.map((at) => timeUs[at]!), values: kept.map((at) => values[at]!) });
  }
  return selected;
}
