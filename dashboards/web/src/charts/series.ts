import type { ComponentName, HistoryPoint, Trend } from "@raceway/api";

export type Column = (number | null)[];

export const TREND_WINDOW_MS = 120_000;
const TREND_STEP_MS = 100;

export const EMPTY_TREND: Trend = { timeMs: [], speedRpm: [], forceN: [], temperatureC: [] };

/** Appends newer steps, which replace any that they overlap, and drops what has left the window. */
export function extendTrend(trend: Trend, newer: Trend): Trend {
  const [first] = newer.timeMs;
  const last = newer.timeMs.at(-1);
  if (first === undefined || last === undefined) return trend;
  const kept = trend.timeMs.map((time) => time < first && time >= last - TREND_WINDOW_MS);
  const join = <Value>(old: Value[], added: Value[]): Value[] => [...old.filter((_, i) => kept[i]), ...added];
  return {
    timeMs: join(trend.timeMs, newer.timeMs),
    speedRpm: join(trend.speedRpm, newer.speedRpm),
    forceN: join(trend.forceN, newer.forceN),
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
export function lifeLines(
  points: HistoryPoint[],
  component: ComponentName,
  stepMs: number,
  now: number,
): [number[], Column, Column] {
  const ends = new Map<number, { life: number; simulated: boolean }>();
  for (const { time, simulated, components } of points) {
    const life = components[component]?.consumedLife ?? null;
    const end = Math.min(Date.parse(time) + stepMs, Math.max(now, Date.parse(time)));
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
