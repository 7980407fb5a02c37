import type { AxisSpec } from "@raceway/config";
import type { Frame } from "@raceway/twin";
import { isMotion } from "../../signals.ts";
import { Samples } from "./samples.ts";
import type { Chosen } from "./selection.ts";

/** Without `maxGap`: a log that says nothing at all for longer may have been switched off. */
const LONGEST_SILENCE_S = 60;
const SHORTEST_REST_STEP_US = 10_000;
const FRAME_ROWS = 4096;

/** The stretches of time in which a log of changes shows that it was running. */
export class Presence {
  readonly #silenceUs: number;
  /** Each a start, with its end for a value. */
  readonly #spans = new Samples();

  constructor({ sampling }: AxisSpec) {
    this.#silenceUs = (sampling.maxGap ?? LONGEST_SILENCE_S) * 1e6;
  }

  get held(): number {
    return this.#spans.length;
  }

  note(timeUs: number): void {
    const { timeUs: starts, values: ends, end } = this.#spans;
    const follows = timeUs >= starts[end - 1]! && timeUs <= ends[end - 1]! + this.#silenceUs;
    if (follows) ends[end - 1] = Math.max(ends[end - 1]!, timeUs);
    else this.#spans.push(timeUs, timeUs);
  }

  *spans(): Generator<[fromUs: number, toUs: number]> {
    const spans = this.#spans;
    spans.sort();
    while (spans.length > 0) {
      const fromUs = spans.nextUs;
      let toUs = spans.shift();
      while (spans.nextUs <= toUs + this.#silenceUs) toUs = Math.max(toUs, spans.shift());
      yield [fromUs, toUs];
    }
  }
}

/** Frames of channels that are written only when they change. A rest gets rows, as if it had been sampled. */
export function* changeFrames(axis: AxisSpec, chosen: Chosen[], presence: Presence): Generator<Frame> {
  const leader = chosen.filter(({ signal }) => isMotion(signal)).sort((a, b) => b.numbers - a.numbers)[0]!.samples;
  const { period } = axis.sampling;
  const pollUs = Math.max(SHORTEST_REST_STEP_US, period === undefined ? pollingStep(leader) : Math.round(period * 1e6));
  const held = chosen.map(() => Number.NaN);
  let rows: number[][] = [];
  for (const [timeUs, isRest] of rowTimes(leader, presence, pollUs)) {
    for (const [at, { samples }] of chosen.entries()) {
      // The items of one poll may be stamped a moment apart.
      const untilUs = samples === leader ? timeUs : timeUs + pollUs / 10;
      while (samples.nextUs <= untilUs) held[at] = samples.shift();
    }
    if (!chosen.some(({ signal }, at) => isMotion(signal) && !Number.isNaN(held[at]))) continue;
    if (rows.push([timeUs, Number(isRest), ...held]) < FRAME_ROWS) continue;
    yield frameOf(rows, chosen);
    rows = [];
  }
  if (rows.length > 0) yield frameOf(rows, chosen);
}

/** Rests make many steps long, so the period is among the shorter ones. */
function pollingStep({ timeUs, end }: Samples): number {
  const steps = timeUs.subarray(1, end).map((us, at) => us - timeUs[at]!);
  const sorted = steps.filter((step) => step > 0).sort();
  return sorted[sorted.length >> 2] ?? 1e6;
}

/** A rest's rows are counted back from the change that ends it: the move took one poll, not the whole rest. */
function* rowTimes(leader: Samples, presence: Presence, pollUs: number): Generator<[number, boolean]> {
  const changes = leader.timeUs.subarray(0, leader.end);
  let next = 0;
  let lastUs = Number.NEGATIVE_INFINITY;
  for (const [fromUs, toUs] of presence.spans()) {
    while (lastUs < toUs) {
      while (changes[next]! <= lastUs) next++;
      const isChange = changes[next]! <= toUs;
      const targetUs = isChange ? changes[next]! : toUs;
      const restUs = targetUs - Math.max(fromUs, lastUs + pollUs / 2);
      for (let polls = Math.floor(restUs / pollUs); polls > 0; polls--) yield [targetUs - polls * pollUs, true];
      if (isChange || restUs >= 0) yield [targetUs, !isChange];
      lastUs = targetUs;
    }
  }
}

function frameOf(rows: number[][], chosen: Chosen[]): Frame {
  const column = (at: number): Float64Array => Float64Array.from(rows, (row) => row[at]!);
  const columns = Object.fromEntries(chosen.map(({ signal }, at) => [signal, column(at + 2)]));
  return { timeUs: column(0), filled: Uint8Array.from(column(1)), columns };
}
