import type { AxisReport, ComponentName } from "@raceway/api";
import type { AxisSpec, Notice } from "@raceway/config";
import type { Component } from "../components/component.ts";
import type { Histogram, Histograms } from "../ledger/histogram.ts";
import { type Account, type Installation, lifetimeOf } from "../ledger/installation.ts";
import { isSinceLubricated, type Ledger, mergeByPosition } from "../ledger/ledger.ts";
import { awaitedModelOf, hasOtherLead } from "../ledger/ratings.ts";
import { newTally, sumOf, type Tally, totalOf } from "../ledger/tally.ts";
import type { Increment } from "../ledger/wear.ts";
import type { Window } from "../motion/window.ts";
import { SECOND_US } from "../time.ts";
import type { PartStanding } from "./component-report.ts";

/** Everything that a report is written from. */
export interface Standing extends LedgerStanding {
  axis: AxisSpec;
  loadSource: NonNullable<AxisReport["loadSource"]> | undefined;
  periodUs: number | undefined;
  clockOffsetUs: number;
  clockLagUs: number;
  /** The live lane's last rows, all settled. */
  window: Window;
  temperature: number | undefined;
  friction: AxisReport["friction"];
  frictionWarnings: Notice[];
}

export interface LedgerStanding {
  usage: Tally;
  simulated: Tally;
  gapSeconds: number;
  parts: PartStanding[];
}

/** The ledger's totals, with the increments of the samples that have not settled yet. */
export function ledgerStanding(
  ledger: Ledger,
  pending: Increment[],
  axis: AxisSpec,
  components: Component[],
  withMaps: boolean,
): LedgerStanding {
  const withPending = (tally: Tally, account: Account, counts = (_timeUs: number): boolean => true): Tally => {
    const own = pending.filter((increment) => increment.account === account && counts(increment.timeUs));
    return totalOf([tally, ...own.map((increment) => increment.measures.tally)]);
  };

  const byPositionOf = (installation: Installation): Histogram => {
    const total: Histograms = {};
    mergeByPosition(total, { loadByPosition: ledger.loadByPosition(installation) });
    for (const { account, measures } of pending)
      if (account === installation) mergeByPosition(total, measures.histograms);
    return total.loadByPosition!;
  };

  const usage = withPending(lifetimeOf(ledger.state.axis), ledger.state.axis);
  const extent = ((usage.maxima.timeUs ?? 0) - (usage.minima.timeUs ?? 0)) / SECOND_US;
  const unobserved = extent - sumOf(usage, "observed");
  const parts = components.map((component): PartStanding => {
    const installation = ledger.fitted(component.name)!;
    return {
      component,
      installation,
      unrecorded: hasOtherLead(installation, axis[component.name]!),
      awaitedModel: awaitedModelOf(ledger, installation),
      watchedSinceUs: ledger.watchedSinceUs(component.name),
      byPosition: withMaps && component.strokes ? byPositionOf(installation) : undefined,
      unseen: isUnseen(component.name, axis, usage),
      lifetime: withPending(lifetimeOf(installation), installation),
      recent: withPending(ledger.recent(installation), installation),
      longestGapUs: ledger.longestGapUs(installation),
      sinceLubricated: withPending(installation.sinceLubricated, installation, (timeUs) =>
        isSinceLubricated(installation, timeUs),
      ),
    };
  });
  return {
    usage,
    simulated: ledger.state.axis.totals.simulated ?? newTally(),
    // Summing years of intervals leaves rounding behind, and that is no gap.
    gapSeconds: unobserved > 1e-5 + 1e-8 * extent ? unobserved : 0,
    parts,
  };
}

export function isUnseen(name: ComponentName, axis: AxisSpec, { sums, maxima }: Tally): boolean {
  if (!sums.observed || !axis.spline) return false;
  return name === "splineBearing" ? maxima.spin === undefined : maxima.speed === undefined;
}
