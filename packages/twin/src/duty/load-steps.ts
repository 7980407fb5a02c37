// A load spectrum as a few steady loads, each with its travel and its time.
import { FlankWear } from "../components/flank-wear.ts";
import { loadsOf } from "../components/load-meter.ts";
import { sumOf } from "../ledger/tally.ts";
import { loadSpeedCells, sum } from "./bins.ts";
import type { Field } from "./field.ts";

/** Of the wear, at any preload: what merging neighbouring loads may cost in all. */
const TOLERANCE = 0.003;
/** As shares of the peak load, so that the steps also serve a part with another preload. */
const OTHER_PRELOADS = [0.03, 0.1, 0.3, 1];

export interface LoadStep {
  /** Signed. The cubic mean of the loads that it stands for. */
  load: number;
  travel: number;
  seconds: number;
}

/** By signed load, rising. They hold the nut's whole travel and moving time, and none is faster than its peak speed. */
export function loadStepsOf(field: Field): LoadStep[] {
  const { axis, nut } = field;
  const { tally } = nut;
  const cells = loadSpeedCells(nut);
  const growth = sumOf(tally, "running") / sumOf(tally, "rated");
  const steps = [...loadsOf(nut.histograms.load)]
    .map(([load, rated]): LoadStep => {
      const alike = cells.filter(
        (cell) => cell.load.from <= Math.abs(load) * (1 + 1e-9) && Math.abs(load) < cell.load.to,
      );
      const seconds = sum(alike, ({ travel, speed }) => (2 * travel) / (speed.from + speed.to));
      const pace = seconds / sum(alike, ({ travel }) => travel) || sumOf(tally, "moving") / sumOf(tally, "travel");
      return { load, travel: rated * growth, seconds: rated * growth * pace };
    })
    .sort((a, b) => a.load - b.load);

  const own = [axis.screw, axis.support, axis.screwBearing].map((part) => part?.preload ?? 0);
  const others = OTHER_PRELOADS.map((share) => share * (tally.maxima.load ?? 0));
  return inMovingTime(merged(steps, [...new Set([...own, ...others])]), field);
}

function joined(a: LoadStep, b: LoadStep): LoadStep {
  const travel = a.travel + b.travel;
  const load = Math.cbrt((a.load ** 3 * a.travel + b.load ** 3 * b.travel) / travel);
  return { load, travel, seconds: a.seconds + b.seconds };
}

/** A cubic mean is exact without preload only, so neighbours are joined, cheapest first, while the tolerance lasts. */
function merged(all: LoadStep[], preloads: number[]): LoadStep[] {
  const wearOf = (steps: LoadStep[], preload: number): FlankWear["sums"] =>
    new FlankWear({ preload }).addPairs(steps.map(({ load, travel }) => [load, travel])).sums;
  const wholes = preloads.map((preload) => wearOf(all, preload).loadedFlank || Number.POSITIVE_INFINITY);
  const costOf = (a: LoadStep, b: LoadStep): number => {
    if (a.load < 0 !== b.load < 0) return Number.POSITIVE_INFINITY;
    const errors = preloads.map((preload, at) => {
      const [apart, together] = [wearOf([a, b], preload), wearOf([joined(a, b)], preload)];
      const flanks = ["positiveFlank", "negativeFlank"] as const;
      return sum(flanks, (flank) => Math.abs(apart[flank] - together[flank])) / wholes[at]!;
    });
    return Math.max(...errors);
  };

  const steps = [...all];
  for (let left = TOLERANCE; ; ) {
    const costs = steps.slice(1).map((step, at) => costOf(steps[at]!, step));
    const least = Math.min(...costs);
    if (!(least <= left)) return steps;
    left -= least;
    const at = costs.indexOf(least);
    steps.splice(at, 2, joined(steps[at]!, steps[at + 1]!));
  }
}

/** The speed bins tell each step's time only roughly. What it takes beyond its time at the peak speed is scaled. */
function inMovingTime(steps: LoadStep[], { nut: { tally }, usage }: Field): LoadStep[] {
  const moving = Math.min(sumOf(tally, "moving") || Infinity, sumOf(tally, "observed"));
  const fastest = Math.max(usage.tally.maxima.speed ?? 0, sumOf(tally, "running") / moving);
  const spare = moving - sumOf(tally, "running") / fastest;
  const weightOf = ({ travel, seconds }: LoadStep): number =>
    Math.max(seconds - travel / fastest, 1e-6 * seconds, 1e-12);
  const whole = sum(steps, weightOf);
  return steps.map((step) => ({ ...step, seconds: step.travel / fastest + (spare * weightOf(step)) / whole }));
}
