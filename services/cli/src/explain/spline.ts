import type { AxisSpec, SplineSpec } from "@raceway/config";
import { shaftUtilisation, splineShaftSpeed } from "@raceway/mechanics";
import { amount, kilonewtons, millimetres, percent } from "../text/quantities.ts";
import { joined, type Line, lubricationLines, NOT_CHECKED, speedLimit } from "./lines.ts";

function nutsOf({ nuts, nutSpacing, contactFactor }: SplineSpec): string {
  if (nutSpacing) return `2 nuts ${millimetres(nutSpacing)} apart`;
  return nuts === 1 ? "1 nut" : `${nuts} touching nuts (contact factor ${contactFactor})`;
}

export function splineLines(spline: SplineSpec, axis: AxisSpec): Line[] {
  const { nutLength, staticRating, staticTorque, staticMoment, preload, torqueFactor, momentFactor, nutSpacing } =
    spline;
  return [
    joined([spline.model ?? "own ratings", nutsOf(spline), nutLength && `nut ${millimetres(nutLength)} long`]),
    joined([
      `C ${kilonewtons(spline.dynamicRating)} for 50 km`,
      staticRating && `C0 ${kilonewtons(staticRating)}`,
      staticTorque && `C0T ${amount(staticTorque, "N m")}`,
      staticMoment && `MA ${amount(staticMoment, "N m")}`,
      preload ? `preload ${amount(preload, "N")}` : "no preload",
    ]),
    joined([
      torqueFactor && `1 N m of torque on a nut counts as ${amount(torqueFactor, "N")}`,
      momentFactor && `1 N m of moment counts as ${amount(momentFactor, "N")}`,
      nutSpacing && "a moment is carried as a couple",
    ]),
    joined([
      `load factor ${spline.loadFactor}`,
      `reliability ${percent(axis.reliability)}`,
      `rated up to ${amount(spline.temperatureFactors?.at(-1)?.[0] ?? 100, "°C")}`,
      (staticRating || staticTorque || staticMoment) && `static safety at least ${spline.staticSafety}`,
    ]),
    ...shaftLines(spline, axis.load.mass),
    ...lubricationLines(spline.lubrication),
  ];
}

function shaftLines({ shaft, mounting, span, spanAtZero }: SplineSpec, mass: number | undefined): Line[] {
  const length = span ?? spanAtZero;
  const speed =
    shaft && mounting && length && length > 0
      ? splineShaftSpeed({ ...shaft, mounting, span: length }, mass)
      : undefined;
  const follows = shaft && mounting && spanAtZero !== undefined;
  const critical = speed
    ? `${speedLimit(speed)}${mass && mounting === "fixed-free" ? " with the payload" : ""}${follows ? " at position 0, and lower further out" : ""}`
    : follows && "by the free length";
  return [
    joined([
      shaft && `shaft root ${millimetres(shaft.rootDiameter)}, I ${amount(shaft.areaMoment * 1e12, "mm⁴")}`,
      mounting,
      span && `span ${millimetres(span)}`,
      spanAtZero !== undefined && `free length ${millimetres(spanAtZero)} + position`,
    ]),
    `critical speed (80 %) ${critical || NOT_CHECKED}`,
    shaft &&
      joined([
        `bending limit at ${amount(1 / shaftUtilisation(1, 0, shaft).bending, "N m")}`,
        `torsion limit at ${amount(1 / shaftUtilisation(0, 1, shaft).torsion, "N m")}`,
        `twist limit at ${amount(1 / shaftUtilisation(0, 1, shaft).twist, "N m")}`,
      ]),
  ];
}

/** Where the loads across a spline come from. */
export function splineLoadLines({ signals, load }: AxisSpec): Line[] {
  const { mass, overhang, eccentricity, inertia } = load;
  const measured = (["radialForce", "moment", "splineTorque"] as const).filter((name) => !signals || signals[name]);
  const sources = [
    joined(measured),
    measured.length < 3 || !signals ? (mass || signals?.mass) && "the payload" : "",
  ].filter(Boolean);
  return [
    `spline load ${sources.length > 0 ? `from ${sources.join(", else ")}` : "unknown"}`,
    joined([
      overhang !== undefined && `overhang ${millimetres(overhang)} + position`,
      eccentricity !== undefined && `eccentricity ${millimetres(eccentricity)}`,
      inertia !== undefined && `payload inertia ${amount(inertia, "kg m²")}`,
    ]),
  ];
}
