import type { Severity } from "@raceway/api";
import type { BaselineSpec } from "@raceway/config";
import { rankOf, severityOf } from "../alarms/levels.ts";
import { SECOND_US } from "../time.ts";
import { keepLatest, median, quantile } from "./order-statistics.ts";
import type { Allowance } from "./warming.ts";

const PASSES_JUDGED = 8;
const FEWEST_PASSES_SHOWN = 4;
const HYSTERESIS = 0.05;
/** A longer wait between two passes was a stop, and counts only this much toward a delay. */
const LONGEST_WAIT = 600;
/** A ratio is shown while the passes, and the bounds of the allowance for temperature, agree to this share. */
const WIDEST_DOUBT = 0.25;
/** Without a temperature, only time tells a fault from a cold start or a warm afternoon. */
const DELAYS = {
  withTemperature: { rise: 300, drop: 3600 },
  without: { rise: 7200, drop: 86_400 },
};

/** One crossing of a place, at steady speed. */
export interface Pass {
  /** Drag ÷ baseline, as measured. */
  ratio: number;
  /** Above the temperature of the calibration. */
  kelvin: number;
  /** How much of `ratio` an unknown payload could explain. */
  payload: number;
}

/** A stretch of the stroke. */
export interface Place {
  forward: Pass[];
  backward: Pass[];
  passedUs: number;
  /** The running time for which every pass has shown a rise, or a drop. */
  risenSeconds: number;
  droppedSeconds: number;
  rise?: { severity: Severity; atLeast: number };
  drop?: { atLeast: number };
}

type AllowanceAt = (kelvin: number) => Allowance;

export function newPlace(): Place {
  return { forward: [], backward: [], passedUs: Number.NaN, risenSeconds: 0, droppedSeconds: 0 };
}

export function addPass(place: Place, pass: Pass, direction: number): void {
  keepLatest(direction > 0 ? place.forward : place.backward, pass, PASSES_JUDGED);
}

/**
 * Friction is there in every pass and in both directions; a cut or a payload is not. So the pass that shows the least
 * change decides, and every doubt counts against a finding. Ending one takes evidence too.
 */
export function judge(place: Place, baseline: BaselineSpec, allowanceAt: AllowanceAt, timeUs: number): void {
  const waited = Math.min(LONGEST_WAIT, Math.max(0, timeUs - place.passedUs) / SECOND_US) || 0;
  place.passedUs = timeUs;
  const { forward, backward } = place;
  if (Math.min(forward.length, backward.length) < PASSES_JUDGED) return;

  const passes = [...forward, ...backward];
  const rise =
    Math.min(...passes.map(({ ratio, kelvin, payload }) => (ratio - payload) / allowanceAt(kelvin).most)) - 1;
  const drop =
    1 - Math.max(...passes.map(({ ratio, kelvin, payload }) => (ratio + payload) / allowanceAt(kelvin).least));
  const typical = (bound: keyof Allowance): number =>
    (median(ratiosOf(forward, allowanceAt, bound)) + median(ratiosOf(backward, allowanceAt, bound))) / 2;
  const delays = baseline.temperature === undefined ? DELAYS.without : DELAYS.withTemperature;

  const reached = severityOf(rise, baseline, undefined, 0);
  place.risenSeconds = reached ? place.risenSeconds + waited : 0;
  const lasted = place.risenSeconds >= (baseline.riseDelay ?? delays.rise);
  if (reached && lasted && rankOf(reached) >= rankOf(place.rise?.severity)) {
    place.rise = { severity: reached, atLeast: rise };
  } else if (place.rise) {
    const held = severityOf(typical("least") - 1, baseline, place.rise.severity, HYSTERESIS);
    if (rankOf(held) < rankOf(place.rise.severity)) place.rise = held && { severity: held, atLeast: Math.max(0, rise) };
  }

  place.droppedSeconds = drop >= baseline.drop ? place.droppedSeconds + waited : 0;
  if (drop >= baseline.drop && place.droppedSeconds >= (baseline.dropDelay ?? delays.drop)) {
    place.drop = { atLeast: drop };
  } else if (place.drop && 1 - typical("most") < baseline.drop - HYSTERESIS) {
    place.drop = undefined;
  }
}

/** Drag ÷ baseline in one direction, allowing for temperature. NaN where the passes are few or leave too much doubt. */
export function shownRatio(passes: Pass[], allowanceAt: AllowanceAt): number {
  if (passes.length < FEWEST_PASSES_SHOWN) return Number.NaN;
  const highest = quantile(ratiosOf(passes, allowanceAt, "least"), 0.75);
  const lowest = quantile(ratiosOf(passes, allowanceAt, "most"), 0.25);
  return highest / lowest > 1 + WIDEST_DOUBT ? Number.NaN : median(ratiosOf(passes, allowanceAt, "likely"));
}

function ratiosOf(passes: Pass[], allowanceAt: AllowanceAt, bound: keyof Allowance): number[] {
  return passes.map(({ ratio, kelvin }) => ratio / allowanceAt(kelvin)[bound]);
}
