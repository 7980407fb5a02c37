import { type AxisSpec, type SignalName, signalConversion } from "@raceway/config";
import { axisBlocks, type Block, type Scan, type Simulator, wrapped } from "@raceway/simulators";
import type { Columns } from "@raceway/twin";
import { scanWriter, signalsRead } from "./fields.ts";

/** In each signal's default unit. */
export type Readings = Partial<Record<SignalName, number[]>>;

const PER_SI_UNIT: Partial<Record<SignalName, number>> = {
  position: 1000,
  speed: 1000,
  splineSpeed: 30 / Math.PI,
  screwNutSpeed: 30 / Math.PI,
  splineAngle: 180 / Math.PI,
};

/** What a simulated axis measures, in the monitor's terms. */
export function sensorsOf(axis: AxisSpec): SignalName[] {
  if (!axis.signals) return usualSensors(axis);
  return signalsRead(axis)
    .map((name) => signalConversion(axis, name).signal)
    .filter((name) => name !== "current" || axis.drive.torqueConstant !== undefined);
}

/** A load is sent as measured where the configuration lacks what the monitor would need to work it out. */
function usualSensors({ screw, spline, screwSpline, splineBearing, drive, load }: AxisSpec): SignalName[] {
  const sensors: SignalName[] = ["position", "speed", "temperature"];
  if (screw) sensors.push(drive.inertia === undefined ? "force" : "torque");
  if (!spline) return sensors;
  if (splineBearing || screwSpline) sensors.push("splineSpeed");
  if (screwSpline) sensors.push("screwNutSpeed");
  const leverKnown = (load.overhang ?? spline.spanAtZero) !== undefined;
  if (load.mass === undefined || !leverKnown) return [...sensors, "mass", "radialForce", "moment", "splineTorque"];
  return screwSpline ? [...sensors, "mass", "lateralAcceleration"] : [...sensors, "mass"];
}

/** A simulator's samples as a frame's columns: only those that the axis has, in SI units. */
export function sensorColumns(axis: AxisSpec, samples: Readings): Columns {
  const columns: Columns = {};
  for (const name of sensorsOf(axis)) {
    const values =
      name === "lubricated" ? samples.position?.map(() => 0) : samples[name === "current" ? "torque" : name];
    if (!values) continue;
    const perSiUnit = name === "current" ? (axis.drive.torqueConstant ?? Number.NaN) : (PER_SI_UNIT[name] ?? 1);
    // A current in % arrives here as a torque.
    const signal = axis.signals?.[name] ?? (name === "torque" ? axis.signals?.current : undefined);
    const { signed = true, wrapsAt, clipsAt = Infinity } = signal ?? {};
    columns[name] = new Float64Array(values).map((value) => {
      const reading = Math.max(-clipsAt, Math.min(clipsAt, (signed ? value : Math.abs(value)) / perSiUnit));
      return wrapsAt ? wrapped(reading, wrapsAt) : reading;
    });
  }
  return columns;
}

/** A simulator's scans, as the configured axis expects them. */
export function sensorBlocks(
  axis: AxisSpec,
  simulated: Simulator<Readings>,
  plan: { startMs: number; samples?: number; blockSize?: number },
): Iterable<Block<Scan>> {
  const write = scanWriter(axis);
  return axisBlocks(simulated, {
    ...plan,
    encode: (samples, timeMs, periodMs) =>
      write({ timeUs: Math.round(timeMs * 1000), periodUs: periodMs * 1000, columns: sensorColumns(axis, samples) }),
  });
}
