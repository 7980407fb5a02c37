import { z } from "zod";
import { alarm } from "./alarm.ts";
import { componentName, figure, instant } from "./common.ts";
import { frictionReport } from "./friction.ts";
import { lubricationReport } from "./lubrication.ts";

const remainingLife = z.object({
  km: figure,
  hours: figure.describe("Of observed time"),
  days: figure.describe("Of the calendar"),
  date: instant.nullable().describe("Null also when it is over 100 years away, or already passed"),
});
export type RemainingLife = z.infer<typeof remainingLife>;

const forecast = z.object({
  status: z.enum(["ok", "not-enough-data"]).describe("Without enough data there is no date; km and hours may be known"),
  reason: z.string().nullable().describe("What is missing"),
  basisDays: figure.describe("The stretch of calendar that the rate comes from"),
  coverage: figure.describe("The share of that stretch that was observed"),
  reliability90: remainingLife,
  reliability99: remainingLife,
  atAxisReliability: remainingLife.optional().describe("Only with a forecast, on an axis that asks for more than 90 %"),
});
export type Forecast = z.infer<typeof forecast>;

const damageMap = z.object({
  fromMm: z.number(),
  stepMm: z.number(),
  shares: z.array(z.number()).describe("Of the damage, by the nut's position. They add up to 1"),
});
export type DamageMap = z.infer<typeof damageMap>;

const speedKind = z.enum(["critical-speed", "nut-speed", "bearing-speed"]);

const speedLimit = z.object({
  kind: speedKind,
  component: componentName,
  permissibleRpm: z.number().describe("Where it follows position or payload: the lowest that has applied"),
  peakRpm: figure.describe("Of the rotation that it limits"),
});
export type SpeedLimit = z.infer<typeof speedLimit>;

const component = z.object({
  model: z.string().nullable(),
  countedSince: instant.nullable(),
  consumedLife: figure.describe("1 = the whole rated life, at the axis's reliability"),
  measuredLife: figure.describe("The part of consumedLife that was counted from samples"),
  priorUse: z
    .object({
      installedAt: instant,
      consumedLife: figure.describe("The part of consumedLife that is an estimate. Null while it cannot be made"),
      basis: z.string().describe("How it was estimated, in words"),
    })
    .nullable()
    .describe("For a part that ran before the monitoring began"),
  meanLoadN: figure.describe("Cubic mean by travel, without factors"),
  peakLoadN: figure,
  staticSafety: figure.describe("Static rating ÷ peak load; for a bearing without one, permissible load ÷ peak load"),
  revolutions: figure,
  travelKm: z.number(),
  ratedLifeKm: figure.describe("The whole life at the duty seen"),
  ratedLifeHours: figure.describe("The same, in hours of observed time"),
  liftOffShare: figure.describe("The share of the running in which the preload had lifted off. Null without preload"),
  damageMap: damageMap.nullable().describe("Only in one axis's report and in analyze, not in lists and events"),
  remaining: forecast,
  lubrication: lubricationReport.nullable(),
  longestGapDays: z
    .number()
    .optional()
    .describe("Days on end without data, in the last 30 of data or since the last lubrication. Left out under 1"),
  lastLubricant: z.string().nullable().describe("As named in the last lubrication that named one"),
  lastInspectedAt: instant.nullable(),
  ratings: z.object({
    dynamicRatingN: z.number(),
    staticRatingN: figure,
    leadMm: figure,
    preloadN: figure,
    loadFactor: figure.describe("Null where it goes by speed"),
    contactFactor: figure,
    method: z.string().nullable(),
    reliabilityFactor: z.number(),
    bucklingLoadN: figure,
    staticLoadLimitN: figure.describe("The force that raises static-load"),
  }),
});
export type ComponentReport = z.infer<typeof component>;

export const linkStatus = z.object({
  name: z.string(),
  state: z.enum(["connecting", "up", "down"]),
  detail: z.string(),
});
export type SourceStatus = z.infer<typeof linkStatus>;

export const axisReport = z.object({
  axis: z.string(),
  name: z.string(),
  machine: z.string().nullable(),
  reliability: z.number().describe("0.9 = 90 %"),
  observedSeconds: z.number(),
  movingSeconds: z.number(),
  gapSeconds: z.number(),
  coverage: figure.describe("Observed time ÷ observed time and gaps, since the monitoring began"),
  travelKm: z.number(),
  simulatedKm: z.number().describe("How much of travelKm is simulated history"),
  importedKm: z.number().describe("How much of travelKm was measured in imported recordings"),
  samples: z.object({ accepted: z.number(), duplicate: z.number(), rejected: z.number() }),
  jumps: z.number(),
  samplePeriodMs: figure,
  loadSource: z.enum(["force", "torque", "motion"]).nullable(),
  components: z.partialRecord(componentName, component),
  governedBy: componentName.nullable().describe("The part with the least life left"),
  speed: z.object({
    peakRpm: figure.describe("Of the rotation that has the lowest limit; so is the speed in latest, trend and history"),
    permissibleRpm: figure,
    limitedBy: speedKind.nullable(),
    warningRpm: figure,
    limits: z.array(speedLimit),
  }),
  temperature: z.object({ peakC: figure, warningC: z.number(), alarmC: z.number() }),
  thermalGrowth: z.object({ latestMm: figure, peakMm: figure }).describe("Of the screw over its span, from 20 °C"),
  shaft: z
    .object({ bending: figure, torsion: figure, twist: figure })
    .nullable()
    .describe("A spline shaft's peaks, as shares of what is permissible"),
  friction: frictionReport.nullable(),
  design: z.object({ lifeRatio: figure }),
  latest: z
    .object({
      receivedAt: instant,
      positionMm: figure,
      speedRpm: figure,
      speedMmPerS: figure,
      permissibleRpm: figure.describe("At this position and payload"),
      forceN: figure.describe("Axial; on an axis without a screw, the spline's equivalent load"),
      temperatureC: figure,
    })
    .nullable()
    .describe("The newest live sample. Null for recordings, and before any data"),
  source: linkStatus.nullable(),
  alarms: z.array(alarm).describe("Those that are active or not yet acknowledged"),
  warnings: z.array(z.object({ code: z.string(), message: z.string() })),
});
export type AxisReport = z.infer<typeof axisReport>;
