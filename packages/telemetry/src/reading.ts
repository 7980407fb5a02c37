import type { AxisSpec } from "@raceway/config";
import { wantedSignals } from "./signals.ts";

/** The same for two axes that a source reads alike. A new name, rating or threshold is no reason to reconnect. */
export function readingOf(axis: AxisSpec): string {
  const { id, source, topic, format, where, metadataTopic, device, signals, sampling, screwSpline, drive } = axis;
  const parts = [axis.screw?.lead, screwSpline, wantedSignals(axis)];
  const motor = [drive.ratio, drive.ratedTorque, drive.torqueConstant];
  return JSON.stringify([id, source, topic, format, where, metadataTopic, device, signals, sampling, parts, motor]);
}
