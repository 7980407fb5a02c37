import type { ComponentReport, Forecast } from "@raceway/api";
import type { AxisSpec } from "@raceway/config";
import { reliabilityFactor } from "@raceway/mechanics";
import type { Component } from "../components/component.ts";
import type { Histogram } from "../ledger/histogram.ts";
import type { Installation } from "../ledger/installation.ts";
import { sumOf, type Tally } from "../ledger/tally.ts";
import { DAY_US, isoTime, isoTimeOrNull } from "../time.ts";
import { damageMapOf } from "./damage-map.ts";
import { forecastOf, noForecast } from "./forecast.ts";
import { type Life, lifeOf, meanLoadOf } from "./life.ts";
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
  /** The model that a replacement named, while the configuration still has the old part's ratings. */
  awaitedModel: string | undefined;
  /** The first sample of any part in its place. */
  watchedSinceUs: number | undefined;
  /** No signal shows the motion that wears it, so it only seems to stand still. */
  unseen: boolean;
  lifetime: Tally;
  /** The part of `lifetime` that was imported from before the monitoring began. */
  unmonitored: Tally;
  recent: Tally;
  sinceLubricated: Tally;
  /** The longest stretch without data that bears on its next lubrication. */
  longestGapUs: number;
  /** Only where a damage map is wanted. */
  byPosition: Histogram | undefined;
}

export function componentReport(standing: PartStanding, axis: AxisSpec, now: Now): ComponentReport {
  const { component, installation, lifetime, recent } = standing;
  const isRated = !standing.unrecorded && !standing.awaitedModel;
  const isCounted = isRated && !standing.unseen;
  const life = lifeOf(standing, axis);
  const measuredLife = isCounted ? life.measuredLife : null;
  const travel = sumOf(lifetime, "travel");
  const rated = sumOf(lifetime, "rated");
  const livesSeen = measuredLife ? measuredLife * (sumOf(lifetime, "running") / rated) : undefined;
  const ratings = component.ratings();
  const firstUs = lifetime.minima.timeUs;
  const lubricatedAtUs = installation.lubricated?.atUs;
  let elapsedUs =
    firstUs === undefined ? undefined : now.sampleUs - Math.max(firstUs, standing.watchedSinceUs ?? firstUs);
  if (lubricatedAtUs !== undefined) elapsedUs = (now.todayUs ?? now.sampleUs) - lubricatedAtUs;

  return {
    model: installation.recordedModel ?? component.model ?? null,
    countedSince: now.todayUs === undefined ? null : isoTimeOrNull(installation.fitted?.atUs ?? firstUs),
    consumedLife: isCounted ? life.consumedLife : null,
    measuredLife,
    priorUse:
      installation.priorUse && life.prior
        ? {
            installedAt: isoTime(installation.priorUse.installedUs),
            consumedLife: isRated ? life.priorLife : null,
            basis: life.prior.basis,
          }
        : null,
    meanLoadN: meanLoadOf(lifetime),
    peakLoadN: lifetime.maxima.load ?? null,
    staticSafety: standing.awaitedModel ? null : component.staticSafety(lifetime),
    revolutions: isCounted ? component.revolutions(lifetime) : null,
    travelKm: travel / 1000,
    ratedLifeKm: livesSeen && travel > 0 ? travel / 1000 / livesSeen : null,
    ratedLifeHours: livesSeen ? sumOf(lifetime, "observed") / 3600 / livesSeen : null,
    liftOffShare: ratings.preloadN && rated > 0 ? Math.min(1, sumOf(lifetime, "liftedOff") / rated) : null,
    damageMap: component.strokes && standing.byPosition ? damageMapOf(component.strokes, standing.byPosition) : null,
    remaining: remainingOf(standing, life, now, axis.reliability),
    lubrication: component.lubrication
      ? lubricationOf({
          spec: component.lubrication,
          strokes: component.strokes,
          since: standing.sinceLubricated,
          recent,
          awaitedModel: standing.awaitedModel,
          lubricatedAtUs,
          elapsedUs: elapsedUs === undefined ? undefined : Math.max(0, elapsedUs),
          todayUs: now.todayUs,
        })
      : null,
    ...(standing.longestGapUs >= DAY_US && { longestGapDays: Math.floor(standing.longestGapUs / DAY_US) }),
    lastLubricant: installation.lubricant ?? null,
    lastInspectedAt: isoTimeOrNull(installation.inspectedUs),
    ratings: { ...ratings, reliabilityFactor: reliabilityFactor(axis.reliability) },
  };
}

function remainingOf(standing: PartStanding, { prior }: Life, now: Now, reliability: number): Forecast {
  if (standing.unrecorded) return noForecast("The part's replacement has not been recorded.");
  if (standing.awaitedModel) return noForecast("The configuration does not have the new model's ratings yet.");
  if (prior && prior.used === undefined) return noForecast(`Its prior use is ${prior.basis}.`);
  return forecastOf(standing.component, standing.lifetime, standing.recent, now.todayUs, prior?.used ?? 0, reliability);
}
