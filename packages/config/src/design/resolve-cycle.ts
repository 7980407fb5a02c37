import { type Move, moveTime } from "@raceway/mechanics";
import { type Key, listOf } from "../faults.ts";
import { figure } from "../quantity.ts";
import { type AxisParts, linearSpeed } from "./axis-parts.ts";
import type { DesignDraft } from "./schema.ts";
import type { CycleSpec } from "./spec.ts";

/** The keys that make a cycle. `stroke` alone does not, since it also serves a duty of phases. */
export const CYCLE_KEYS = [
  "speed",
  "rampTime",
  "acceleration",
  "cyclesPerMinute",
  "processForce",
  "lateralAcceleration",
  "turn",
  "shortcut",
] as const;

const ROUNDING = 1 + 1e-9;

export function resolveCycle(draft: DesignDraft, key: Key, axis: AxisParts): CycleSpec | undefined {
  checkKeys(key, axis);
  const { stroke, acceleration, cyclesPerMinute, processForce = 0, lateralAcceleration = 0, shortcut } = draft;
  const speed = draft.speed && linearSpeed(draft.speed, key.at("speed"), axis);
  const rampTime = draft.rampTime ?? (speed && acceleration && speed / acceleration);
  const turn = resolveTurn(draft, key.at("turn"));
  if (!stroke || !speed || !rampTime || !cyclesPerMinute) return undefined;

  if (speed * rampTime > stroke * ROUNDING) {
    const ramps = `${figure(speed * rampTime * 1000)} mm`;
    return key.at("speed").refuse(`is never reached: the ramps alone take ${ramps}. Lower it, or shorten the ramps.`);
  }
  const period = 60 / cyclesPerMinute;
  const moving = 2 * (moveTime({ distance: stroke, speed, rampTime }) + (turn ? moveTime(turn) : 0));
  if (moving > period * ROUNDING) {
    return key
      .at("cyclesPerMinute")
      .refuse(`leaves ${figure(period)} s for a cycle that takes ${figure(moving)} s. Lower it, or move faster.`);
  }
  return { period, speed, rampTime, processForce, lateralAcceleration, turn, shortcut };
}

function checkKeys(key: Key, axis: AxisParts): void {
  const missing = ["stroke", "speed", "cyclesPerMinute"].filter((name) => !key.at(name).given);
  const ramps = ["rampTime", "acceleration"].filter((name) => key.at(name).given);
  if (ramps.length === 0) missing.push("rampTime (or acceleration)");
  if (missing.length > 0) key.fault(`the cycle is not whole. Add ${listOf(missing, "and")}.`);
  if (ramps.length > 1) key.at("acceleration").refuse("says the same as rampTime. Remove one of the two.");
  if (axis.load.mass === undefined) key.fault("a cycle takes its forces from the axis's load. Add load.mass.");
}

function resolveTurn({ turn = {} }: DesignDraft, key: Key): Move | undefined {
  const { angle: distance, speed, rampTime } = turn;
  if (!distance || !speed || !rampTime) return undefined;
  if (speed * rampTime <= distance * ROUNDING) return { distance, speed, rampTime };
  const ramps = `${figure((speed * rampTime * 180) / Math.PI)} deg`;
  return key.at("speed").refuse(`is never reached: the ramps alone take ${ramps}. Lower it, or shorten the ramps.`);
}
