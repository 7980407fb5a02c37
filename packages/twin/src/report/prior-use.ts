import type { AxisSpec } from "@raceway/config";
import { reliabilityFactor } from "@raceway/mechanics";
import type { Component } from "../components/component.ts";
import { newtons, percent, rounded } from "../figures.ts";
import { Histogram } from "../ledger/histogram.ts";
import type { PriorUse } from "../ledger/installation.ts";
import { newTally, subtractSums, sumOf, type Tally, totalOf } from "../ledger/tally.ts";
import { DAY_US } from "../time.ts";
import { calendarBasisUs, FEWEST_OBSERVED_SECONDS } from "./forecast.ts";

export interface PriorWear {
  /** Of the L10 life. Left out while it cannot be worked out. */
  used: number | undefined;
  basis: string;
}

export interface MeasuredPart {
  component: Component;
  lifetime: Tally;
  /** The part of `lifetime` that was imported from before the monitoring began, at `watchedSinceUs`. */
  unmonitored?: Tally;
  watchedSinceUs?: number | undefined;
}

/** An estimate is kept as it was given and worked out when it is asked for, so that it follows a corrected rating. */
export function priorWearOf(prior: PriorUse, part: MeasuredPart, axis: AxisSpec): PriorWear {
  const { component, lifetime } = part;
  const { estimate } = prior;
  if (estimate.kind === "life-share") {
    const basis = `${percent(estimate.share)} of the rated life, as entered`;
    return { used: estimate.share * reliabilityFactor(prior.reliability), basis };
  }
  if (estimate.kind === "as-measured") return wearAsMeasured(part, prior.installedUs, estimate.scale);

  const measured = wearIn(component, lifetime);
  const travel = 1000 * estimate.travelKm;
  const distance = `${rounded(estimate.travelKm, 6)} km`;
  const isWatched = sumOf(lifetime, "observed") >= FEWEST_OBSERVED_SECONDS;
  const repeats = isWatched ? travel / sumOf(lifetime, "travel") : Number.NaN;
  const needed = "an hour of data with load and motion";
  if (estimate.meanLoadN === undefined) return wear(measured * repeats, `${distance} at the measured load`, needed);

  // How far a nut's bearing turns for each metre depends on the duty.
  let running = component.strokes ? travel : repeats * sumOf(lifetime, "running");
  if (component.name === "support" && axis.screw && !axis.screwSpline) running = travel / axis.screw.lead;
  const sums = steadySums(component, estimate.meanLoadN, running, lifetime);
  const used = Number.isFinite(running) ? component.consumed({ ...newTally(), sums }) : Number.NaN;
  return wear(used, `${distance} at a mean load of ${newtons(estimate.meanLoadN)}`, needed);
}

/** Running with an unknown load is taken to wear like the rest. */
function wearIn(component: Component, tally: Tally): number {
  return (component.consumed(tally) * sumOf(tally, "running")) / sumOf(tally, "rated");
}

/** Older recordings neither set the rate nor end the stretch. What they counted of it is not estimated again. */
function wearAsMeasured(part: MeasuredPart, installedUs: number, scale = 1): PriorWear {
  const { component, lifetime, unmonitored = newTally(), watchedSinceUs = Number.NaN } = part;
  const hasBoth = unmonitored.minima.timeUs !== undefined && lifetime.maxima.timeUs! > watchedSinceUs;
  const monitored = hasBoth ? subtractSums(totalOf([lifetime]), unmonitored) : lifetime;
  if (hasBoth) monitored.minima.timeUs = watchedSinceUs;

  const spanUs = Math.max(0, (monitored.minima.timeUs ?? Number.NaN) - installedUs);
  const rate =
    scale === 1 ? "the wear a day that is measured" : `${rounded(scale)} times the wear a day that is measured`;
  const basis = Number.isNaN(spanUs) ? rate : `${rounded(spanUs / DAY_US)} days at ${rate}`;
  const used = (scale * wearIn(component, monitored) * spanUs) / (calendarBasisUs(monitored) ?? Number.NaN);
  const recorded = hasBoth ? component.consumed(unmonitored) : 0;
  return wear(Math.max(0, used - recorded), basis, "a day of data with load and motion");
}

/** The load's direction is not known, so one flank is given all of it, which is on the safe side. */
function steadySums(component: Component, load: number, running: number, measured: Tally): Record<string, number> {
  const cubedLoad = load ** 3 * running;
  const ofSpectrum = component.sumsFromSpectrum({ load: new Histogram([[1, [running, cubedLoad]]]) });
  return { cubedLoad, ...ofSpectrum, ...component.termsOfCubedLoad?.(cubedLoad, measured) };
}

function wear(used: number, basis: string, needed: string): PriorWear {
  return Number.isFinite(used) ? { used, basis } : { used: undefined, basis: `${basis}, which needs ${needed}` };
}
