import type { AxisReport } from "@raceway/api";
import type { AxisSpec } from "@raceway/config";
import { toRpm } from "@raceway/mechanics";
import { angularSpeedAt } from "../motion/rotations.ts";
import type { Window } from "../motion/window.ts";
import { isoTime } from "../time.ts";
import type { LeadingSpeed } from "./speed-report.ts";
import { knownOrNull } from "./trend.ts";

/** `temperature` is the newest that came, also if it came by itself. */
export function latestOf(
  axis: AxisSpec,
  { window, receivedUs, temperature }: { window: Window; receivedUs: number; temperature: number | undefined },
  { rotation, limit }: LeadingSpeed,
): AxisReport["latest"] {
  const row = window.length - 1;
  return {
    receivedAt: isoTime(receivedUs),
    positionMm: knownOrNull(1000 * window.position[row]!),
    speedRpm: knownOrNull(toRpm(angularSpeedAt(axis, rotation, window, row))),
    speedMmPerS: knownOrNull(1000 * window.speed[row]!),
    permissibleRpm: knownOrNull(limit && toRpm(limit.permissible(window.extension[row]!, window.mass[row]!))),
    forceN: knownOrNull((axis.screw ? window.force : window.splineLoad)[row]),
    temperatureC: knownOrNull(temperature),
  };
}
