import { type AxisSpec, InputError } from "@raceway/config";
import type { Frame } from "@raceway/twin";
import { readTrace } from "./read-trace.ts";
import { probeFile } from "./text-file.ts";
import { typicalStep } from "./timeline.ts";
import type { ReadOptions, Trace } from "./trace.ts";

/**
 * Several recordings of one axis as one. Dated files are put in order of their first time. Undated ones are laid end
 * to end as given, one sample period apart, with the first sample on `startUs`.
 */
export async function readTraces(
  paths: string[],
  axis: AxisSpec,
  { startUs = 0, onProgress }: ReadOptions & { startUs?: number } = {},
): Promise<Trace> {
  if (paths.length === 0) throw new InputError("Name at least one trace file.");
  const traces: Trace[] = [];
  const sizes: number[] = [];
  for (const path of paths) sizes.push((await probeFile(path)).size);
  const progress = sharedProgress(sizes, onProgress);
  for (const [at, path] of paths.entries()) traces.push(await readTrace(path, axis, progress[at]));

  const withDates = paths.find((_, at) => traces[at]!.dated);
  const without = paths.find((_, at) => !traces[at]!.dated);
  if (withDates !== undefined && without !== undefined) {
    throw new InputError(
      `${withDates} has dates but ${without} has relative times, so they cannot be put in order. Read them separately.`,
    );
  }
  const dated = withDates !== undefined;
  return {
    dated,
    frames: { [Symbol.asyncIterator]: () => (dated ? inOrder(traces) : endToEnd(traces, axis, Math.round(startUs))) },
    get rejectedRows() {
      return traces.reduce((sum, trace) => sum + trace.rejectedRows, 0);
    },
    get warnings() {
      return traces.flatMap((trace) => trace.warnings);
    },
  };
}

/** Options for each file, which report on all of them together. */
function sharedProgress(sizes: number[], onProgress: ReadOptions["onProgress"]): ReadOptions[] {
  const totalBytes = sizes.reduce((sum, size) => sum + size, 0);
  let allBytes = 0;
  return sizes.map(() => {
    let ownBytes = 0;
    return {
      onProgress(readBytes) {
        allBytes += readBytes - ownBytes;
        ownBytes = readBytes;
        onProgress?.(allBytes, totalBytes);
      },
    };
  });
}

async function* inOrder(traces: Trace[]): AsyncGenerator<Frame> {
  const firstUs = new Map<Trace, number>();
  for (const trace of traces.length > 1 ? traces : []) {
    for await (const { timeUs } of trace.frames) {
      firstUs.set(trace, timeUs[0]!);
      break;
    }
  }
  for (const trace of traces.toSorted((a, b) => firstUs.get(a)! - firstUs.get(b)!)) yield* trace.frames;
}

async function* endToEnd(traces: Trace[], axis: AxisSpec, startUs: number): AsyncGenerator<Frame> {
  const statedUs = axis.sampling.period === undefined ? undefined : Math.round(axis.sampling.period * 1e6);
  let nextUs = startUs;
  // Stands until a file has two samples to tell the period from.
  let periodUs = 1e6;
  for (const trace of traces) {
    let shiftUs: number | undefined;
    let lastUs = nextUs;
    for await (const frame of trace.frames) {
      const { timeUs } = frame;
      shiftUs ??= nextUs - timeUs[0]!;
      for (let at = 0; at < timeUs.length; at++) {
        timeUs[at]! += shiftUs;
        lastUs = Math.max(lastUs, timeUs[at]!);
      }
      periodUs = statedUs ?? typicalStep(timeUs.subarray(-101)) ?? periodUs;
      yield frame;
    }
    nextUs = lastUs + periodUs;
  }
}
