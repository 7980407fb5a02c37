import { longestSpline } from "@raceway/catalog";
import type { SplineSpec } from "@raceway/config";
import {
  type Beam,
  type Bending,
  type DeflectionCase,
  isMomentCase,
  type Mounting,
  SHAFT_LIMITS,
  shaftDeflection,
  shaftUtilisation,
  splineShaftSpeed,
  tipMomentDeflection,
} from "@raceway/mechanics";
import { type DutyPoint, freeLength } from "../duty-points.ts";
import { splineLoadNeeds } from "../spline-inputs.ts";
import { type Comparison, figure, missing } from "./check.ts";
import { keyOf } from "./keys.ts";
import { lengthCheck } from "./shaft-length.ts";
import { peakOf, type Trial } from "./trial.ts";

/** The table has no fixed-supported case. Both ends supported bends more. */
const CASES: Record<Mounting, DeflectionCase> = {
  "fixed-free": "cantilever-point",
  "fixed-fixed": "fixed-point",
  "fixed-supported": "supported-point",
  "supported-supported": "supported-point",
};

const STRESSES = [
  { id: "bending", title: "Bending stress", unit: "N/mm²" },
  { id: "torsion", title: "Torsional stress", unit: "N/mm²" },
  { id: "twist", title: "Twist", unit: "°/m" },
] as const;

/** The shaft: strength, twist, critical speed, deflection, and whether it is made so long. */
export function splineShaftChecks(trial: Trial, spline: SplineSpec): Comparison[] {
  const { axis, design, duty, catalog } = trial;
  const { shaft } = spline;
  const needs = splineLoadNeeds(axis, design);
  const stresses = STRESSES.map(({ id, ...names }): Comparison => {
    const share = shaft && peakOf(duty, ({ loads }) => shaftUtilisation(loads.moment, loads.torque, shaft)[id]);
    const value = share === undefined || needs.length > 0 ? undefined : share * SHAFT_LIMITS[id];
    const inputs = { [keyOf(axis, "spline", "rootDiameter")]: shaft, ...missing(needs) };
    return { id, ...names, value, atMost: SHAFT_LIMITS[id], inputs };
  });
  const longest = catalog.spline && longestSpline(catalog.spline);
  const nutLength = spline.nutLength ?? 0;
  const nuts = nutLength + (spline.nuts - 1) * (spline.nutSpacing ?? nutLength);
  const holds = [longestFreeLength(trial), (design.stroke ?? 0) + nuts];
  return [
    ...stresses,
    ...(duty.some(({ rotation }) => rotation !== 0) ? [speedCheck(trial, spline)] : []),
    ...deflectionChecks(trial, spline),
    ...(longest ? [lengthCheck(trial, longest, holds)] : []),
  ];
}

/** Undefined also where it follows the position and the stroke is not known. */
function longestFreeLength({ axis, design }: Trial): number | undefined {
  if (axis.spline?.spanAtZero !== undefined && design.stroke === undefined) return undefined;
  return freeLength(axis, design.strokeStart + (design.stroke ?? 0));
}

function shaftInputs({ axis, design }: Trial, { shaft, span, spanAtZero }: SplineSpec): Comparison["inputs"] {
  return {
    [keyOf(axis, "spline", "rootDiameter")]: shaft,
    ...(spanAtZero === undefined ? { [keyOf(axis, "spline", "span")]: span } : { "design.stroke": design.stroke }),
  };
}

function speedCheck(trial: Trial, spline: SplineSpec): Comparison {
  const { shaft, mounting } = spline;
  const { mass } = trial.axis.load;
  const span = longestFreeLength(trial);
  const payload = mounting !== "fixed-free" ? "" : mass ? `, with ${figure(mass)} kg on its end` : ", with no payload";
  return {
    id: "critical-speed",
    title: "Critical speed",
    unit: "rpm",
    value: peakOf(trial.duty, ({ rotation }) => rotation),
    atMost: shaft && span && mounting ? splineShaftSpeed({ ...shaft, span, mounting }, mass) : undefined,
    inputs: { [keyOf(trial.axis, "spline", "mounting")]: mounting, ...shaftInputs(trial, spline) },
    note: span !== undefined && `At ${figure(span * 1000)} mm${payload}.`,
  };
}

function deflectionChecks(trial: Trial, spline: SplineSpec): Comparison[] {
  const { axis, design, duty } = trial;
  const { load, limit, slopeLimit } = design.deflection;
  const loadCase = design.deflection.case ?? (spline.mounting && CASES[spline.mounting]);
  const needs = load === undefined ? splineLoadNeeds(axis, design) : [];
  const inputs = { "design.deflection.case": loadCase, ...shaftInputs(trial, spline), ...missing(needs) };
  const span = longestFreeLength(trial);

  let bendings: Bending[] | undefined;
  if (loadCase && spline.shaft && span && needs.length === 0) {
    const { areaMoment } = spline.shaft;
    bendings =
      load === undefined
        ? duty.map((point) =>
            bendingAt(point, loadCase, { areaMoment, span: freeLength(axis, point.position) ?? span }),
          )
        : [shaftDeflection(loadCase, load, { areaMoment, span })];
  }
  const worst = (read: (bending: Bending) => number): number | undefined => bendings && Math.max(...bendings.map(read));
  return [
    {
      id: "deflection",
      title: "Deflection",
      unit: "mm",
      value: worst(({ deflection }) => deflection),
      atMost: limit,
      inputs: { "design.deflection.limit": limit, ...inputs },
      note: bendings && span !== undefined && `Case ${loadCase}, over ${figure(span * 1000)} mm.`,
    },
    {
      id: "slope",
      title: "Slope",
      unit: "°",
      value: worst(({ slopeAtLoad, slopeAtSupport }) => Math.max(slopeAtLoad, slopeAtSupport)),
      atMost: slopeLimit,
      inputs: { "design.deflection.slopeLimit": slopeLimit, ...inputs },
    },
  ];
}

function bendingAt({ loads: { radial, moment } }: DutyPoint, loadCase: DeflectionCase, beam: Beam): Bending {
  const bending = shaftDeflection(loadCase, isMomentCase(loadCase) ? moment : radial, beam);
  if (loadCase !== "cantilever-point") return bending;
  // What the force at the tip does not explain of the moment at the nut acts at the tip too.
  const tip = tipMomentDeflection(Math.max(0, moment - radial * beam.span), beam);
  return {
    deflection: bending.deflection + tip.deflection,
    slopeAtLoad: bending.slopeAtLoad + tip.slopeAtLoad,
    slopeAtSupport: 0,
  };
}
