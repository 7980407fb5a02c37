import { type AxisSpec, type SignalName, signalConversion } from "@raceway/config";
import { axisBlocks, type Block, type Samples, type SimulatedAxis } from "@raceway/simulators";
import type { Columns } from "@raceway/twin";
import { messageWriter, signalsRead } from "./fields.ts";

/** What a simulated axis measures, in the monitor's terms. */
export function sensorsOf(axis: AxisSpec): SignalName[] {
  // Without the inertia, the monitor could not turn a torque into the right force.
  if (!axis.signals) return ["position", "speed", axis.drive.inertia === undefined ? "force" : "torque", "temperature"];
  return signalsRead(axis)
    .map((name) => signalConversion(axis, name).signal)
    .filter((name) => name !== "current" || axis.drive.torqueConstant !== undefined);
}

/** A simulator's samples as a frame's columns: only those that the axis has, in SI units. */
export function sensorColumns(axis: AxisSpec, samples: Samples): Columns {
  const sources: Record<SignalName, [values: number[], perSiUnit: number]> = {
    position: [samples.position, 1000],
    speed: [samples.speed, 1000],
    force: [samples.force, 1],
    torque: [samples.torque, 1],
    current: [samples.torque, axis.drive.torqueConstant ?? Number.NaN],
    temperature: [samples.temperature, 1],
  };
  const columns: Columns = {};
  for (const name of sensorsOf(axis)) {
    const [values, perSiUnit] = sources[name];
    // A current in % arrives here as a torque.
    const signal = axis.signals?.[name] ?? (name === "torque" ? axis.signals?.current : undefined);
    const unsigned = signal?.signed === false;
    columns[name] = new Float64Array(values).map((value) => (unsigned ? Math.abs(value) : value) / perSiUnit);
  }
  return columns;
}

/** A simulator's messages, as the configured axis expects them. */
export function sensorBlocks(
  axis: AxisSpec,
  simulated: SimulatedAxis,
  plan: { startMs: number; samples?: number; blockSize?: number },
): Iterable<Block> {
  const write = messageWriter(axis);
  return axisBlocks(simulated, {
    ...plan,
    encode: (samples, timeMs, periodMs) =>
      write({ timeUs: Math.round(timeMs * 1000), periodUs: periodMs * 1000, columns: sensorColumns(axis, samples) }),
  });
}
