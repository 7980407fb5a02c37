import {
  type AxisSpec,
  assumptionsOf,
  type Levels,
  loadSignals,
  SIGNAL_NAMES,
  type SignalName,
  type SourceSpec,
  signalUnit,
  timeUnitSeconds,
  usesMotor,
} from "@raceway/config";
import { amount, duration, millimetres, percent } from "../text/quantities.ts";
import { bearingLines } from "./bearing.ts";
import { joined, type Line } from "./lines.ts";
import { opcuaDataLines } from "./opcua.ts";
import { screwLines } from "./screw.ts";
import { readsGateway, signalLines, topicLines } from "./signals.ts";
import { metricLines } from "./sparkplug.ts";
import { splineLines, splineLoadLines } from "./spline.ts";

const LABEL_WIDTH = 16;
const EXAMPLE_VALUES: Record<SignalName, number> = {
  position: 412.5,
  speed: 250,
  force: 1200,
  torque: 3.1,
  current: 2.2,
  temperature: 41,
  radialForce: 200,
  moment: 25,
  splineTorque: 4.5,
  splineSpeed: 120,
  splineAngle: 90,
  screwNutSpeed: 600,
  lateralAcceleration: 4.2,
  mass: 5,
  lubricated: 0,
};

/** The signals that can give a force, in the order in which they are preferred. */
function orientation(incline: number): string {
  if (incline === 0) return "horizontal";
  if (Math.abs(incline + Math.PI / 2) < 1e-9) return "vertical, counting downwards";
  return incline === Math.PI / 2 ? "vertical" : `inclined ${amount((incline * 180) / Math.PI)}°`;
}

function loadLines(axis: AxisSpec): Line[] {
  const { drive, load, signals } = axis;
  const hasMass = Boolean(load.mass || signals?.mass);
  const sources = [...loadSignals(axis), ...(hasMass ? ["motion"] : [])];
  return [
    axis.screw &&
      `axial load ${sources.length > 0 ? `from ${sources.slice(0, signals && 1).join(", else ")}` : "unknown"}`,
    usesMotor(axis) &&
      joined([
        `ratio ${drive.ratio}`,
        drive.inertia !== undefined && `inertia ${amount(drive.inertia * 1e4, "kg cm²")}`,
        `friction ${amount(drive.frictionTorque, "N m")}`,
        drive.viscousFriction && `viscous ${amount(drive.viscousFriction, "N m s/rad")}`,
        `efficiency ${drive.efficiency} (back ${drive.backEfficiency})`,
        drive.torqueConstant && amount(drive.torqueConstant, "N m/A"),
        drive.ratedTorque && `rated ${amount(drive.ratedTorque, "N m")}`,
      ]),
    drive.baseline &&
      `friction is followed against its baseline: warning at +${percent(drive.baseline.warning)}, alarm at +${percent(drive.baseline.alarm)}`,
    joined([
      orientation(load.incline),
      signals?.mass ? "mass from its signal" : load.mass && `mass ${amount(load.mass, "kg")}`,
      axis.screw && hasMass && `guide friction ${load.friction}, resistance ${amount(load.resistance, "N")}`,
    ]),
    ...(axis.spline ? splineLoadLines(axis) : []),
  ];
}

/** What an axis of this kind would send, for the example message of one that lists no signals. */
function usualSignals({ screw, screwSpline, splineBearing, load, drive }: AxisSpec): SignalName[] {
  const motion: SignalName[] = screwSpline ? ["screwNutSpeed"] : ["position"];
  if (splineBearing || screwSpline) motion.push("splineSpeed");
  if (load.mass !== undefined && drive.inertia === undefined) return motion;
  return screw ? [...motion, "torque"] : [...motion, "radialForce", "moment", "splineTorque"];
}

function designLines({ design }: AxisSpec): Line[] {
  if (!design) return [];
  const { duty, cycle, life } = design;
  return [
    joined([
      duty && `${duty.length} ${duty.length === 1 ? "phase" : "phases"}`,
      cycle && `${amount(60 / cycle.period)} cycles a minute`,
      life && `life ${amount(life / 3600, "h")}`,
      "which `raceway size` checks",
    ]),
  ];
}

function dataLines(axis: AxisSpec, now: number, source?: SourceSpec): Line[] {
  const { signals, sampling } = axis;
  const names = signals ? SIGNAL_NAMES.filter((name) => signals[name]) : usualSignals(axis);
  const fieldOf = (name: SignalName | "time"): string => signals?.[name]?.from ?? name;
  const timeUnit = signals?.time?.unit ?? "ms";
  const raw = (name: SignalName | "time", value: number): number =>
    (value - (signals?.[name]?.offset ?? 0)) / (signals?.[name]?.scale ?? 1);
  const payload = Object.fromEntries([
    [fieldOf("time"), Math.round(raw("time", now * (1e-3 / (timeUnitSeconds(timeUnit) ?? 1e-3))))],
    ...names.map((name) => [
      fieldOf(name),
      signals?.[name]?.bits ? 1000 : Number(raw(name, EXAMPLE_VALUES[name]).toPrecision(6)),
    ]),
  ]);
  const described = (name: SignalName | "time"): string => {
    const { scale = 1, offset = 0, signed = true, preset } = signals?.[name] ?? {};
    if (name === "lubricated") return `${fieldOf(name)} as a flag or a count`;
    if (preset) return `${fieldOf(name)} as the drive's raw ${name}${signed ? "" : " (unsigned)"}`;
    const scaling = joined([scale !== 1 && `× ${scale}`, offset !== 0 && `offset ${offset}`, !signed && "unsigned"]);
    return `${fieldOf(name)}${scaling && ` (${scaling})`} in ${name === "time" ? `${timeUnit} since 1970` : signalUnit(axis, name)}`;
  };
  const messageLines = [
    ...topicLines(axis),
    !readsGateway(axis) && `for example ${JSON.stringify(payload)}`,
    joined([(signals?.time?.unit || !readsGateway(axis)) && described("time"), ...names.map(described)]),
  ];
  return [
    ...(source?.type === "opcua" ? opcuaDataLines(axis, source) : axis.device ? metricLines(axis) : messageLines),
    ...signalLines(axis),
    joined([
      sampling.period && `sample period ${duration(sampling.period)}`,
      sampling.maxGap && `gaps from ${duration(sampling.maxGap)}`,
      `deadband ${millimetres(sampling.positionDeadband)}`,
      `jumps above ${amount(sampling.plausibleSpeed, "m/s")}`,
    ]),
  ];
}

function alarmLines({ thresholds }: AxisSpec): Line[] {
  const { speed, life, relubrication, temperature, speedDelay, noData } = thresholds;
  const shares = ({ warning, alarm }: Levels): string => `${amount(warning * 100)} / ${percent(alarm)}`;
  return [
    `warning / alarm: speed ${shares(speed)} for ${duration(speedDelay)}, life ${shares(life)}, relubrication ${shares(relubrication)}`,
    joined([
      `temperature ${amount(temperature.warning)} / ${amount(temperature.alarm, "°C")}`,
      noData && `no data after ${duration(noData)}`,
    ]),
  ];
}

export function explainAxis(axis: AxisSpec, now: number, source?: SourceSpec, place: Line[] = []): string {
  const { screw, spline } = axis;
  const sections: [string, Line[]][] = [
    ["Screw", screw ? screwLines(screw, axis) : []],
    ["Support", bearingLines(axis.support)],
    ["Screw bearing", bearingLines(axis.screwBearing)],
    ["Spline", spline ? splineLines(spline, axis) : []],
    ["Spline bearing", bearingLines(axis.splineBearing)],
    ["Load", loadLines(axis)],
    ["Design", designLines(axis)],
    ["Data", dataLines(axis, now, source)],
    ["Cluster", place],
    ["Alarms", alarmLines(axis)],
    ["Assumptions", assumptionsOf(axis).map((line) => `- ${line}`)],
  ];
  const about = joined([
    axis.name !== axis.id && axis.name,
    axis.machine,
    axis.formerId && `formerly ${axis.formerId}`,
  ]);
  const body = sections.flatMap(([label, lines]) =>
    lines.filter(Boolean).map((line, index) => `  ${(index === 0 ? label : "").padEnd(LABEL_WIDTH)}${line}`),
  );
  return [`Axis ${axis.id}${about && `: ${about}`}`, ...body].join("\n");
}
