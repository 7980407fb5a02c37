import type { BearingSpec } from "@raceway/config";
import { screwNutSpeed, splineBearingLoad } from "../design-life.ts";
import type { DutyPoint } from "../duty-points.ts";
import { splineLoadNeeds } from "../spline-inputs.ts";
import { type Comparison, missing } from "./check.ts";
import { lifeCheck, peakOf, type Trial } from "./trial.ts";

type BearingName = "support" | "screwBearing" | "splineBearing";

export function bearingChecks(trial: Trial, name: BearingName, bearing: BearingSpec): Comparison[] {
  const { axis, design, duty } = trial;
  const { permissibleLoad, staticRating, staticSafety, maxSpeed } = bearing;
  const ofSpline = name === "splineBearing";
  const needs = ofSpline ? splineLoadNeeds(axis, design) : [];
  const load = (point: DutyPoint): number => (ofSpline ? splineBearingLoad(axis, point) : point.force);
  const speed = (point: DutyPoint): number =>
    ofSpline || !axis.screw ? point.rotation : screwNutSpeed(axis, axis.screw, point);
  const loadLimit = permissibleLoad ?? (staticRating && staticRating / staticSafety);
  return [
    lifeCheck(trial, name, missing(needs)),
    {
      id: "static-load",
      title: "Peak load",
      unit: "N",
      value: needs.length > 0 ? undefined : peakOf(duty, load),
      atMost: loadLimit,
      inputs: { [`${name}.staticRating`]: loadLimit, ...missing(needs) },
    },
    {
      id: "speed",
      title: "Speed",
      unit: "rpm",
      value: peakOf(duty, speed),
      atMost: maxSpeed,
      inputs: { [`${name}.maxSpeed`]: maxSpeed },
    },
  ];
}
