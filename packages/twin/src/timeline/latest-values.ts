/**
 * In a list of the latest values, drops the oldest so that `count` more leave at most `most`. Gives the index from
 * which they must be written. Unlike push and splice, it allocates nothing once the list is full.
 */
export function makeRoom(values: number[], count: number, most: number): number {
  const kept = Math.min(values.length, most - count);
  const dropped = values.length - kept;
  if (dropped > 0) for (let at = 0; at < kept; at++) values[at] = values[at + dropped]!;
  return kept;
}
