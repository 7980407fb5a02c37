import type { Alarm, AxisEntry, AxisReport, AxisSummary, LubricationReport, RemainingLife } from "@raceway/api";
import type { Part } from "../wording/components.ts";

export const NOW = Date.parse("2026-03-15T12:00:00Z");

export function secondsFromNow(seconds: number) {
  return new Date(NOW + seconds * 1000).toISOString();
}

export function anAlarm(changes: Partial<Alarm> = {}): Alarm {
  return {
    id: "1",
    axis: "x",
    source: null,
    state: "unacknowledged",
    component: "screw",
    kind: "critical-speed",
    severity: "alarm",
    active: true,
    acknowledged: false,
    message: "The screw ran at 3,300 rpm; the limit is 3,000 rpm.",
    advice: "Lower the speed.",
    occurrences: 1,
    raisedAt: secondsFromNow(-60),
    clearedAt: null,
    acknowledgedAt: null,
    shelved: null,
    ...changes,
  };
}

export function aLubrication(changes: Partial<LubricationReport> = {}): LubricationReport {
  return {
    type: "grease",
    lubricant: null,
    used: 0.25,
    governedBy: "travel",
    intervalKm: 200,
    travelKm: 40,
    countedKm: 50,
    severeShare: 0.25,
    intervalMovingHours: 600,
    movingHours: 60,
    intervalDays: 365,
    days: 10.9,
    lastLubricatedAt: null,
    dueAt: secondsFromNow(30 * 86_400),
    everyDays: null,
    limits: [],
    duty: null,
    refillGrams: 2.9,
    refillCm3: null,
    refillEstimated: false,
    refillFactors: { vertical: 1, shortStroke: 1 },
    pulse: null,
    advice: null,
    ...changes,
  };
}

export function aLife(days: number | null, km: number | null = 1000): RemainingLife {
  return { km, hours: 5000, days, date: days === null ? null : secondsFromNow(days * 86_400) };
}

export function aScrew(changes: Partial<Part> = {}): Part {
  return {
    name: "screw",
    model: null,
    countedSince: secondsFromNow(-100 * 86_400),
    consumedLife: 0.1,
    measuredLife: changes.consumedLife === undefined ? 0.1 : changes.consumedLife,
    priorUse: null,
    meanLoadN: 2000,
    peakLoadN: 4000,
    staticSafety: 15,
    revolutions: 1e8,
    travelKm: 1000,
    ratedLifeKm: 10_000,
    ratedLifeHours: 20_000,
    liftOffShare: null,
    damageMap: null,
    remaining: {
      status: "ok",
      reason: null,
      basisDays: 28,
      coverage: 0.97,
      reliability90: aLife(900),
      reliability99: aLife(110),
    },
    lubrication: aLubrication(),
    ratings: {
      dynamicRatingN: 30_000,
      staticRatingN: 60_000,
      leadMm: 10,
      preloadN: 0,
      loadFactor: 1.2,
      contactFactor: null,
      method: "iso3408",
      reliabilityFactor: 1,
      bucklingLoadN: null,
      staticLoadLimitN: 30_000,
    },
    ...changes,
  };
}

export function aPart(name: Part["name"], ratings: Partial<Part["ratings"]> = {}, changes: Partial<Part> = {}): Part {
  return aScrew({ name, ratings: { ...aScrew().ratings, leadMm: null, ...ratings }, ...changes });
}

export function anAxis(id: string, changes: Partial<AxisReport> = {}): AxisReport {
  return {
    axis: id,
    name: id,
    machine: null,
    reliability: 0.9,
    observedSeconds: 7_200_000,
    movingSeconds: 3_600_000,
    gapSeconds: 0,
    coverage: 1,
    travelKm: 1000,
    simulatedKm: 0,
    importedKm: 0,
    samples: { accepted: 1000, duplicate: 0, rejected: 0 },
    jumps: 0,
    samplePeriodMs: 10,
    loadSource: "torque",
    components: { screw: aScrew() },
    governedBy: "screw",
    speed: {
      peakRpm: 2000,
      permissibleRpm: 3000,
      limitedBy: "critical-speed",
      warningRpm: 2700,
      limits: [{ kind: "critical-speed", component: "screw", permissibleRpm: 3000, peakRpm: 2000 }],
    },
    temperature: { peakC: 40, warningC: 70, alarmC: 80 },
    thermalGrowth: { latestMm: null, peakMm: null },
    shaft: null,
    friction: null,
    design: { lifeRatio: null },
    latest: {
      receivedAt: secondsFromNow(-1),
      positionMm: 100,
      speedRpm: 1500,
      speedMmPerS: 250,
      permissibleRpm: 3000,
      forceN: 900,
      temperatureC: 35,
    },
    source: { name: "plant", state: "up", detail: "" },
    alarms: [],
    warnings: [],
    ...changes,
  };
}

export function anEntry(id: string, changes: Partial<AxisEntry> = {}): AxisEntry {
  return { axis: id, name: id, machine: null, source: "plant", ...changes };
}

export function aSummary(id: string, changes: Partial<AxisSummary> = {}): AxisSummary {
  return {
    axis: id,
    reliability: 0.9,
    governedBy: "screw",
    coverage: 1,
    data: "live",
    receivedAt: secondsFromNow(-1),
    sourceDown: null,
    simulated: false,
    parts: [{ name: "screw", consumedLife: 0.1, daysLeft: 900, lubrication: aLubrication() }],
    speedMmPerS: 250,
    rotation: { speedRpm: 1500, permissibleRpm: 3000, warningShare: 0.9 },
    ...changes,
  };
}
