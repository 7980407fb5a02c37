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
