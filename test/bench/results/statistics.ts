/** By nearest rank: the least of the values that at least this share of them do not exceed. */
export function percentile(values: number[], percent: number): number {
  const rank = Math.max(1, Math.ceil((percent * values.length) / 100));
  return values.toSorted((a, b) => a - b)[rank - 1] ?? Number.NaN;
}

export function median(values: number[]): number {
  const fromAbove = -percentile(
    values.map((value) => -value),
    50,
  );
  return (percentile(values, 50) + fromAbove) / 2;
}

/**
 * How far the last third of a series lies above the lower of the two before it, by their medians. So a passing peak is
 * no growth, and a high start that drains away hides none.
 */
export function growthOf(series: number[]): number {
  const third = Math.floor(series.length / 3);
  if (third === 0) return Number.NaN;
  const earlier = [series.slice(0, third), series.slice(third, -third)].map(median);
  return median(series.slice(-third)) - Math.min(...earlier);
}
