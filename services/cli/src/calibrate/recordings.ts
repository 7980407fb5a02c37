import { type AxisSpec, InputError } from "@raceway/config";
import { readTraces } from "@raceway/telemetry";
import { type Calibration, CalibrationRefusal, calibrate } from "@raceway/twin";

export async function calibrateTraces(axis: AxisSpec, paths: string[]): Promise<Calibration> {
  const trace = await readTraces(paths, axis, { startUs: 0 });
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
