import { onTestFinished } from "vitest";
import { type InfluxdOptions, launchInfluxd } from "./influxd-process.ts";

// Scripts cannot load vitest, and take these from there.
export * from "./influxd-process.ts";

/** influxd until the running test ends. */
export async function startInfluxd(options?: InfluxdOptions) {
  const influxd = await launchInfluxd(options);
  onTestFinished(influxd.remove);
  return influxd;
}
