import { type AxisSpec, type SparkplugSourceSpec, signalUnit } from "@raceway/config";
import { wantedSignals } from "@raceway/telemetry";
import { duration } from "../text/quantities.ts";
import { joined, type Line } from "./lines.ts";

export function sparkplugDetails({ hostId, publishState, requestRebirth, deathDelay }: SparkplugSourceSpec): string[] {
  return [
    publishState ? `Sparkplug host ${hostId ?? "with an id of its own"}` : "Sparkplug listener without STATE",
    requestRebirth ? "requests rebirths" : "waits for each node's next birth (see requestRebirth)",
    `takes ${duration(deathDelay)} of silence for a rest`,
  ];
}

export function metricLines(axis: AxisSpec): Line[] {
  const { device = "", source, signals, sampling } = axis;
  const wanted = wantedSignals(axis);
  const described = wanted.map(({ signal, from }) => {
    const { unit, scale = 1, offset = 0, signed = true } = signals?.[signal] ?? {};
    const standard = signalUnit(axis, signal);
    const reading = standard && (unit ? `in ${unit}` : `in its engUnit, else ${standard}`);
    return joined([
      `${signal} from the metric ${from}`,
      reading,
      scale !== 1 && `× ${scale}`,
      offset !== 0 && `offset ${offset}`,
      !signed && "unsigned",
    ]);
  });
  return [
    `Sparkplug ${device.split("/").length > 2 ? "device" : "node"} ${device} on source ${source}`,
    ...(signals
      ? described
      : [
          `those of its metrics that are named ${wanted.map(({ from }) => from).join(", ")}, in their engUnit or the default unit`,
        ]),
    sampling.period
      ? "an array is a block of samples, and its time is the first one's"
      : "arrays are not read without samplePeriod",
  ];
}
