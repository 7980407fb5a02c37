import type { Alarm, AxisReport, ComponentName, ComponentReport } from "@raceway/api";
import type { AxisSpec } from "@raceway/config";
import { thermalGrowth } from "@raceway/mechanics";
import { shaftPeaks } from "../components/spline.ts";
import { lifeRatioOf } from "../duty/life-ratio.ts";
import { sumOf } from "../ledger/tally.ts";
import { speedReport } from "./speed-report.ts";
import { type Standing, samplePeriodUsOf } from "./standing.ts";
import { warningsOf } from "./warnings.ts";

/** Lengths are specified at this temperature (ISO 1). */
const REFERENCE_TEMPERATURE = 20;

export function axisReport(
  standing: Standing,
  { components, alarms, latest }: Pick<AxisReport, "components" | "latest"> & { alarms: Alarm[] },
): AxisReport {
  const { axis, usage, gapSeconds } = standing;
  const periodUs = samplePeriodUsOf(standing);
  const spline = standing.parts.find(({ component }) => component.name === "spline");
  const observedSeconds = sumOf(usage, "observed");
  return {
    axis: axis.id,
    name: axis.name,
    machine: axis.machine ?? null,
    reliability: axis.reliability,
    observedSeconds,
    movingSeconds: sumOf(usage, "moving"),
    gapSeconds,
    coverage: standing.coverage,
    travelKm: sumOf(usage, "travel") / 1000,
    simulatedKm: sumOf(standing.simulated, "travel") / 1000,
    importedKm: sumOf(standing.imported, "travel") / 1000,
    samples: {
      accepted: sumOf(usage, "accepted"),
      duplicate: sumOf(usage, "duplicate"),
      rejected: sumOf(usage, "rejected"),
    },
    jumps: sumOf(usage, "jumps"),
    samplePeriodMs: periodUs ? periodUs / 1000 : null,
    loadSource: standing.loadSource ?? null,
    components,
    governedBy: governingPart(components),
    speed: speedReport(
      axis,
      standing.parts.map(({ component }) => component),
      usage,
    ),
    temperature: {
      peakC: usage.maxima.temperature ?? null,
      warningC: axis.thresholds.temperature.warning,
      alarmC: axis.thresholds.temperature.alarm,
    },
    thermalGrowth: { latestMm: growthMm(axis, standing.temperature), peakMm: growthMm(axis, usage.maxima.temperature) },
    shaft: axis.spline?.shaft && spline ? shaftPeaks(axis.spline.shaft, spline.lifetime) : null,
    friction: standing.friction,
    design: { lifeRatio: lifeRatio(axis, components) },
    latest,
    source: null,
    alarms,
    warnings: warningsOf(standing),
  };
}

function governingPart(components: AxisReport["components"]): ComponentName | null {
  const worn = (Object.entries(components) as [ComponentName, ComponentReport][]).filter(
    ([, part]) => part.consumedLife,
  );
  const hoursLeft = ([, { remaining }]: (typeof worn)[number]): number =>
    (remaining.atAxisReliability ?? remaining.reliability90).hours ?? Number.MAX_VALUE;
  return worn.sort((a, b) => hoursLeft(a) - hoursLeft(b) || b[1].consumedLife! - a[1].consumedLife!)[0]?.[0] ?? null;
}

function growthMm({ screw }: AxisSpec, temperature: number | undefined): number | null {
  if (!screw?.span || temperature === undefined) return null;
  return 1000 * thermalGrowth(temperature - REFERENCE_TEMPERATURE, screw.span);
}

/** The shortest life in the field against the shortest by design, among the parts that have both. */
function lifeRatio(axis: AxisSpec, components: AxisReport["components"]): number | null {
  const lives = Object.fromEntries(Object.entries(components).map(([name, part]) => [name, part.ratedLifeHours]));
  return lifeRatioOf(axis, lives, undefined)?.inHours ?? null;
}
