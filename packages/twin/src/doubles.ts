const SLAB_LENGTH = 2048;

let slab = new ArrayBuffer(0);
let used = SLAB_LENGTH;

/** A new array. Small ones are cut from a shared buffer, since making a buffer costs more than filling it. */
export function doubles(length: number): Float64Array {
  if (length > SLAB_LENGTH / 4) return new Float64Array(length);
  if (used + length >= SLAB_LENGTH) {
    slab = new ArrayBuffer(8 * SLAB_LENGTH);
    used = 0;
  }
  used += length;
  return new Float64Array(slab, 8 * (used - length), length);
}
