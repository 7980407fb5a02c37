import type { AxisReport, Severity, Trend } from "@raceway/api";
import type { Limit } from "../charts/plot-options.ts";
import { COMPONENT_TITLES, type Part, partsOf } from "../wording/components.ts";
import { celsius, force, linearSpeed, percent, rpm } from "../wording/figures.ts";
import { leadingLimit, limitTitle, mayMove, rotates, rotationName, warningShare } from "../wording/speed.ts";

type Format = (value: number | null) => string;

/** What one live chart shows. */
export interface Gauge {
  signal: Exclude<keyof Trend, "timeMs" | "positionMm" | "permissibleRpm">;
  title: string;
  yLabel: string;
  format: Format;
  latest: number | null;
  leastTop: number;
  limits: Limit[];
  /** The label of the trend's permissible speed, where that is drawn. */
  movingLimit?: string;
  note: string;
}

function limit(name: string, value: number | null, severity: Severity, format: Format): Limit[] {
  return value === null ? [] : [{ value, severity, label: `${name} ${format(value)}` }];
}

function highest(peak: number | null, format: Format): string {
  return peak === null ? "" : `Highest so far: ${format(peak)}.`;
}

function magnitude(value: number | null | undefined): number | null {
  return value == null ? null : Math.abs(value);
}

function rotationGauge(axis: AxisReport): Gauge {
  const { speed, latest } = axis;
  const leading = leadingLimit(axis);
  const gauge: Gauge = {
    signal: "speedRpm",
    title: "Speed",
    yLabel: `${rotationName(axis)} (rpm)`,
    format: rpm,
    latest: magnitude(latest?.speedRpm),
    leastTop: 100,
    limits: [],
    note: highest(speed.peakRpm, rpm),
  };
  if (!leading) return { ...gauge, note: `${gauge.note} No limit is known.` };
  const label = `${limitTitle(leading)} limit`;
  if (!mayMove(leading)) {
    const warning = limit("Warning", speed.warningRpm, "warning", rpm);
    return { ...gauge, limits: [...limit(label, speed.permissibleRpm, "alarm", rpm), ...warning] };
  }
  // A second line for the warning would fill the chart with colour while all is well.
  const follows = `The limit follows position and payload, and a warning starts at ${percent(warningShare(axis))} of it.`;
  return { ...gauge, movingLimit: label, note: `${gauge.note} ${follows}` };
}

function travelGauge({ latest }: AxisReport): Gauge {
  return {
    signal: "speedMmPerS",
    title: "Linear speed",
    yLabel: "Linear speed (mm/s)",
    format: linearSpeed,
    latest: magnitude(latest?.speedMmPerS),
    leastTop: 10,
    limits: [],
    note: "",
  };
}

/** A load limit is often tens of times the load. Drawn in, it would flatten the line, so it is then given in words. */
function loadLimits(parts: Part[], peak: number | null): Pick<Gauge, "limits" | "note"> {
  const [lowest] = parts
    .flatMap(({ name, ratings }) => [
      ...limit(
        `${parts.length > 1 ? `${COMPONENT_TITLES[name]} static` : "Static"} load limit`,
        ratings.staticLoadLimitN,
        "alarm",
        force,
      ),
      ...limit("Buckling limit at full span", ratings.bucklingLoadN, "alarm", force),
    ])
    .sort((a, b) => a.value - b.value);
  const near = lowest !== undefined && peak !== null && lowest.value < 4 * peak;
  return {
    limits: near ? [lowest] : [],
    note: `${highest(peak, force)}${lowest && peak !== null && !near ? ` ${lowest.label}, above the scale.` : ""}`,
  };
}

function axialGauge(axis: AxisReport): Gauge {
  const carriers = partsOf(axis).filter(({ name }) => name !== "spline" && name !== "splineBearing");
  return {
    signal: "forceN",
    title: "Axial load",
    yLabel: "Axial force (N)",
    format: force,
    latest: magnitude(axis.latest?.forceN),
    leastTop: 100,
    ...loadLimits(carriers, axis.components.screw?.peakLoadN ?? null),
  };
}

function splineGauge(axis: AxisReport, spline: Part, trend: Trend): Gauge {
  return {
    signal: "splineLoadN",
    title: "Spline load",
    yLabel: "Equivalent load (N)",
    format: force,
    // Beside a screw, the report's newest force is the axial one.
    latest: magnitude(axis.components.screw ? trend.splineLoadN.at(-1) : axis.latest?.forceN),
    leastTop: 100,
    ...loadLimits([spline], spline.peakLoadN),
  };
}

function temperatureGauge({ temperature: { peakC, warningC, alarmC }, latest }: AxisReport): Gauge {
  return {
    signal: "temperatureC",
    title: "Temperature",
    yLabel: "Temperature (°C)",
    format: celsius,
    latest: latest?.temperatureC ?? null,
    leastTop: 40,
    limits: [...limit("Alarm", alarmC, "alarm", celsius), ...limit("Warning", warningC, "warning", celsius)],
    note: highest(peakC, celsius),
  };
}

/** The charts that this kind of axis has. Temperature gets one once it has been sent. */
export function gaugesOf(axis: AxisReport, trend: Trend): Gauge[] {
  const spline = partsOf(axis).find(({ name }) => name === "spline");
  return [
    rotates(axis) && rotationGauge(axis),
    spline && travelGauge(axis),
    axis.components.screw && axialGauge(axis),
    spline && splineGauge(axis, spline, trend),
    axis.temperature.peakC !== null && temperatureGauge(axis),
  ].flatMap((gauge) => gauge || []);
}
