import type { ScrewSpec } from "@raceway/config";
import { advisedPreload, permissibleBucklingLoad, preloadToHold, toRpm } from "@raceway/mechanics";
import { screwSpeed } from "../design-life.ts";
import { type Comparison, figure } from "./check.ts";
import { greaseCheck } from "./grease.ts";
import { keyOf } from "./keys.ts";
import { loadedLength } from "./shaft-length.ts";
import { lifeCheck, meanOf, peakOf, type Trial } from "./trial.ts";

/** In mm·rpm: where the catalogs' relubrication intervals stop holding. */
const HIGH_SPEED_DN = 120_000;
const SHORT_STROKE_LOAD_FACTOR = 3;

/** Life, strength, speed, preload and grease. */
export function screwChecks(trial: Trial, screw: ScrewSpec): Comparison[] {
  const { axis, duty } = trial;
  const { dynamicRating, staticRating, nominalDiameter, mounting, span, rootDiameter, limits } = screw;
  const peakForce = peakOf(duty, ({ force }) => force);
  const meanForce = meanOf(duty, ({ force }) => force);
  const movingForce = peakOf(duty, ({ force, speed }) => (speed === 0 ? 0 : force));
  const topSpeed = peakOf(duty, (point) => screwSpeed(screw, point));
  const dn = toRpm(topSpeed) * 1000 * (nominalDiameter ?? 0);
  const shaft = {
    [keyOf(axis, "screw", "mounting")]: mounting,
    [keyOf(axis, "screw", "span")]: span,
    [keyOf(axis, "screw", "rootDiameter")]: rootDiameter,
  };

  const criticalSpeed: Comparison = {
    id: "critical-speed",
    title: "Critical speed",
    unit: "rpm",
    value: topSpeed,
    atMost: limits.criticalSpeed,
    inputs: shaft,
  };
  return [
    lifeCheck(trial, "screw"),
    {
      id: "mean-load",
      title: "Mean load",
      unit: "N",
      value: meanForce,
      atMost: dynamicRating / 5,
      advisory: true,
      note: meanForce > dynamicRating / 5 && "The mean load is best kept under a fifth of C.",
    },
    {
      id: "static-safety",
      title: "Static safety",
      unit: "",
      value: staticRating && staticRating / peakForce,
      atLeast: limits.staticSafety,
      inputs: { [keyOf(axis, "screw", "staticRating")]: staticRating },
    },
    // A screw spline's shaft turns with the spline nut, and is checked there.
    ...(axis.screwSpline ? [] : [criticalSpeed]),
    {
      id: "nut-speed",
      title: "Nut speed (DN)",
      unit: "rpm",
      value: topSpeed,
      atMost: limits.nutSpeed,
      inputs: { [keyOf(axis, "screw", "nominalDiameter")]: nominalDiameter },
      note: dn > 0 && `DN is ${figure(dn)}.`,
    },
    bucklingCheck(trial, screw, peakForce),
    ...strokeChecks(trial, screw),
    ...preloadChecks(trial, screw, peakForce),
    ...greaseCheck(trial, screw.lubrication, {
      loadRatio: movingForce / dynamicRating,
      highSpeed: dn >= HIGH_SPEED_DN,
    }),
  ];
}

/** Which sign of the force compresses the shaft is not known, so both are taken to. */
function bucklingCheck(trial: Trial, screw: ScrewSpec, peakForce: number): Comparison {
  const { rootDiameter, mounting } = screw;
  const { length: span, inputs } = loadedLength(trial, screw);
  return {
    id: "buckling",
    title: "Buckling",
    unit: "N",
    value: peakForce,
    atMost: rootDiameter && mounting && span ? permissibleBucklingLoad({ rootDiameter, mounting, span }) : undefined,
    inputs,
  };
}

function strokeChecks({ axis, design: { stroke } }: Trial, { nutLength, loadFactor }: ScrewSpec): Comparison[] {
  if (loadFactor >= SHORT_STROKE_LOAD_FACTOR) return [];
  const short = stroke !== undefined && nutLength !== undefined && stroke < 3 * nutLength;
  return [
    {
      id: "short-stroke",
      title: "Stroke",
      unit: "mm",
      value: stroke,
      atLeast: nutLength && 3 * nutLength,
      inputs: { "design.stroke": stroke, [keyOf(axis, "screw", "nutLength")]: nutLength },
      advisory: true,
      note: short && "Under three nut lengths the catalogs ask for a loadFactor of 3 to 5. The life above lacks it.",
    },
  ];
}

function preloadChecks({ catalog }: Trial, { preload, dynamicRating }: ScrewSpec, peakForce: number): Comparison[] {
  const needed = preloadToHold(peakForce, "screw");
  const nut = catalog.screw?.style === "double" ? "double" : "single";
  const advised = advisedPreload(dynamicRating, nut);
  const common = { unit: "% of C", advisory: true } as const;
  const toHold: Comparison = {
    ...common,
    id: "preload-needed",
    title: "Preload to hold the peak",
    value: needed / dynamicRating,
    atMost: (preload || advised) / dynamicRating,
  };
  if (preload === 0) {
    return [{ ...toHold, note: `The nut has no preload, and so has play. The limit is the most for a ${nut} nut.` }];
  }
  return [
    { ...toHold, note: needed > preload && "The preload lifts off at the peak, so the nut is softer there." },
    {
      ...common,
      id: "preload",
      title: "Preload",
      value: preload / dynamicRating,
      atMost: advised / dynamicRating,
      note: preload > advised * (1 + 1e-9) && `More than is advised for a ${nut} nut: it adds heat and shortens life.`,
    },
  ];
}
