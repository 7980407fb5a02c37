import type { ComponentReport } from "@raceway/api";
import type { AxisSpec } from "@raceway/config";
import { reliabilityFactor } from "@raceway/mechanics";
import type { Component } from "../components/component.ts";
import type { Histogram } from "../ledger/histogram.ts";
import type { Installation } from "../ledger/installation.ts";
import { sumOf, type Tally } from "../ledger/tally.ts";
import { isoTimeOrNull } from "../time.ts";
import { damageMapOf } from "./damage-map.ts";
import { forecastOf, noForecast } from "./forecast.ts";
import { lubricationOf } from "./lubrication.ts";

/** The present, by the two clocks. */
export interface Now {
  /** By the calendar. Left out for a recording without dates. */
  todayUs: number | undefined;
  /** By the samples' clock. */
  sampleUs: number;
}

/** A fitted part with its tallies up to the newest sample. */
export interface PartStanding {
  component: Component;
  installation: Installation;
  /** The configuration describes a part that the ledger has no replacement for. */
  unrecorded: boolean;
  /** No signal shows the motion that wears it, so it only seems to stand still. */
  unseen: boolean;
  lifetime: Tally;
  recent: Tally;
  sinceLubricated: Tally;
  /** Only where a damage map is wanted. */
  byPosition: Histogram | undefined;
}

export function meanLoadOf(tally: Tally): number | null {
  const rated = sumOf(tally, "rated");
  return rated > 0 ? Math.cbrt(sumOf(tally, "cubedLoad") / rated) : null;
}

/** 0 only for a part that is known not to have worn: it stood under a known load, or was fitted and has not moved. */
export function consumedLifeOf(
  component: Component,
  installation: Installation,
  tally: Tally,
  axis: AxisSpec,
): number | null {
  const unmoved =
    sumOf(tally, "running") === 0 && (installation.fitted !== undefined || tally.maxima.load !== undefined);
  if (sumOf(tally, "rated") === 0 && !unmoved) return null;
  return component.consumed(tally) / reliabilityFactor(axis.reliability);
}

export function componentReport(standing: PartStanding, axis: AxisSpec, now: Now): ComponentReport {
  const { component, installation, unrecorded, lifetime, recent } = standing;
  const consumedLife = unrecorded || standing.unseen ? null : consumedLifeOf(component, installation, lifetime, axis);
  const travel = sumOf(lifetime, "travel");
  const rated = sumOf(lifetime, "rated");
  const livesSeen = consumedLife ? consumedLife * (sumOf(lifetime, "running") / rated) : undefined;
  const ratings = component.ratings();
  const firstUs = lifetime.minima.timeUs;
  const lubricatedAtUs = installation.lubricated?.atUs;
  let elapsedUs = firstUs === undefined ? undefined : now.sampleUs - firstUs;
  if (lubricatedAtUs !== undefined) elapsedUs = (now.todayUs ?? now.sampleUs) - lubricatedAtUs;

  return {
    model: component.model ?? null,
    countedSince: now.todayUs === undefined ? null : isoTimeOrNull(installation.fitted?.atUs ?? firstUs),
    consumedLife,
    measuredLife: consumedLife,
    priorUse: null,
    meanLoadN: meanLoadOf(lifetime),
    peakLoadN: lifetime.maxima.load ?? null,
    staticSafety: component.staticSafety(lifetime),
    revolutions: unrecorded || standing.unseen ? null : component.revolutions(lifetime),
    travelKm: travel / 1000,
    ratedLifeKm: livesSeen && travel > 0 ? travel / 1000 / livesSeen : null,
    ratedLifeHours: livesSeen ? sumOf(lifetime, "observed") / 3600 / livesSeen : null,
    liftOffShare: ratings.preloadN && rated > 0 ? Math.min(1, sumOf(lifetime, "liftedOff") / rated) : null,
    damageMap: component.strokes && standing.byPosition ? damageMapOf(component.strokes, standing.byPosition) : null,
    remaining: unrecorded
      ? noForecast("The part's replacement has not been recorded.")
      : forecastOf(component, lifetime, recent, now.todayUs),
    lubrication: component.lubrication
      ? lubricationOf({
          spec: component.lubrication,
          strokes: component.strokes,
          since: standing.sinceLubricated,
          recent,
          lubricatedAtUs,
          elapsedUs: elapsedUs === undefined ? undefined : Math.max(0, elapsedUs),
          todayUs: now.todayUs,
        })
      : null,
    lastLubricant: installation.lubricant ?? null,
    lastInspectedAt: isoTimeOrNull(installation.inspectedUs),
    ratings: { ...ratings, reliabilityFactor: reliabilityFactor(axis.reliability) },
  };
}
