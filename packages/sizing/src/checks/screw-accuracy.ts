import { type AccuracyClass, accuracyClassesOf, leadAccuracy, longestScrew } from "@raceway/catalog";
import type { ScrewSpec } from "@raceway/config";
import { nutStiffness, rolledLeadError, shaftStiffness, stiffnessInSeries, thermalGrowth } from "@raceway/mechanics";
import { type Comparison, figure } from "./check.ts";
import { keyOf } from "./keys.ts";
import { lengthCheck, loadedLength } from "./shaft-length.ts";
import { meanOf, type Trial } from "./trial.ts";

/** Stiffness, thermal growth, lead error, and whether the shaft is made so long in its class. */
export function screwAccuracyChecks(trial: Trial, screw: ScrewSpec): Comparison[] {
  const { temperatureRise, growthTolerance, stroke, leadTolerance } = trial.design;
  const span = screw.span ?? loadedLength(trial, screw).length;
  const accuracy = accuracyClassFor(trial);
  const chosen = accuracy && !trial.design.accuracyClass;
  return [
    stiffnessCheck(trial, screw),
    {
      id: "thermal-growth",
      title: "Thermal growth",
      unit: "µm",
      value: span && temperatureRise !== undefined ? thermalGrowth(temperatureRise, span) : undefined,
      atMost: growthTolerance,
      inputs: {
        [keyOf(trial.axis, "screw", "span")]: span,
        "design.temperatureRise": temperatureRise,
        "design.growthTolerance": growthTolerance,
      },
    },
    {
      id: "lead-error",
      title: "Lead error",
      unit: "µm",
      value: accuracy && leadError(trial, accuracy),
      atMost: leadTolerance,
      inputs: {
        "design.stroke": stroke,
        "design.leadTolerance": leadTolerance,
        ...(!trial.catalog.screw && { "design.accuracyClass": accuracy }),
      },
      note: accuracy && `In ${accuracy}${chosen ? ", chosen for the tolerance" : ""}.`,
    },
    ...madeCheck(trial, screw, accuracy),
  ];
}

/** The user's, else the coarsest that the part is made in and that holds the tolerance, else its finest. */
function accuracyClassFor(trial: Trial): AccuracyClass | undefined {
  const { accuracyClass, leadTolerance, stroke } = trial.design;
  if (accuracyClass || !trial.catalog.screw || !leadTolerance || !stroke) return accuracyClass;
  const classes = accuracyClassesOf(trial.catalog.screw);
  return classes.findLast((name) => (leadError(trial, name) ?? Infinity) <= leadTolerance) ?? classes[0];
}

/** The table is for ground screws. A T5 that may be rolled gets the larger error that rolling leaves. */
function leadError({ design: { stroke }, catalog }: Trial, accuracy: AccuracyClass): number | undefined {
  if (!stroke) return undefined;
  const mayBeRolled = catalog.screw?.process !== "ground" && accuracy === "T5";
  return (mayBeRolled ? undefined : leadAccuracy(accuracy, stroke)?.meanError) ?? rolledLeadError(accuracy, stroke);
}

function madeCheck(trial: Trial, screw: ScrewSpec, accuracy: AccuracyClass | undefined): Comparison[] {
  const part = trial.catalog.screw;
  if (!part) return [];
  const longest = longestScrew(part, accuracy);
  const check = lengthCheck(trial, longest ?? 0, [screw.span, (trial.design.stroke ?? 0) + (screw.nutLength ?? 0)]);
  const classes = accuracyClassesOf(part).join(", ");
  return [longest ? check : { ...check, note: `It is not made in ${accuracy}, only in ${classes}.` }];
}

/** With the nut where the shaft is softest: at the far end, or in the middle when both ends are fixed. */
function stiffnessCheck(trial: Trial, screw: ScrewSpec): Comparison {
  const { design, duty, catalog } = trial;
  const { mounting, bore = 0 } = screw;
  // The solid bar that stretches as a tube does is thinner than the one that bends as it does.
  const rootDiameter = screw.rootDiameter && Math.sqrt(Math.hypot(screw.rootDiameter ** 2, bore ** 2) - bore ** 2);
  const { length, inputs } = loadedLength(trial, screw);
  const printed = design.stiffness.nut ?? catalog.screw?.stiffness;
  const meanLoad = meanOf(duty, ({ force }) => force);
  const bothFixed = mounting === "fixed-fixed";
  const span = (bothFixed && screw.span) || length;
  const springs = {
    shaft:
      rootDiameter && span && mounting
        ? shaftStiffness(rootDiameter, bothFixed ? span / 2 : span, bothFixed ? span : undefined)
        : undefined,
    nut: printed && nutStiffness(printed, { ...screw, meanLoad }),
    bearing: design.stiffness.bearing ?? catalog.support?.stiffness,
    housing: design.stiffness.housing,
  };
  const known = Object.entries(springs).flatMap(([name, value]) => (value === undefined ? [] : [{ name, value }]));
  const value = springs.shaft && stiffnessInSeries(known.map((spring) => spring.value));
  const wanted = design.stiffness.total;
  // A spring that is not known can only lower the total: too soft without it is too soft.
  const tooSoft = value !== undefined && wanted !== undefined && value < wanted;
  const absent = Object.keys(springs).filter((name) => !known.some((spring) => spring.name === name));
  const listed = known.map(({ name, value }) => `${name} ${figure(value / 1e6)}`).join(", ");
  return {
    id: "stiffness",
    title: "Axial stiffness",
    unit: "N/µm",
    value,
    atLeast: wanted,
    inputs: {
      "design.stiffness.total": wanted,
      ...inputs,
      ...(!tooSoft && { "design.stiffness.nut": springs.nut, "design.stiffness.bearing": springs.bearing }),
    },
    note: value !== undefined && `In series: ${listed}.${absent.length > 0 ? ` Left out: ${absent.join(", ")}.` : ""}`,
  };
}
