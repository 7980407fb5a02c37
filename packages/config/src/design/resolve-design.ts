import { isMomentCase } from "@raceway/mechanics";
import type { Key } from "../faults.ts";
import { type AxisParts, refuseWithout } from "./axis-parts.ts";
import { CYCLE_KEYS, resolveCycle } from "./resolve-cycle.ts";
import { resolvePhases } from "./resolve-phases.ts";
import type { DesignDraft } from "./schema.ts";
import type { DeflectionSpec, DesignSpec } from "./spec.ts";

const SCREW_KEYS = [
  "processForce",
  "growthTolerance",
  "accuracyClass",
  "leadTolerance",
  "stiffness",
  "motor",
  "runUpTime",
] as const;
const SPLINE_KEYS = ["lateralAcceleration", "turn", "shortcut", "deflection"] as const;
const STATED_BESIDE_PHASES = ["acceleration", "cyclesPerMinute"];

type DesignMotion = Pick<DesignSpec, "duty" | "cycle" | "acceleration" | "cyclesPerMinute">;

/** `key` is that of the design block. Undefined without one, and after a fault that leaves no duty. */
export function resolveDesign(draft: DesignDraft | undefined, key: Key, axis: AxisParts): DesignSpec | undefined {
  if (!draft) return undefined;
  // A part that was refused has been reported, and what the design says of it cannot be judged.
  if (!axis.screw && !axis.spline) return undefined;
  refuseWithout("screw", SCREW_KEYS, key, axis);
  refuseWithout("spline", SPLINE_KEYS, key, axis);
  checkLengths(draft, key, axis);
  const deflection = resolveDeflection(draft, key.at("deflection"));
  const motion = resolveMotion(draft, key, axis);
  if (!motion) return undefined;
  return {
    life: draft.life,
    hoursPerDay: draft.hoursPerDay,
    ...motion,
    stroke: draft.stroke,
    strokeStart: draft.strokeStart ?? 0,
    shaftLength: draft.shaftLength,
    environment: draft.environment ?? "general",
    ambient: draft.ambient ?? 20,
    temperatureRise: draft.temperatureRise,
    growthTolerance: draft.growthTolerance,
    accuracyClass: draft.accuracyClass,
    leadTolerance: draft.leadTolerance,
    stiffness: draft.stiffness ?? {},
    motor: { ...draft.motor, powerSafety: draft.motor?.powerSafety ?? 1.2 },
    runUpTime: draft.runUpTime,
    deflection,
  };
}

function resolveMotion(draft: DesignDraft, key: Key, axis: AxisParts): DesignMotion | undefined {
  const cycleKeys = CYCLE_KEYS.filter((name) => key.at(name).given);
  if (key.at("duty").given) {
    for (const name of cycleKeys.filter((name) => !STATED_BESIDE_PHASES.includes(name))) {
      key.at(name).fault("is for a cycle, and this design has a duty. Remove one of them.");
    }
    const duty = draft.duty && resolvePhases(draft.duty, key.at("duty"), axis);
    return duty && { duty, acceleration: draft.acceleration, cyclesPerMinute: draft.cyclesPerMinute };
  }
  if (cycleKeys.length === 0) {
    return key.fault("has no motion. Add duty, or stroke, speed, rampTime and cyclesPerMinute.");
  }
  const cycle = resolveCycle(draft, key, axis);
  return cycle && { cycle };
}

function checkLengths({ shaftLength, stroke }: DesignDraft, key: Key, { screw, spline }: AxisParts): void {
  const longest = Math.max(stroke ?? 0, screw?.span ?? 0, spline?.span ?? 0, spline?.spanAtZero ?? 0);
  if (shaftLength && shaftLength < longest) {
    key.at("shaftLength").refuse("is shorter than the span or the stroke. Check the numbers and their units.");
  }
}

function resolveDeflection({ deflection = {} }: DesignDraft, key: Key): DeflectionSpec {
  const { load, ...rest } = deflection;
  const takesMoment = rest.case !== undefined && isMomentCase(rest.case);
  const caseRefused = key.at("case").given && !rest.case;
  if (load && !caseRefused && takesMoment !== (load.dimension === "torque")) {
    const advice = takesMoment ? "Write it like 20 N m" : "Write it like 400 N, or choose a moment case";
    key.at("load").refuse(`does not fit the case. ${advice}.`);
  }
  return { ...rest, load: load?.value };
}
