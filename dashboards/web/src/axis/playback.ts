import type { Trend } from "@raceway/api";

export type Path = Pick<Trend, "timeMs" | "positionMm">;

/** Positions come in bursts, so the drawing runs about this far behind the newest and need not wait for the next. */
const LAG_MS = 1500;
const MOST_LAG_MS = 4 * LAG_MS;

/** The time to show after `elapsedMs`. It runs a little fast or slow to keep its lag, and never past the data. */
export function advance(shownMs: number | undefined, elapsedMs: number, newestMs: number): number {
  if (shownMs === undefined || shownMs > newestMs || newestMs - shownMs > MOST_LAG_MS) return newestMs - LAG_MS;
  const pace = 0.75 + (0.25 * (newestMs - shownMs)) / LAG_MS;
  return Math.min(newestMs, shownMs + pace * elapsedMs);
}

/** Between the two known positions around that time; beyond them, the nearest. */
export function positionAt({ timeMs, positionMm }: Path, atMs: number): number | null {
  const before = timeMs.findLastIndex((time, at) => time <= atMs && positionMm[at] !== null);
  const after = timeMs.findIndex((time, at) => time > atMs && positionMm[at] !== null);
  const [from, to] = [positionMm[before] ?? null, positionMm[after] ?? null];
  if (from === null || to === null) return from ?? to;
  const [fromMs = 0, toMs = 0] = [timeMs[before], timeMs[after]];
  return from + ((to - from) * (atMs - fromMs)) / (toMs - fromMs);
}
