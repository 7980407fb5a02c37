import type { HistoryPoint } from "@raceway/api";
import { DAY_MS, HORIZON_DAYS } from "../wording/calendar.ts";
import type { Part } from "../wording/components.ts";
import { type Column, lifeLines } from "./series.ts";

/** A forecast longer than this many times the past would squeeze the past into the chart's edge. */
const MOST_FORECAST_TO_PAST = 20;

/** Life used in per cent. Each line has a value only at its own points. */
export interface LifeCourse {
  times: number[];
  prior: Column;
  simulated: Column;
  measured: Column;
  forecast: Column;
}

/** At the axis's reliability, which need not be one of the two that have forecasts. */
function lifePerDay({ consumedLife, remaining, ratings: { reliabilityFactor } }: Part): number | null {
  const { days } = remaining.reliability90;
  if (consumedLife === null || consumedLife >= 1 || !days) return null;
  return (1 / reliabilityFactor - consumedLife) / days;
}

/** The fitted part's life from its installation, through now, to where the recent rate takes it. */
export function lifeCourse(points: HistoryPoint[], part: Part, now: number): LifeCourse {
  const sinceMs = part.countedSince === null ? Infinity : Date.parse(part.countedSince);
  const own = points.filter(({ time, seconds }) => Date.parse(time) + 1000 * seconds > sinceMs);
  const [times, measured, simulated] = lifeLines(own, part.name, now);
  const rows = new Map<number, Partial<Record<keyof LifeCourse, number | null>>>(
    times.map((time, at) => [time, { measured: measured[at], simulated: simulated[at] }]),
  );
  const add = (line: keyof LifeCourse, time: number, life: number): void =>
    void rows.set(time, { ...rows.get(time), [line]: 100 * life });

  const prior = part.priorUse?.consumedLife ?? 0;
  const [firstMs] = times;
  if (firstMs !== undefined && sinceMs < firstMs) add(measured[0] === null ? "simulated" : "measured", sinceMs, prior);
  if (part.priorUse && prior > 0) {
    add("prior", Date.parse(part.priorUse.installedAt), 0);
    add("prior", Math.min(sinceMs, firstMs ?? now), prior);
  }

  const rate = lifePerDay(part);
  if (rate !== null && part.consumedLife !== null && rows.size > 0) {
    const pastDays = (now - Math.min(...rows.keys())) / DAY_MS;
    const daysLeft = (1 - part.consumedLife) / rate;
    const days = daysLeft <= Math.min(HORIZON_DAYS, MOST_FORECAST_TO_PAST * pastDays) ? daysLeft : 2 * pastDays;
    add("forecast", now, part.consumedLife);
    add("forecast", now + days * DAY_MS, part.consumedLife + rate * days);
  }

  const sorted = [...rows].sort(([a], [b]) => a - b);
  const line = (name: keyof LifeCourse): Column => sorted.map(([, row]) => row[name] ?? null);
  return {
    times: sorted.map(([time]) => time),
    prior: line("prior"),
    simulated: line("simulated"),
    measured: line("measured"),
    forecast: line("forecast"),
  };
}
