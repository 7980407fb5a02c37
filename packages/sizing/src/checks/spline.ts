import { splinePreloadRange } from "@raceway/catalog";
import type { SplineSpec } from "@raceway/config";
import { preloadToHold, splineNutLoad, splineStaticSafety, temperatureFactorAt } from "@raceway/mechanics";
import { serviceTemperature } from "../design-life.ts";
import type { DutyPoint } from "../duty-points.ts";
import { splineLoadNeeds } from "../spline-inputs.ts";
import { type Comparison, figure, missing } from "./check.ts";
import { greaseCheck } from "./grease.ts";
import { keyOf } from "./keys.ts";
import { lifeCheck, meanOf, peakOf, type Trial } from "./trial.ts";

const SEAL_TEMPERATURE = 80;
/** In m/s: the top band of the catalogs' load factors. */
const HIGH_SPEED = 2;

/** The nuts: life, static safety, stroke, temperature, preload and grease. */
export function splineChecks(trial: Trial, spline: SplineSpec): Comparison[] {
  const { axis, design, duty } = trial;
  const { dynamicRating, nutLength } = spline;
  const inputs = missing([...splineLoadNeeds(axis, design), ...factorNeeds(trial, spline)]);
  const known = Object.keys(inputs).length === 0;
  const ifKnown = (check: Comparison): Comparison =>
    known ? check : { ...check, value: undefined, note: undefined, inputs: { ...check.inputs, ...inputs } };

  const load = ({ loads }: DutyPoint): number => splineNutLoad(loads, spline);
  const safeties = duty.map((point) => splineStaticSafety({ ...point.loads, load: load(point) }, spline));
  const safety = safeties.every((each) => each !== undefined) ? Math.min(...safeties) : undefined;
  const temperature = serviceTemperature(design);
  const temperatureFactor = temperatureFactorAt(temperature, spline.temperatureFactors);
  const life = lifeCheck(trial, "spline", { [keyOf(axis, "spline", "temperatureFactors")]: temperatureFactor });
  const grease = greaseCheck(trial, spline.lubrication, {
    loadRatio: peakOf(duty, (point) => (point.speed === 0 ? 0 : load(point))) / dynamicRating,
    highSpeed: peakOf(duty, ({ speed }) => speed) > HIGH_SPEED,
  });
  const short = design.stroke !== undefined && nutLength !== undefined && design.stroke < nutLength;
  return [
    ifKnown({ ...life, note: life.note || `The mean load on a nut is ${figure(meanOf(duty, load))} N.` }),
    ifKnown({
      id: "static-safety",
      title: "Static safety",
      unit: "",
      value: safety,
      atLeast: spline.staticSafety,
      inputs: { [keyOf(axis, "spline", "staticRating")]: safety },
    }),
    {
      id: "short-stroke",
      title: "Stroke",
      unit: "mm",
      value: design.stroke,
      atLeast: nutLength,
      inputs: { "design.stroke": design.stroke, [keyOf(axis, "spline", "nutLength")]: nutLength },
      advisory: true,
      note: short && "Run a stroke of a whole nut length regularly, to spread the lubricant.",
    },
    { id: "temperature", title: "Seal temperature", unit: "°C", value: temperature, atMost: SEAL_TEMPERATURE },
    ifKnown(preloadCheck(trial, spline, peakOf(duty, load))),
    ...grease.map(ifKnown),
  ];
}

/** A moment or torque without its factor would count for nothing. */
function factorNeeds({ axis, duty }: Trial, spline: SplineSpec): string[] {
  const has = (term: "moment" | "torque"): boolean => duty.some(({ loads }) => loads[term] > 0);
  return [
    ...(has("moment") && !spline.momentFactor && !spline.nutSpacing ? [keyOf(axis, "spline", "momentFactor")] : []),
    ...(has("torque") && !spline.torqueFactor ? [keyOf(axis, "spline", "dynamicTorque")] : []),
  ];
}

function preloadCheck({ catalog }: Trial, { preload, dynamicRating }: SplineSpec, peakLoad: number): Comparison {
  const needed = preloadToHold(peakLoad, "spline") / dynamicRating;
  const most = (name: "light" | "medium"): number => splinePreloadRange(name, catalog.spline?.maker)[1];
  const suited = (["light", "medium"] as const).find((name) => needed <= most(name));
  return {
    id: "preload-needed",
    title: "Preload to hold the peak",
    unit: "% of C",
    value: needed,
    atMost: preload / dynamicRating || most("medium"),
    advisory: true,
    note: suited ? `The class that reaches it is ${suited}.` : "No class reaches it: the nut has play at the peak.",
  };
}
