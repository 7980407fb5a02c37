/** The powers of ten that a double holds exactly. */
export const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

const SPLITTER = 2 ** 27 + 1;
const MARGIN = 2 ** -30;

/**
 * The double nearest to (head × 10^tailDigits + tail) / 10^places, for a head of up to 15 digits and a tail of up to 4.
 * It works with twice a double's precision, and gives NaN where even that leaves the rounding in doubt.
 */
export function longDecimal(head: number, tail: number, tailDigits: number, places: number): number {
  const shift = POWERS_OF_TEN[tailDigits]!;
  const divisor = POWERS_OF_TEN[places]!;
  const high = head * shift;
  const low = lostInProduct(head, shift) + tail;
  const quotient = (high + low) / divisor;
  const correction = (high - quotient * divisor + low - lostInProduct(quotient, divisor)) / divisor;
  const nearest = quotient + correction * (1 + MARGIN);
  return nearest === quotient + correction * (1 - MARGIN) ? nearest : Number.NaN;
}

/** Exactly what rounding takes from a × b (Dekker's product). */
function lostInProduct(a: number, b: number): number {
  const aHigh = upperHalf(a);
  const bHigh = upperHalf(b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

function upperHalf(value: number): number {
  const scaled = SPLITTER * value;
  return scaled - (scaled - value);
}
