import type { Key } from "../faults.ts";
import { figure } from "../quantity.ts";
import { type AxisParts, linearSpeed, refuseWithout } from "./axis-parts.ts";
import type { PhaseDraft } from "./schema.ts";
import type { PhaseSpec } from "./spec.ts";

const SPLINE_LOADS = ["radialForce", "moment", "torque"] as const;
const LOADS = ["force", ...SPLINE_LOADS] as const;
/** Lets three thirds be written as 33 % each. */
const SHARE_TOLERANCE = 0.0101;

export function resolvePhases(drafts: (PhaseDraft | undefined)[], key: Key, axis: AxisParts): PhaseSpec[] | undefined {
  const phases = drafts.flatMap((draft, index) => (draft && resolvePhase(draft, key.at(index), axis)) ?? []);
  if (phases.length < drafts.length) return undefined;
  const total = phases.reduce((sum, { share }) => sum + share, 0);
  if (Math.abs(total - 1) > SHARE_TOLERANCE) {
    const advice = total < 1 ? `Add the standstill as { share: ${figure(100 * (1 - total))} % }.` : "Lower them.";
    return key.fault(`the shares add up to ${figure(100 * total)} %, not 100 %. ${advice}`);
  }
  if (!phases.some(({ share, speed, rotation }) => share > 0 && (speed !== 0 || rotation !== 0))) {
    return key.fault("no phase moves. Give one a speed and a share.");
  }
  return phases.map((phase) => ({ ...phase, share: phase.share / total }));
}

function resolvePhase(draft: PhaseDraft, key: Key, axis: AxisParts): PhaseSpec | undefined {
  for (const loads of [key, key.at("from")]) {
    // A rotary spline's bearing can carry an axial force too.
    if (!axis.splineBearing) refuseWithout("screw", ["force"], loads, axis);
  }
  refuseWithout("spline", [...SPLINE_LOADS, "rotation", "lateralAcceleration"], key, axis);
  checkShortcut(draft, key);
  const has = (name: string): boolean => key.at(name).given;
  if (!has("speed") && !has("rotation") && LOADS.some(has)) {
    return key.fault("has a load but no speed. Add speed, or speed: 0 mm/s for a load that is held at rest.");
  }
  const speed = has("speed") ? draft.speed && linearSpeed(draft.speed, key.at("speed"), axis) : 0;
  const rotation = has("rotation") ? draft.rotation : 0;
  if (speed === undefined || rotation === undefined || draft.share === undefined) return undefined;
  if (axis.load.mass === undefined) {
    if (axis.screw && speed !== 0 && !has("force")) {
      key.fault("moves without a force. Add force, or give the axis's load.mass.");
    }
    if (axis.spline && draft.lateralAcceleration) {
      key.at("lateralAcceleration").refuse("has no mass to act on. Add the axis's load.mass.");
    }
  }
  return { ...draft, share: draft.share, speed, rotation, lateralAcceleration: draft.lateralAcceleration ?? 0 };
}

function checkShortcut({ shortcut }: PhaseDraft, key: Key): void {
  const starts = LOADS.filter((name) => key.at("from").at(name).given);
  if (key.at("from").given && shortcut !== "ramp") {
    key.at("from").fault("is the start of a ramp. Add shortcut: ramp, or remove it.");
  } else if (shortcut === "ramp" && starts.length === 0) {
    key.at("shortcut").refuse("needs the loads at its start. Add them, as in from: { force: 0 N }.");
  } else if (shortcut && !LOADS.some((name) => key.at(name).given)) {
    key.at("shortcut").refuse("has no load to act on. Give the phase its peak loads.");
  }
  for (const name of starts) {
    if (!key.at(name).given) key.at("from").at(name).refuse(`has no end. Give the phase its own ${name}.`);
  }
}
