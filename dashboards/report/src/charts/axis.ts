import { scaleLinear } from "d3-scale";
import { significant } from "../figures.ts";

export interface Axis {
  /** With its unit. */
  label: string;
  /** From 0 at the axis's start to 1 at its end. */
  at(value: number): number;
  ticks: { value: number; text: string }[];
}

/** Few enough for a phone. */
const TICKS = 5;

/** Covers `values` and ends on round figures. Ticks are divided by `perUnit`, to give kN for N or % for a share. */
export function linearAxis(label: string, values: number[], perUnit = 1): Axis {
  const known = values.filter(Number.isFinite);
  const start = known.length > 0 ? Math.min(...known) : 0;
  const highest = Math.max(start, ...known);
  const scale = scaleLinear([start, highest > start ? highest : start + perUnit], [0, 1])
    .nice(TICKS)
    .clamp(true);
  return {
    label,
    at: (value) => scale(value),
    ticks: scale.ticks(TICKS).map((value) => ({ value, text: significant(value / perUnit, 6) })),
  };
}

export function shareAxis(label: string, shares: number[]): Axis {
  return linearAxis(`${label}, %`, [0, ...shares], 0.01);
}

export function loadAxis(label: string, newtons: number[]): Axis {
  const isLarge = newtons.some((load) => Math.abs(load) >= 2000);
  return linearAxis(`${label}, ${isLarge ? "kN" : "N"}`, [0, ...newtons], isLarge ? 1000 : 1);
}

/** Whole decades around the positive `values`. */
export function logAxis(label: string, values: number[]): Axis {
  const powers = values.map(Math.log10).filter(Number.isFinite);
  const first = powers.length > 0 ? Math.floor(Math.min(...powers)) : 0;
  const last = Math.max(first + 1, ...powers.map(Math.ceil));
  const step = Math.ceil((last - first) / TICKS);
  const decades = Array.from({ length: Math.floor((last - first) / step) + 1 }, (_, at) => 10 ** (first + at * step));
  const ticks = last - first > 1 ? decades : [1, 2, 5, 10].map((multiple) => multiple * 10 ** first);
  const scale = scaleLinear([first, last], [0, 1]).clamp(true);
  return {
    label,
    at: (value) => (value > 0 ? scale(Math.log10(value)) : 0),
    ticks: ticks.map((value) => ({ value, text: significant(value, 1) })),
  };
}
