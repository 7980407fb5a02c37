import { basename } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { ImportSummary } from "@raceway/api";
import { InputError, reasonOf } from "@raceway/config";
import { StoreError } from "@raceway/store";
import type { ReadOptions } from "@raceway/telemetry/recordings";
import { type AxisTwin, type Frame, ImportDraft } from "@raceway/twin";

/** A few milliseconds of work. Live data has its turn between two slices. */
const SLICE_SAMPLES = 1000;

export interface Recordings {
  /** `name` is the user's, and is only ever shown. */
  files: { path: string; name: string }[];
  startUs?: number;
}

export interface Watching extends ReadOptions {
  signal?: AbortSignal;
}

export interface Reading {
  draft: ImportDraft;
  summary: ImportSummary;
}

export class StartNeeded extends InputError {}

/** Changes nothing. */
export async function readRecordings(
  twin: AxisTwin,
  { files, startUs }: Recordings,
  nowUs: number,
  { signal, onProgress }: Watching = {},
): Promise<Reading> {
  const named = (text: string): string => withNames(text, files);
  try {
    const paths = files.map(({ path }) => path);
    const { readTraces } = await import("@raceway/telemetry/recordings");
    const trace = await readTraces(paths, twin.axis, { startUs, onProgress });
    const subject = files.length === 1 ? `${paths[0]} has` : "These files have";
    if (!trace.dated && startUs === undefined) {
      throw new StartNeeded(`${subject} relative times, so the date and time of the first sample are needed.`);
    }
    if (trace.dated && startUs !== undefined) {
      throw new InputError(
        `${subject} dates, so leave the start out. If they are in another time zone, set signals.time.timeZone.`,
      );
    }
    const draft = new ImportDraft(twin, nowUs);
    for await (const frame of trace.frames) {
      for (let from = 0; from < frame.timeUs.length; from += SLICE_SAMPLES) {
        signal?.throwIfAborted();
        draft.add(sliceOf(frame, from, from + SLICE_SAMPLES));
        await nextTurn();
      }
    }
    const warnings = trace.warnings.map(({ code, message }) => ({ code, message: named(message) }));
    const names = files.map(({ name }) => name);
    return { draft, summary: draft.finish({ names, rejectedRows: trace.rejectedRows, warnings }) };
  } catch (error) {
    if (signal?.aborted || error instanceof StoreError) throw error;
    const Kind = error instanceof StartNeeded ? StartNeeded : error instanceof InputError ? InputError : Error;
    throw new Kind(named(reasonOf(error)), { cause: error });
  }
}

function sliceOf(frame: Frame, from: number, to: number): Frame {
  const columns = Object.entries(frame.columns).map(([name, column]) => [name, column.subarray(from, to)]);
  return {
    ...frame,
    timeUs: frame.timeUs.subarray(from, to),
    filled: frame.filled?.subarray(from, to),
    columns: Object.fromEntries(columns),
  };
}

/** Copies lie under random names of one length, which the reader's messages would show. */
function withNames(text: string, files: Recordings["files"]): string {
  return files
    .filter(({ path, name }) => path !== name)
    .reduce((named, { path, name }) => named.replaceAll(path, () => name).replaceAll(basename(path), () => name), text);
}
