import {
  type Alarm,
  type AlarmKind,
  type AxisReport,
  type ComponentName,
  type ComponentReport,
  componentName,
} from "@raceway/api";
import type { AxisSpec } from "@raceway/config";

/** NAMUR NE 107. Raceway cannot see that a part has failed, so it never says failure. */
export type Health = "normal" | "maintenance-required" | "off-spec";

/** What the plant is told of an axis or a part. What is unknown is null. */
export interface Condition {
  health: Health | null;
  lifeUsedPercent: number | null;
  lubricationUsedPercent: number | null;
  lubricationDue: boolean | null;
}

export interface PartCondition extends Condition {
  model: string | null;
  remainingKm: number | null;
  remainingDays: number | null;
  hasLubricationInterval: boolean;
  lastLubricatedAt: string | null;
  refillGrams: number | null;
  refillCm3: number | null;
}

/** Its figures are those of its worst part. */
export interface AxisCondition extends Condition {
  axis: string;
  /** Data is arriving, which is all that the lubrication's figures need. */
  receiving: boolean;
  /** The data has a load, so wear is being counted. Otherwise the lives are the last known, and may be too long. */
  counting: boolean;
  activeAlarms: number | null;
  components: Partial<Record<ComponentName, PartCondition>>;
  alarms: Pick<Alarm, "id" | "component" | "kind" | "severity" | "active" | "acknowledged" | "message">[];
}

const WEAR: AlarmKind[] = ["life", "relubrication", "friction-rise"];
const MISUSE: AlarmKind[] = ["short-stroke", "design-exceeded"];
const OVERLOADS: AlarmKind[] = ["static-load", "buckling", "shaft-stress"];

/** `canHear`: a PLC's report of a lubrication would reach us now, and none is likely to be still on its way. */
export function conditionOf(report: AxisReport, canHear: boolean): AxisCondition {
  const active = report.alarms.filter((alarm) => alarm.active);
  const receiving =
    report.source?.state === "up" && report.latest !== null && !active.some(({ kind }) => kind === "no-data");
  const counting = receiving && report.loadSource !== null && report.latest?.forceN !== null;
  const components = Object.entries(report.components).map(([name, part]) => {
    const alarms = report.alarms.filter(({ component }) => component === name);
    return [
      name,
      { health: healthOf(alarms, counting && part.consumedLife !== null), ...figuresOf(part, canHear) },
    ] as const;
  });
  const parts = components.map(([, part]) => part);
  const lubricated = parts.filter((part) => part.hasLubricationInterval);
  const dues = lubricated.map((part) => part.lubricationDue);
  return {
    axis: report.axis,
    receiving,
    counting,
    health: healthOf(report.alarms, counting),
    activeAlarms: active.length,
    lifeUsedPercent: worstOf(parts.map((part) => part.lifeUsedPercent)),
    lubricationUsedPercent: worstOf(lubricated.map((part) => part.lubricationUsedPercent)),
    lubricationDue: dues.includes(true) || (dues.includes(null) || dues.length === 0 ? null : false),
    components: Object.fromEntries(components),
    // In a fixed order, so that the same alarms never look like a change.
    alarms: report.alarms
      .toSorted((a, b) => a.id.localeCompare(b.id, "en", { numeric: true }))
      .map(({ id, component, kind, severity, active, acknowledged, message }) => ({
        id,
        component,
        kind,
        severity,
        active,
        acknowledged,
        message,
      })),
  };
}

/** Of an axis without a report. It has the same parts, and so the same topics and nodes, as it will have with one. */
export function unknownConditionOf(axis: AxisSpec): AxisCondition {
  const unknown = { health: null, lifeUsedPercent: null, lubricationUsedPercent: null, lubricationDue: null };
  const partOf = (name: ComponentName): PartCondition => ({
    ...unknown,
    model: null,
    remainingKm: null,
    remainingDays: null,
    hasLubricationInterval: axis[name]?.lubrication !== undefined,
    lastLubricatedAt: null,
    refillGrams: null,
    refillCm3: null,
  });
  const fitted = componentName.options.filter((name) => axis[name]);
  const components = Object.fromEntries(fitted.map((name) => [name, partOf(name)]));
  return { axis: axis.id, receiving: false, counting: false, ...unknown, activeAlarms: null, components, alarms: [] };
}

function figuresOf(part: ComponentReport, canHear: boolean): Omit<PartCondition, "health"> {
  const { lubrication } = part;
  const used = lubrication?.used ?? null;
  const { km, days } = part.remaining.atAxisReliability ?? part.remaining.reliability90;
  return {
    model: part.model,
    lifeUsedPercent: percentOf(part.consumedLife, 100),
    remainingKm: twoDigits(km),
    remainingDays: twoDigits(days),
    hasLubricationInterval: lubrication !== null,
    lubricationUsedPercent: percentOf(used, 10),
    // A pump whose report cannot take "due" back would be started again and again.
    lubricationDue: used === null || (used >= 1 && !canHear) ? null : used >= 1,
    lastLubricatedAt: lubrication?.lastLubricatedAt ?? null,
    refillGrams: lubrication?.refillGrams ?? null,
    refillCm3: lubrication?.refillCm3 ?? null,
  };
}

function healthOf(alarms: Alarm[], counting: boolean): Health | null {
  // A warning of speed or temperature is near its limit, not past it.
  const isOffSpec = ({ active, kind, severity }: Alarm): boolean =>
    active && (MISUSE.includes(kind) || (severity === "alarm" && !WEAR.includes(kind)));
  // An overload is over in a moment, but its dents stay until someone has looked.
  const needsWork = ({ active, kind, acknowledged }: Alarm): boolean =>
    active ? WEAR.includes(kind) : OVERLOADS.includes(kind) && !acknowledged;
  if (alarms.some(isOffSpec)) return "off-spec";
  if (alarms.some(needsWork)) return "maintenance-required";
  return counting ? "normal" : null;
}

/** Rounded down, so that 100 is never shown before it is reached. */
function percentOf(share: number | null, stepsInOnePercent: number): number | null {
  if (share === null || !Number.isFinite(share)) return null;
  return Math.floor(share * (100 * stepsInOnePercent)) / stepsInOnePercent;
}

function twoDigits(value: number | null): number | null {
  return value === null || !Number.isFinite(value) ? null : Number(value.toPrecision(2));
}

/** A part that is unknown may be the worst. */
function worstOf(values: (number | null)[]): number | null {
  return values.length === 0 || values.includes(null) ? null : Math.max(...(values as number[]));
}
