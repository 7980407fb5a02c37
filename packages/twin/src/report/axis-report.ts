import type { Alarm, AxisReport } from "@raceway/api";
import type { AxisSpec } from "@raceway/config";
import { toRpm } from "@raceway/mechanics";
import { screwRpm } from "../components/screw.ts";
import { sumOf } from "../ledger/tally.ts";
import type { Standing } from "./standing.ts";
import { warningsOf } from "./warnings.ts";

export function axisReport(
  standing: Standing,
  { components, alarms, latest }: Pick<AxisReport, "components" | "latest"> & { alarms: Alarm[] },
): AxisReport {
  const { axis, usage, gapSeconds, periodUs } = standing;
  const observedSeconds = sumOf(usage, "observed");
  return {
    axis: axis.id,
    name: axis.name,
    machine: axis.machine ?? null,
    reliability: axis.reliability,
    observedSeconds,
    movingSeconds: sumOf(usage, "moving"),
    gapSeconds,
    coverage: observedSeconds > 0 ? observedSeconds / (observedSeconds + gapSeconds) : null,
    travelKm: sumOf(usage, "travel") / 1000,
    simulatedKm: sumOf(standing.simulated, "travel") / 1000,
    samples: {
      accepted: sumOf(usage, "accepted"),
      duplicate: sumOf(usage, "duplicate"),
      rejected: sumOf(usage, "rejected"),
    },
    jumps: sumOf(usage, "jumps"),
    samplePeriodMs: periodUs ? periodUs / 1000 : null,
    loadSource: standing.loadSource ?? null,
    components,
    speed: speedReport(axis, usage.maxima.speed),
    temperature: {
      peakC: usage.maxima.temperature ?? null,
      warningC: axis.thresholds.temperature.warning,
      alarmC: axis.thresholds.temperature.alarm,
    },
    design: { lifeRatio: null },
    latest,
    source: null,
    alarms,
    warnings: warningsOf(standing),
  };
}

function speedReport({ screw, thresholds }: AxisSpec, peakSpeed: number | undefined): AxisReport["speed"] {
  const { criticalSpeed = Number.POSITIVE_INFINITY, nutSpeed = Number.POSITIVE_INFINITY } = screw.limits;
  const peakRpm = peakSpeed === undefined ? null : screwRpm(peakSpeed, screw);
  const permissibleRpm = toRpm(Math.min(criticalSpeed, nutSpeed));
  if (!Number.isFinite(permissibleRpm)) return { peakRpm, permissibleRpm: null, limitedBy: null, warningRpm: null };
  const limitedBy = criticalSpeed <= nutSpeed ? "critical-speed" : "nut-speed";
  return { peakRpm, permissibleRpm, limitedBy, warningRpm: thresholds.speed.warning * permissibleRpm };
}
