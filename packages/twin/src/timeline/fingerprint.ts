import type { SignalName } from "@raceway/config";
import type { Frame } from "../frame.ts";

// Stored fingerprints depend on this list's order and on the mixing below: append to it, and change nothing else.
// Temperature and mass are left out: a block carries one value for all its samples, so it varies with the cut.
const SIGNALS: readonly SignalName[] = [
  "position",
  "speed",
  "force",
  "torque",
  "current",
  "radialForce",
  "moment",
  "splineTorque",
  "splineSpeed",
  "splineAngle",
];

const single = new Float32Array(1);
const bits = new Int32Array(single.buffer);

function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

/** 32 bits of a sample's own stamp and values, to tell a repeat from a clock that stepped back. */
export function fingerprintOf(frame: Frame, index: number): number {
  const timeUs = frame.timeUs[index]!;
  let hash = mix(mix(1, timeUs | 0), (timeUs / 2 ** 32) | 0);
  for (let place = 0; place < SIGNALS.length; place++) {
    const value = frame.columns[SIGNALS[place]!]?.[index];
    if (value === undefined || Number.isNaN(value)) continue;
    single[0] = value + 0;
    hash = mix(mix(hash, place), bits[0]!);
  }
  return hash;
}

/** The mark of a second whose first sample may have been lost. It proves nothing. 0 is a second without samples. */
export const UNCERTAIN_MARK = 1;

/** The 16 bits of a fingerprint that are kept for each second. */
export function markOf(fingerprint: number): number {
  return Math.max(UNCERTAIN_MARK + 1, fingerprint & 0xffff);
}
