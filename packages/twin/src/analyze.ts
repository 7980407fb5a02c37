import type { AxisReport } from "@raceway/api";
import type { AxisSpec } from "@raceway/config";
import { concat, from, lastValueFrom, map, of } from "rxjs";
import { AxisTwin } from "./axis-twin.ts";
import type { Frame } from "./frame.ts";
import type { AxisInput } from "./input.ts";
import { countInto } from "./pipeline.ts";

/** Runs a recording through a twin of its own, which stores nothing. */
export async function twinOfRecording(
  axis: AxisSpec,
  frames: Iterable<Frame> | AsyncIterable<Frame>,
): Promise<AxisTwin> {
  const twin = new AxisTwin(axis, 0);
  const inputs = concat(
    from(frames).pipe(map((frame): AxisInput => ({ type: "frame", frame }))),
    of<AxisInput>({ type: "end" }),
  );
  await lastValueFrom(inputs.pipe(countInto(twin)), { defaultValue: undefined });
  return twin;
}

/** One axis's report from a recording. With `dated: false` its times are relative, and the report gives no dates. */
export async function analyzeFrames(
  axis: AxisSpec,
  frames: Iterable<Frame> | AsyncIterable<Frame>,
  { dated = true }: { dated?: boolean } = {},
): Promise<AxisReport> {
  return (await twinOfRecording(axis, frames)).reportRecording(dated);
}
