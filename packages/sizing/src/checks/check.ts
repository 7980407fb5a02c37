import { toRpm } from "@raceway/mechanics";
import type { SizingCheck, Verdict } from "../report.ts";

/** How many of each unit an SI unit is. */
const UNITS = {
  "": 1,
  N: 1,
  N·m: 1,
  h: 1 / 3600,
  s: 1,
  rpm: toRpm(1),
  mm: 1e3,
  µm: 1e6,
  "N/µm": 1e-6,
  "N/mm²": 1e-6,
  kW: 1e-3,
  "°": 180 / Math.PI,
  "°/m": 180 / Math.PI,
  "°C": 1,
  "% of C": 100,
} as const;

/** A value that equals its limit but for rounding is within it. */
const ROUNDING = 1e-9;

const THREE_DIGITS = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 3 });

export interface Comparison {
  id: string;
  title: string;
  unit: keyof typeof UNITS;
  /** In SI, and undefined where an input is missing. */
  value: number | undefined;
  /** One of the two is there, if only as undefined. */
  atLeast?: number | undefined;
  atMost?: number | undefined;
  /** The inputs by their keys. With one that is undefined, the check is skipped. */
  inputs?: Record<string, unknown>;
  /** Missing it is advice, not failure. */
  advisory?: boolean;
  note?: string | false | undefined;
}

export function judge(part: SizingCheck["part"], comparison: Comparison): SizingCheck {
  const { id, title, unit, value, inputs = {}, advisory = false, note } = comparison;
  const bound = "atLeast" in comparison ? "least" : "most";
  const limit = comparison.atLeast ?? comparison.atMost;
  const needs = Object.keys(inputs).filter((key) => inputs[key] === undefined);
  const margin =
    value === undefined || limit === undefined || needs.length > 0
      ? Number.NaN
      : (bound === "least" ? value - limit : limit - value) / limit;
  const missed: Verdict = advisory ? "advice" : "fail";
  const verdict = Number.isNaN(margin) ? "skipped" : margin >= -ROUNDING ? "pass" : missed;
  return {
    part,
    id,
    title,
    value: shown(value, UNITS[unit]),
    bound,
    limit: shown(limit, UNITS[unit]),
    unit,
    margin: shown(Math.abs(margin) < ROUNDING ? 0 : margin),
    advisory,
    verdict,
    needs,
    note: note || null,
  };
}

/** Without the noise that a conversion leaves. JSON has no infinity. */
export function shown(value: number | undefined, factor = 1): number | null {
  return value !== undefined && Number.isFinite(value) ? Number((value * factor).toPrecision(10)) : null;
}

/** For `inputs`: keys that are known to be missing. */
export function missing(keys: string[]): Record<string, undefined> {
  return Object.fromEntries(keys.map((key) => [key, undefined]));
}

export function figure(value: number): string {
  return THREE_DIGITS.format(value);
}
