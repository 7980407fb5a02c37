import type { ComponentName, PriorUseEstimate } from "@raceway/api";
import type { PartSpec } from "../components/component.ts";
import { HOUR_US, startOfPeriod } from "../time.ts";
import { type Period, periodOf, type Resolution } from "./period.ts";
import { type Tally, totalOf } from "./tally.ts";

/** What buckets are kept for: one physical part from its fitting to its removal, or the axis through all of them. */
export interface Account {
  id: number;
  /** The service entries that closed its buckets, in order. */
  cutsUs: number[];
  /** By origin. */
  totals: Record<string, Tally>;
}

export interface Installation extends Account {
  component: ComponentName;
  /** The ratings that its damage sums were taken with. */
  part: PartSpec;
  /** Left out for a part that was in place before the monitoring began. */
  fitted?: Fitting;
  /** What it was rated as before the model was changed, oldest first. A backdated replacement gives these back. */
  formerRatings: { untilUs: number; part: PartSpec }[];
  /** The model that the replacement named, for as long as the configuration names another. */
  recordedModel?: string;
  /** `isRoutine` is a pump's, reported as it happened. It may come every few minutes, so it cuts no bucket. */
  lubricated?: ServiceTime & { entry: number; isRoutine?: boolean };
  sinceLubricated: Tally;
  lubricant?: string;
  inspectedUs?: number;
  priorUse?: PriorUse;
}

export interface Fitting extends ServiceTime {
  entry: number;
  recordedUs: number;
  /** As the entry named it. */
  model?: string;
}

export interface PriorUse {
  entry: number;
  installedUs: number;
  estimate: PriorUseEstimate;
  reliability: number;
}

export interface ServiceTime {
  /** By the calendar. */
  atUs: number;
  /** By the samples' clock: later samples came after the service. */
  cutUs: number;
}

export function lifetimeOf(account: Account): Tally {
  return totalOf(Object.values(account.totals));
}

export function hasRun(account: Account): boolean {
  return Object.values(account.totals).some((total) => total.sums.running);
}

export function bucketStartUs(account: Account, resolution: Resolution, timeUs: number): number {
  const periodStartUs = periodOf(resolution, timeUs).fromUs;
  return Math.max(periodStartUs, account.cutsUs.findLast((cutUs) => cutUs < timeUs) ?? periodStartUs);
}

export function fittedAt(
  installations: Installation[],
  component: ComponentName,
  timeUs: number,
): Installation | undefined {
  return installations.findLast(
    (installation) => installation.component === component && !(timeUs <= (installation.fitted?.cutUs ?? Number.NaN)),
  );
}

/** The stretch around an instant in which no bucket and no lubrication interval ends. */
export function stretchAround(installations: Installation[], timeUs: number): Period {
  let fromUs = startOfPeriod(timeUs, HOUR_US);
  let toUs = fromUs + HOUR_US;
  for (const { cutsUs, lubricated } of installations) {
    if (lubricated && lubricated.cutUs < timeUs) fromUs = Math.max(fromUs, lubricated.cutUs);
    else if (lubricated) toUs = Math.min(toUs, lubricated.cutUs);
    for (let at = cutsUs.length - 1; at >= 0 && cutsUs[at]! > fromUs; at--) {
      if (cutsUs[at]! < timeUs) fromUs = cutsUs[at]!;
      else toUs = Math.min(toUs, cutsUs[at]!);
    }
  }
  return { fromUs, toUs };
}
