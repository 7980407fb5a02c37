import { mixedDutyAxis } from "@raceway/simulators";
import type { Frame } from "@raceway/twin";

const SAMPLES = 900_000;
const PERIOD_US = 2000;

let duty: Frame | undefined;

/** Half an hour of a mill, with times from 0. That is long enough to fill the ledger's histograms as a real day does. */
export function millDuty(): Frame {
  if (duty) return duty;
  const { position, torque, temperature } = mixedDutyAxis({ samplePeriod: PERIOD_US / 1e6 }).next(SAMPLES);
  duty = {
    timeUs: Float64Array.from(position, (_, at) => at * PERIOD_US),
    columns: {
      position: Float64Array.from(position, (mm) => mm / 1000),
      torque: Float64Array.from(torque),
      temperature: Float64Array.from(temperature),
    },
  };
  return duty;
}
