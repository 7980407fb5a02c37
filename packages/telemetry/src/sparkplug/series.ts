import { type SignalName, toSi } from "@raceway/config";
import { doubles, SECOND_US, type Series } from "@raceway/twin";
import { MAX_BLOCK_SAMPLES } from "../mqtt/limits.ts";
import type { Binding } from "./bindings.ts";
import type { Reading } from "./birth.ts";
import { hasValue, metricValue } from "./datatypes.ts";

/** One value of a signal, or one block, in SI. */
export interface Sample {
  /** Of a block's first value. */
  timeUs: number;
  /** NaN where there is a problem, which continues a sentence that starts with the metric's name. */
  value: number | Float64Array;
  problem?: string;
}

const UNTIMED =
  "comes several times in one payload without timestamps, so only its last value counts. Add samplePeriod";
const NO_PERIOD = "is an array, and the time between its samples is not known. Add samplePeriod to the axis";

/** Oldest first. `period` is the axis's `samplePeriod`. */
export function samplesOf(
  binding: Binding,
  readings: Reading[],
  payloadUs: number,
  period: number | undefined,
): Sample[] {
  const periodUs = (period ?? 0) * SECOND_US;
  const samples: Sample[] = [];
  // The payload's time is when it was sent, so values without a time of their own lead up to it.
  let untimedUs = payloadUs;
  let untimed = 0;
  for (let at = readings.length - 1; at >= 0; at--) {
    const reading = readings[at]!;
    if (!reading.flaw && !hasValue(reading.metric)) continue;
    const sample = sampleOf(binding, reading, reading.timeUs ?? untimedUs, period);
    if (reading.timeUs === undefined) {
      const count = typeof sample.value === "number" ? 1 : sample.value.length;
      sample.timeUs = Math.round(untimedUs - (count - 1) * periodUs);
      untimedUs -= count * periodUs;
      if (untimed++ === 1 && !period) samples.find(({ timeUs }) => timeUs === payloadUs)!.problem ??= UNTIMED;
    }
    if (typeof sample.value === "number" || sample.value.length > 0) samples.push(sample);
  }
  if (samples.length < 2) return samples;
  // Of those with one time, the last to be sent stays.
  return samples.sort((a, b) => a.timeUs - b.timeUs).filter(({ timeUs }, at) => timeUs !== samples[at - 1]?.timeUs);
}

function sampleOf(binding: Binding, { metric, declared, flaw }: Reading, timeUs: number, period?: number): Sample {
  const bad = (problem: string): Sample => ({ timeUs, value: Number.NaN, problem });
  const raw = flaw ? { problem: flaw } : metricValue(metric, declared.datatype);
  if (typeof raw === "number") {
    const value = toSi(binding, raw);
    if (Number.isFinite(value)) return { timeUs, value, problem: undefined };
    return bad(Number.isFinite(raw) ? "is out of range. Check its signal's bits and scale" : `is ${raw}`);
  }
  if (!(raw instanceof Float64Array)) return bad(raw.problem);
  if (!period) return bad(NO_PERIOD);
  if (raw.length > MAX_BLOCK_SAMPLES)
    return bad(`has ${raw.length} samples, and a block may have ${MAX_BLOCK_SAMPLES}`);
  const problem = convertAll(binding, raw) ? undefined : "has samples that are no numbers, or out of range";
  return { timeUs, value: raw, problem };
}

/** In place, with NaN for what is no number. Tells whether all were good. */
function convertAll(binding: Binding, values: Float64Array): boolean {
  let areGood = true;
  for (let at = 0; at < values.length; at++) {
    const value = toSi(binding, values[at]!);
    const isGood = Number.isFinite(value);
    values[at] = isGood ? value : Number.NaN;
    areGood &&= isGood;
  }
  return areGood;
}

/** Each block is a series, and so is each run of single values. */
export function seriesOf(signal: SignalName, samples: Sample[], period = 0): Series[] {
  const periodUs = period * SECOND_US;
  const series: Series[] = [];
  let run: { signal: SignalName; timeUs: number[]; values: number[] } | undefined;
  for (const { timeUs: startUs, value } of samples) {
    if (typeof value === "number") {
      if (!run) {
        run = { signal, timeUs: [], values: [] };
        series.push(run);
      }
      run.timeUs.push(startUs);
      run.values.push(value);
    } else {
      const timeUs = doubles(value.length);
      for (let at = 0; at < timeUs.length; at++) timeUs[at] = startUs + Math.round(at * periodUs);
      series.push({ signal, timeUs, values: value, periodUs, isBlock: true });
      run = undefined;
    }
  }
  return series;
}
