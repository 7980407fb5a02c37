import type { AxisSpec, ScrewSpec } from "@raceway/config";
import { amount, kilonewtons, millimetres, percent } from "../text/quantities.ts";
import { joined, type Line, lubricationLines, NOT_CHECKED, speedLimit } from "./lines.ts";

export function screwLines(screw: ScrewSpec, axis: AxisSpec): Line[] {
  const { model, nominalDiameter, rootDiameter, nutLength, staticRating, preload, mounting, span, thrustBearingAt } =
    screw;
  const { screwSpline, reliability } = axis;
  return [
    joined([
      model ?? "own ratings",
      `lead ${millimetres(screw.lead)}`,
      nominalDiameter && `diameter ${millimetres(nominalDiameter)}`,
      screwSpline && `${screwSpline.hand === 1 ? "right" : "left"}-hand, on the spline's shaft`,
      !screwSpline && rootDiameter && `root ${millimetres(rootDiameter)}`,
      nutLength && `nut ${millimetres(nutLength)} long`,
    ]),
    joined([
      `C ${kilonewtons(screw.dynamicRating)} for a million revolutions`,
      staticRating && `C0 ${kilonewtons(staticRating)}`,
      preload ? `preload ${amount(preload, "N")}` : "no preload",
    ]),
    `load factor ${screw.loadFactor}, method ${screw.method}, reliability ${percent(reliability)}`,
    !screwSpline &&
      joined([
        mounting,
        span && `span ${millimetres(span)}`,
        thrustBearingAt !== undefined && `thrust bearing at position ${millimetres(thrustBearingAt)}`,
      ]),
    ...limitLines(screw, axis),
    ...lubricationLines(screw.lubrication),
  ];
}

function limitLines(screw: ScrewSpec, axis: AxisSpec): Line[] {
  const { criticalSpeed, nutSpeed, bucklingLoad, staticSafety } = screw.limits;
  const staticLoad = screw.staticRating && `${kilonewtons(screw.staticRating / staticSafety)} (C0 ÷ ${staticSafety})`;
  const follows = axis.screwSpline && screw.thrustBearingAt !== undefined && screw.mounting && "by the free length";
  return [
    axis.screwSpline
      ? `nut speed, against the shaft, ${speedLimit(nutSpeed)}`
      : `critical speed (80 %) ${speedLimit(criticalSpeed)}, nut speed ${speedLimit(nutSpeed)}`,
    !axis.screwSpline && permissibleSpeedLine(screw, axis),
    `buckling (50 %) ${bucklingLoad ? kilonewtons(bucklingLoad) : follows || NOT_CHECKED}, static load ${staticLoad || NOT_CHECKED}`,
  ];
}

function permissibleSpeedLine({ limits, lead }: ScrewSpec, { drive, support, screwBearing }: AxisSpec): Line {
  const speeds: [string, number | undefined][] = [
    ["critical speed", limits.criticalSpeed],
    ["nut speed", limits.nutSpeed],
    ["the support bearing", support?.maxSpeed],
    ["the nut's bearing", screwBearing?.maxSpeed],
  ];
  const lowest = Math.min(...speeds.map(([, speed]) => speed ?? Infinity));
  return (
    Number.isFinite(lowest) &&
    joined([
      `permissible speed ${speedLimit(lowest)}`,
      drive.ratio !== 1 && `${speedLimit(lowest * drive.ratio)} at the motor`,
      `${amount((1000 * lowest * lead) / (2 * Math.PI), "mm/s")} at the table`,
      `limited by ${speeds.find(([, speed]) => speed === lowest)?.[0]}`,
    ])
  );
}
