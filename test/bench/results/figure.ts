import { median } from "./statistics.ts";

export interface Target {
  must: "at least" | "over" | "at most" | "under";
  limit: number;
}

/** A row of the results. */
export interface Figure {
  name: string;
  /** Null: not measured. */
  value: number | null;
  unit: string;
  /** What the value is the median of. */
  runs?: number[];
  target?: Target;
}

export type Verdict = "met" | "missed" | "not measured";

export function verdictOf({ value, target }: Figure): Verdict | null {
  if (!target) return null;
  if (value === null || !Number.isFinite(value)) return "not measured";
  const { must, limit } = target;
  const met = { "at least": value >= limit, over: value > limit, "at most": value <= limit, under: value < limit };
  return met[must] ? "met" : "missed";
}

export function ratio(name: string, { value }: Figure, base: Figure, target?: Target): Figure {
  return { name, value: value === null || base.value === null ? null : value / base.value, unit: "×", target };
}

export function medianOf(name: string, runs: number[], unit: string, target?: Target): Figure {
  return { name, value: median(runs), unit, runs, target };
}
