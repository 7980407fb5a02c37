/** Named quantities in SI units that merge in any order. One that was never measured is absent. The names are stored. */
export interface Tally {
  sums: Record<string, number>;
  maxima: Record<string, number>;
  minima: Record<string, number>;
}

export function newTally(): Tally {
  return { sums: {}, maxima: {}, minima: {} };
}

export function addSum(tally: Tally, name: string, amount: number): void {
  if (amount !== 0 && Number.isFinite(amount)) tally.sums[name] = (tally.sums[name] ?? 0) + amount;
}

export function addSums(tally: Tally, amounts: Record<string, number>): void {
  for (const name in amounts) addSum(tally, name, amounts[name]!);
}

export function addMaximum(tally: Tally, name: string, value: number): void {
  if (Number.isFinite(value)) tally.maxima[name] = Math.max(tally.maxima[name] ?? value, value);
}

export function addMinimum(tally: Tally, name: string, value: number): void {
  if (Number.isFinite(value)) tally.minima[name] = Math.min(tally.minima[name] ?? value, value);
}

export function sumOf(tally: Tally, name: string): number {
  return tally.sums[name] ?? 0;
}

/** Adds `other` to `tally`, its sums `times` over. */
export function mergeTally(tally: Tally, other: Tally, times = 1): Tally {
  for (const name in other.sums) addSum(tally, name, other.sums[name]! * times);
  mergePeaks(tally, other);
  return tally;
}

function mergePeaks(tally: Tally, other: Tally): void {
  for (const name in other.maxima) addMaximum(tally, name, other.maxima[name]!);
  for (const name in other.minima) addMinimum(tally, name, other.minima[name]!);
}

/** What rounding has kept out of a running total's sums so far. Less than their last digit, so it is not stored. */
const remainders = new WeakMap<Tally, Record<string, number>>();

/**
 * `mergeTally` with Kahan's compensation. A millisecond added to ten years keeps only four digits, and on a steady axis
 * it is rounded the same way each time.
 */
export function mergeIntoTotal(total: Tally, other: Tally): void {
  let remainder = remainders.get(total);
  if (!remainder) {
    remainder = {};
    remainders.set(total, remainder);
  }
  for (const name in other.sums) {
    const added = other.sums[name]!;
    if (added === 0 || !Number.isFinite(added)) continue;
    const amount = added + (remainder[name] ?? 0);
    const before = sumOf(total, name);
    total.sums[name] = before + amount;
    remainder[name] = amount - (before + amount - before);
  }
  mergePeaks(total, other);
}

export function totalOf(tallies: Iterable<Tally>): Tally {
  const total = newTally();
  for (const tally of tallies) mergeTally(total, tally);
  return total;
}

/** Takes sums out again. Peaks cannot be. */
export function subtractSums(tally: Tally, other: Tally): Tally {
  for (const name in tally.sums) tally.sums[name] = Math.max(0, sumOf(tally, name) - sumOf(other, name));
  return tally;
}
