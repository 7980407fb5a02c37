import {
  type AxisSpec,
  type Levels,
  SIGNAL_NAMES,
  type SignalName,
  signalUnit,
  timeUnitSeconds,
} from "@raceway/config";
import { toRpm } from "@raceway/mechanics";
import { amount, duration, kilonewtons, millimetres, percent } from "./quantity-text.ts";

/** A line, or nothing where it does not apply. */
type Line = string | false | 0 | undefined;

const LABEL_WIDTH = 13;
const NOT_CHECKED = "not checked";
const EXAMPLE_VALUES: Record<SignalName, number> = {
  position: 412.5,
  speed: 250,
  force: 1200,
  torque: 3.1,
  current: 2.2,
  temperature: 41,
};

function joined(parts: Line[]): string {
  return parts.filter(Boolean).join(", ");
}

function screwLines({ screw, reliability }: AxisSpec): Line[] {
  const { model, nominalDiameter, rootDiameter, nutLength, staticRating, preload, mounting, span } = screw;
  return [
    joined([
      model ?? "own ratings",
      `lead ${millimetres(screw.lead)}`,
      nominalDiameter && `diameter ${millimetres(nominalDiameter)}`,
      rootDiameter && `root ${millimetres(rootDiameter)}`,
      nutLength && `nut ${millimetres(nutLength)} long`,
    ]),
    joined([
      `C ${kilonewtons(screw.dynamicRating)} for a million revolutions`,
      staticRating && `C0 ${kilonewtons(staticRating)}`,
      preload ? `preload ${amount(preload, "N")}` : "no preload",
    ]),
    `load factor ${screw.loadFactor}, method ${screw.method}, reliability ${percent(reliability)}`,
    joined([mounting, span && `span ${millimetres(span)}`]),
  ];
}

function limitLines({ screw, drive }: AxisSpec): Line[] {
  const { criticalSpeed = Infinity, nutSpeed = Infinity, bucklingLoad, staticSafety } = screw.limits;
  const rpm = (speed: number): string => (Number.isFinite(speed) ? amount(toRpm(speed), "rpm") : NOT_CHECKED);
  const lowest = Math.min(criticalSpeed, nutSpeed);
  const staticLoad = screw.staticRating && `${kilonewtons(screw.staticRating / staticSafety)} (C0 ÷ ${staticSafety})`;
  return [
    Number.isFinite(lowest) &&
      joined([
        `permissible speed ${rpm(lowest)}`,
        drive.ratio !== 1 && `${rpm(lowest * drive.ratio)} at the motor`,
        `${amount((1000 * lowest * screw.lead) / (2 * Math.PI), "mm/s")} at the table`,
        `limited by ${criticalSpeed <= nutSpeed ? "critical speed" : "nut speed"}`,
      ]),
    `critical speed (80 %) ${rpm(criticalSpeed)}, nut speed ${rpm(nutSpeed)}`,
    `buckling (50 %) ${bucklingLoad ? kilonewtons(bucklingLoad) : NOT_CHECKED}, static load ${staticLoad || NOT_CHECKED}`,
  ];
}

function lubricationLines({ screw }: AxisSpec): Line[] {
  const { type, travel, movingTime, calendarTime, refillMass, refillVolume, refillEstimated } = screw.lubrication;
  const refill = (refillMass && amount(refillMass * 1000, "g")) || (refillVolume && amount(refillVolume * 1e6, "cm³"));
  const intervals = joined([
    travel && amount(travel / 1000, "km"),
    movingTime && `${amount(movingTime / 3600, "h")} in motion`,
    calendarTime && duration(calendarTime),
  ]);
  return [
    `${type}, ${refill ? `${refill} a refill${refillEstimated ? " (estimated)" : ""}` : "quantity unknown"}`,
    `due after the first of ${intervals}`,
    travel && `travel in severe duty counts ${screw.lubrication.severeFactor} times`,
  ];
}

/** The signals that can give a force, in the order in which they are preferred. */
function loadSignals({ signals, drive }: AxisSpec): SignalName[] {
  return (["force", "torque", "current"] as const).filter((name) =>
    signals ? signals[name] : name !== "current" || drive.torqueConstant,
  );
}

function usesMotor(axis: AxisSpec): boolean {
  const signals = loadSignals(axis);
  return axis.signals ? signals.length > 0 && signals[0] !== "force" : true;
}

function orientation(incline: number): string {
  if (incline === 0) return "horizontal";
  return incline === Math.PI / 2 ? "vertical" : `inclined ${amount((incline * 180) / Math.PI)}°`;
}

function loadLines(axis: AxisSpec): Line[] {
  const { drive, load, signals } = axis;
  const sources = [...loadSignals(axis), ...(load.mass ? ["motion"] : [])];
  return [
    sources.length > 0 ? `from ${sources.slice(0, signals && 1).join(", else ")}` : "unknown",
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
    joined([
      orientation(load.incline),
      load.mass && `mass ${amount(load.mass, "kg")}, guide friction ${load.friction}`,
      load.mass && `resistance ${amount(load.resistance, "N")}`,
    ]),
  ];
}

function dataLines(axis: AxisSpec, now: number): Line[] {
  const { signals, sampling } = axis;
  const onlyMotion = axis.load.mass !== undefined && axis.drive.inertia === undefined;
  const usual: SignalName[] = onlyMotion ? ["position"] : ["position", "torque"];
  const names = signals ? SIGNAL_NAMES.filter((name) => signals[name]) : usual;
  const fieldOf = (name: SignalName | "time"): string => signals?.[name]?.from ?? name;
  const timeUnit = signals?.time?.unit ?? "ms";
  const raw = (name: SignalName | "time", value: number): number =>
    (value - (signals?.[name]?.offset ?? 0)) / (signals?.[name]?.scale ?? 1);
  const payload = Object.fromEntries([
    [fieldOf("time"), Math.round(raw("time", now * (1e-3 / (timeUnitSeconds(timeUnit) ?? 1e-3))))],
    ...names.map((name) => [fieldOf(name), Number(raw(name, EXAMPLE_VALUES[name]).toPrecision(6))]),
  ]);
  const described = (name: SignalName | "time"): string => {
    const { scale = 1, offset = 0, signed = true } = signals?.[name] ?? {};
    const scaling = joined([scale !== 1 && `× ${scale}`, offset !== 0 && `offset ${offset}`, !signed && "unsigned"]);
    return `${fieldOf(name)}${scaling && ` (${scaling})`} in ${name === "time" ? `${timeUnit} since 1970` : signalUnit(axis, name)}`;
  };
  return [
    `${axis.topic} on ${axis.source ? `source ${axis.source}` : "the embedded broker"}`,
    `for example ${JSON.stringify(payload)}`,
    joined([described("time"), ...names.map(described)]),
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

function assumptionLines(axis: AxisSpec): Line[] {
  const { drive, load, signals, warnings } = axis;
  return [
    ...warnings.map(({ message }) => message),
    usesMotor(axis) &&
      drive.inertia === undefined &&
      `drive.inertia is missing. ${signals ? "The" : "If the force comes from torque or current, the"} torque that speeds up the motor and screw is counted as load, which overstates wear many times.`,
    signals &&
      !load.mass &&
      loadSignals(axis).length === 0 &&
      "Life cannot be counted without a load. Add force, torque or current to signals, or give load.mass.",
  ].map((line) => line && `- ${line}`);
}

/** What Raceway makes of one axis's configuration. `now`, in epoch ms, dates the example message. */
export function explainAxis(axis: AxisSpec, now: number): string {
  const sections: [string, Line[]][] = [
    ["Screw", screwLines(axis)],
    ["Limits", limitLines(axis)],
    ["Lubrication", lubricationLines(axis)],
    ["Load", loadLines(axis)],
    ["Data", dataLines(axis, now)],
    ["Alarms", alarmLines(axis)],
    ["Assumptions", assumptionLines(axis)],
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
