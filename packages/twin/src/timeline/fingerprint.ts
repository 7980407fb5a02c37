import type { Frame } from "../frame.ts";

const single = new Float32Array(1);
const bits = new Int32Array(single.buffer);

function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

/**
 * 32 bits of each sample's own stamp and values, to tell a repeat from a clock that stepped back. Those of the samples
 * from `from` up to but not including `to` are written from the start of `hashes`.
 */
export function fingerprintsOf(frame: Frame, from: number, to: number, hashes: Int32Array): void {
  // A repeat may be given other held values than the first copy was, or none.
  const { timeUs, sent: columns = frame.columns } = frame;
  for (let index = from; index < to; index++) {
    hashes[index - from] = mix(mix(1, timeUs[index]! | 0), (timeUs[index]! / 2 ** 32) | 0);
  }
  // Stored fingerprints depend on these places and on the mixing: append to the list, and change nothing else.
  // Temperature and mass are left out: a block carries one value for all its samples, so it varies with the cut.
  const signals = [
    columns.position,
    columns.speed,
    columns.force,
    columns.torque,
    columns.current,
    columns.radialForce,
    columns.moment,
    columns.splineTorque,
    columns.splineSpeed,
    columns.splineAngle,
  ];
  for (let place = 0; place < signals.length; place++) {
    const values = signals[place];
    if (values === undefined) continue;
    for (let index = from; index < to; index++) {
      const value = values[index];
      if (value === undefined || Number.isNaN(value)) continue;
      single[0] = value + 0;
      hashes[index - from] = mix(mix(hashes[index - from]!, place), bits[0]!);
    }
  }
}

const one = new Int32Array(1);

export function fingerprintOf(frame: Frame, index: number): number {
  fingerprintsOf(frame, index, index + 1, one);
  return one[0]!;
}

/** The mark of a second whose first sample may have been lost. It proves nothing. 0 is a second without samples. */
export const UNCERTAIN_MARK = 1;

/** The 16 bits of a fingerprint that are kept for each second. */
export function markOf(fingerprint: number): number {
  return Math.max(UNCERTAIN_MARK + 1, fingerprint & 0xffff);
}
