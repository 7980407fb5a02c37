import type { AxisReport } from "@raceway/api";
import type { AxisSpec } from "@raceway/config";
import { readTraces } from "@raceway/telemetry";
import { analyzeFrames } from "@raceway/twin";

export async function analyzeTraces(axis: AxisSpec, paths: string[]): Promise<AxisReport> {
  const trace = await readTraces(paths, axis, { startUs: 0 });
  const report = await analyzeFrames(axis, trace.frames, { dated: trace.dated });
  report.samples.rejected += trace.rejectedRows;
  report.warnings.unshift(...trace.warnings);
  return report;
}
