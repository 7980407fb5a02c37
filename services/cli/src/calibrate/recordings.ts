import { type AxisSpec, InputError } from "@raceway/config";
import { readTraces, type Trace } from "@raceway/telemetry/recordings";
import { type Calibration, CalibrationRefusal, calibrate } from "@raceway/twin";
import { progressBar } from "../text/progress.ts";

export async function calibrateTraces(axis: AxisSpec, paths: string[]): Promise<Calibration> {
  const bar = progressBar("Reading");
  try {
    return await calibrateTrace(axis, paths, await readTraces(paths, axis, { startUs: 0, onProgress: bar.onProgress }));
  } finally {
    bar.done();
  }
}

async function calibrateTrace(axis: AxisSpec, paths: string[], trace: Trace): Promise<Calibration> {
  try {
    const calibration = await calibrate(axis, trace.frames);
    calibration.warnings.unshift(...trace.warnings);
    return calibration;
  } catch (error) {
    if (!(error instanceof CalibrationRefusal)) throw error;
    const notes = trace.warnings.map(({ message }) => `\nNote: ${message}`).join("");
    throw new InputError(`${axis.id} cannot be calibrated from ${paths.join(", ")}: ${error.message}${notes}`);
  }
}
