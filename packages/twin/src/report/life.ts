import type { AxisSpec } from "@raceway/config";
import { reliabilityFactor } from "@raceway/mechanics";
import { componentFor } from "../components/registry.ts";
import { type Installation, lifetimeOf } from "../ledger/installation.ts";
import type { Ledger } from "../ledger/ledger.ts";
import { sumOf, type Tally } from "../ledger/tally.ts";
import { type MeasuredPart, type PriorWear, priorWearOf } from "./prior-use.ts";

/** Shares of the rated life, at the axis's reliability. */
export interface Life {
  consumedLife: number | null;
  measuredLife: number | null;
  priorLife: number | null;
  prior: PriorWear | undefined;
}

export interface WornPart extends MeasuredPart {
  installation: Installation;
}

export function wornPartOf(ledger: Ledger, installation: Installation, axis: AxisSpec): WornPart {
  return {
    component: componentFor(installation, axis),
    installation,
    lifetime: lifetimeOf(installation),
    unmonitored: ledger.beforeMonitoring(installation),
    watchedSinceUs: ledger.watchedSinceUs(installation.component),
  };
}

/** `soFar` is what had been measured by the time in question. Prior use is estimated from all that is known. */
export function lifeOf(part: WornPart, axis: AxisSpec, soFar = part.lifetime): Life {
  const { component, installation } = part;
  const factor = reliabilityFactor(axis.reliability);
  const hasStood = sumOf(soFar, "running") === 0;
  // 0 only for a part that is known not to have worn: it stood under a known load, or was fitted and has not moved.
  const isUnworn = hasStood && (installation.fitted !== undefined || soFar.maxima.load !== undefined);
  const measuredLife = sumOf(soFar, "rated") > 0 || isUnworn ? component.consumed(soFar) / factor : null;
  const prior = installation.priorUse && priorWearOf(installation.priorUse, part, axis);
  if (!prior) return { consumedLife: measuredLife, measuredLife, priorLife: null, prior };

  const priorLife = prior.used === undefined ? null : prior.used / factor;
  const isKnown = priorLife !== null && (measuredLife !== null || hasStood);
  return { consumedLife: isKnown ? priorLife + (measuredLife ?? 0) : null, measuredLife, priorLife, prior };
}

export function meanLoadOf(tally: Tally): number | null {
  const rated = sumOf(tally, "rated");
  return rated > 0 ? Math.cbrt(sumOf(tally, "cubedLoad") / rated) : null;
}
