import type { ComponentName } from "@raceway/api";
import type { PartSpec } from "../components/component.ts";
import { startOfPeriod } from "../time.ts";
import { LENGTH_US, type Origin, type Resolution } from "./bucket.ts";
import { type Tally, totalOf } from "./tally.ts";

/** What buckets are kept for: one physical part from its fitting to its removal, or the axis through all of them. */
export interface Account {
  id: number;
  /** The service entries that closed its buckets, in order. */
  cutsUs: number[];
  totals: Partial<Record<Origin, Tally>>;
}

export interface Installation extends Account {
  component: ComponentName;
  /** The ratings that its damage sums were taken with. */
  part: PartSpec;
  /** Left out for a part that was in place before the monitoring began. */
  fitted?: ServiceTime;
  /** The model that the replacement named, for as long as the configuration names another. */
  recordedModel?: string;
  lubricated?: ServiceTime;
  sinceLubricated: Tally;
  lubricant?: string;
  inspectedUs?: number;
}

export interface ServiceTime {
  /** By the calendar. */
  atUs: number;
  /** By the samples' clock: later samples came after the service. */
  cutUs: number;
  /** A pump's, reported as it happened. It may come every few minutes, so it restarts the interval and cuts no bucket. */
  isRoutine?: boolean;
}

export function lifetimeOf(account: Account): Tally {
  return totalOf(Object.values(account.totals));
}

export function bucketStartUs(account: Account, resolution: Resolution, timeUs: number): number {
  const periodStartUs = startOfPeriod(timeUs, LENGTH_US[resolution]);
  return Math.max(periodStartUs, account.cutsUs.findLast((cutUs) => cutUs < timeUs) ?? periodStartUs);
}
