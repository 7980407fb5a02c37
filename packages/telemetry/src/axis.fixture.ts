import type { AxisSpec, SignalSpec } from "@raceway/config";

type Signals = Partial<Record<keyof NonNullable<AxisSpec["signals"]>, Partial<SignalSpec>>>;

interface Choices {
  id?: string;
  topic?: string;
  signals?: Signals;
  period?: number;
  maxGap?: number;
}

/** An axis with a 10 mm lead, driven directly by a motor rated at 8 N·m. */
export function axisWith({ id = "x", topic = `raceway/${id}/telemetry`, signals, period, maxGap }: Choices = {}) {
  const levels = { warning: 0.8, alarm: 1 };
  const axis: AxisSpec = {
    id,
    name: id,
    topic,
    reliability: 0.9,
    screw: {
      dynamicRating: 30_000,
      lead: 0.01,
      preload: 0,
      loadFactor: 1,
      method: "iso3408",
      limits: { staticSafety: 2 },
      lubrication: { type: "grease", severeFactor: 1, refillEstimated: false },
    },
    drive: { ratio: 1, frictionTorque: 0, viscousFriction: 0, efficiency: 0.9, backEfficiency: 0.8, ratedTorque: 8 },
    load: { incline: 0, friction: 0, resistance: 0 },
    sampling: { period, maxGap, positionDeadband: 1e-5, plausibleSpeed: 5 },
    thresholds: { speed: levels, life: levels, relubrication: levels, temperature: levels, speedDelay: 0 },
    warnings: [],
  };
  if (signals) {
    const specs = Object.entries(signals).map(([from, spec]) => [
      from,
      { from, scale: 1, offset: 0, signed: true, ...spec },
    ]);
    axis.signals = Object.fromEntries(specs);
  }
  return axis;
}

/** To twelve digits, so that 412.5 mm equals 0.4125 m. */
export function rounded(values: Iterable<number> = []) {
  return Array.from(values, (value) => Number(value.toPrecision(12)));
}
