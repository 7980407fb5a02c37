import type { ComponentName, HistoryPoint, Trend } from "@raceway/api";
import type { Stretch } from "../wording/stroke.ts";

export type Column = (number | null)[];

export const TREND_WINDOW_MS = 120_000;
const TREND_STEP_MS = 100;

export const EMPTY_TREND: Trend = {
  timeMs: [],
  positionMm: [],
  speedRpm: [],
  speedMmPerS: [],
  permissibleRpm: [],
  forceN: [],
  splineLoadN: [],
  temperatureC: [],
};

/** Appends newer steps, which replace any that they overlap, and drops what has left the window. */
export function extendTrend(trend: Trend, newer: Trend): Trend {
  const [first] = newer.timeMs;
  const last = newer.timeMs.at(-1);
  if (first === undefined || last === undefined) return trend;
  const kept = trend.timeMs.map((time) => time < first && time >= last - TREND_WINDOW_MS);
  const join = <Value>(old: Value[], added: Value[]): Value[] => [...old.filter((_, i) => kept[i]), ...added];
  return {
    timeMs: join(trend.timeMs, newer.timeMs),
    positionMm: join(trend.positionMm, newer.positionMm),
    speedRpm: join(trend.speedRpm, newer.speedRpm),
    speedMmPerS: join(trend.speedMmPerS, newer.speedMmPerS),
    permissibleRpm: join(trend.permissibleRpm, newer.permissibleRpm),
    forceN: join(trend.forceN, newer.forceN),
    splineLoadN: join(trend.splineLoadN, newer.splineLoadN),
    temperatureC: join(trend.temperatureC, newer.temperatureC),
  };
}

/** Puts a null where time jumps, so that no line is drawn through what was never measured. */
export function withHoles(times: number[], values: Column, samplePeriodMs: number | null): [number[], Column] {
  const longest = 2.5 * Math.max(TREND_STEP_MS, samplePeriodMs ?? 0);
  const x: number[] = [];
  const y: Column = [];
  times.forEach((time, i) => {
    const previous = times[i - 1];
    if (previous !== undefined && time - previous > longest) {
      x.push((previous + time) / 2);
      y.push(null);
    }
    x.push(time);
    y.push(values[i] ?? null);
  });
  return [x, y];
}

/** Consumed life in per cent at the end of each stretch, as times, a measured line and a simulated one. */
export function lifeLines(points: HistoryPoint[], component: ComponentName, now: number): [number[], Column, Column] {
  const ends = new Map<number, { life: number; simulated: boolean }>();
  for (const { time, seconds, simulated, components } of points) {
    const life = components[component]?.consumedLife ?? null;
    const end = Math.min(Date.parse(time) + 1000 * seconds, Math.max(now, Date.parse(time)));
    if (life !== null && (!simulated || !ends.has(end))) ends.set(end, { life: 100 * life, simulated });
  }
  const rows = [...ends].sort(([a], [b]) => a - b);
  // A line also holds the point before its own, so that the two lines join.
  const line = (simulated: boolean): Column =>
    rows.map(([, row], i) =>
      row.simulated === simulated || rows[i + 1]?.[1].simulated === simulated ? row.life : null,
    );
  return [rows.map(([end]) => end), line(false), line(true)];
}

/** Keeps a stretch's end apart from the next one's start, so that the pointer finds the stretch that it is over. */
const EDGE_MM = 1e-3;

/** Shares in per cent, as a level from each stretch's start to its end: two points a stretch. */
export function strokeLines(stretches: Stretch[]): [number[], ...Column[]] {
  const line = (index: number): Column =>
    stretches.flatMap(({ values }) => {
      const share = values[index] ?? null;
      return Array(2).fill(share === null ? null : 100 * share);
    });
  const positions = stretches.flatMap(({ fromMm, toMm }) => [fromMm, toMm - EDGE_MM]);
  return [positions, ...(stretches[0]?.values ?? []).map((_, index) => line(index))];
}

/**
 * How high the scale must reach. A limit that moves may rise to many times its lowest, where it is of no concern and
 * would flatten everything else, so it is let off the top.
 */
export function topOfScale(lines: Column[], movingLimits: Column[]): number {
  const known = (column: Column): number[] => column.filter((value) => value !== null);
  const reaches = movingLimits.map(known).map((limit) => Math.min(Math.max(...limit), 2 * Math.min(...limit)));
  return Math.max(0, ...lines.flatMap(known), ...reaches);
}
