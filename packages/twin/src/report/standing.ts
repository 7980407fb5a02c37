import type { AxisReport, ComponentName } from "@raceway/api";
import type { AxisSpec, Notice } from "@raceway/config";
import type { Component } from "../components/component.ts";
import { isImported } from "../ledger/bucket.ts";
import type { Histogram, Histograms } from "../ledger/histogram.ts";
import type { Account, Installation } from "../ledger/installation.ts";
import { isSinceLubricated, type Ledger, mergeByPosition } from "../ledger/ledger.ts";
import { awaitedModelOf, hasOtherLead } from "../ledger/ratings.ts";
import { newTally, type Tally, totalOf } from "../ledger/tally.ts";
import type { Increment } from "../ledger/wear.ts";
import type { Window } from "../motion/window.ts";
import type { PartStanding } from "./component-report.ts";
import { type Coverage, coverageOf } from "./coverage.ts";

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

export interface LedgerStanding extends Coverage {
  usage: Tally;
  simulated: Tally;
  imported: Tally;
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
  const withPending = (tallies: Tally[], account: Account, counts = (_timeUs: number): boolean => true): Tally => {
    const own = pending.filter((increment) => increment.account === account && counts(increment.timeUs));
    return totalOf([...tallies, ...own.map((increment) => increment.measures.tally)]);
  };

  const byPositionOf = (installation: Installation): Histogram => {
    const total: Histograms = {};
    mergeByPosition(total, { loadByPosition: ledger.loadByPosition(installation) });
    for (const { account, measures } of pending)
      if (account === installation) mergeByPosition(total, measures.histograms);
    return total.loadByPosition!;
  };

  const { totals } = ledger.state.axis;
  const usage = withPending(Object.values(totals), ledger.state.axis);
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
      lifetime: withPending(Object.values(installation.totals), installation),
      unmonitored: ledger.beforeMonitoring(installation),
      recent: withPending([ledger.recent(installation)], installation),
      longestGapUs: ledger.longestGapUs(installation),
      sinceLubricated: withPending([installation.sinceLubricated], installation, (timeUs) =>
        isSinceLubricated(installation, timeUs),
      ),
    };
  });
  return {
    usage,
    simulated: totals.simulated ?? newTally(),
    imported: totalOf(Object.entries(totals).flatMap(([origin, total]) => (isImported(origin) ? [total] : []))),
    ...coverageOf(ledger, usage),
    parts,
  };
}

/** Of the live data, or until there is any, of the slowest import. */
export function samplePeriodUsOf({ periodUs, imported }: Standing): number | undefined {
  return periodUs || imported.maxima.periodUs;
}

export function isUnseen(name: ComponentName, axis: AxisSpec, { sums, maxima }: Tally): boolean {
  if (!sums.observed || !axis.spline) return false;
  return name === "splineBearing" ? maxima.spin === undefined : maxima.speed === undefined;
}
