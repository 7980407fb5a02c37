import type { AxisReport } from "@raceway/api";
import type { AxisSpec } from "@raceway/config";
import type { Component } from "../components/component.ts";
import { type Account, lifetimeOf } from "../ledger/installation.ts";
import { isSinceLubricated, type Ledger } from "../ledger/ledger.ts";
import { hasOtherLead } from "../ledger/service.ts";
import { newTally, sumOf, type Tally, totalOf } from "../ledger/tally.ts";
import type { Increment } from "../ledger/wear.ts";
import { SECOND_US } from "../time.ts";
import type { PartStanding } from "./component-report.ts";

/** Everything that a report is written from. */
export interface Standing extends LedgerStanding {
  axis: AxisSpec;
  loadSource: NonNullable<AxisReport["loadSource"]> | undefined;
  periodUs: number | undefined;
  clockOffsetUs: number;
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
): LedgerStanding {
  const withPending = (tally: Tally, account: Account, counts = (_timeUs: number): boolean => true): Tally => {
    const own = pending.filter((increment) => increment.account === account && counts(increment.timeUs));
    return totalOf([tally, ...own.map((increment) => increment.measures.tally)]);
  };

  const usage = withPending(lifetimeOf(ledger.state.axis), ledger.state.axis);
  const extent = ((usage.maxima.timeUs ?? 0) - (usage.minima.timeUs ?? 0)) / SECOND_US;
  const unobserved = extent - sumOf(usage, "observed");
  const parts = components.map((component): PartStanding => {
    const installation = ledger.fitted(component.name)!;
    return {
      component,
      installation,
      unrecorded: hasOtherLead(installation, axis.screw),
      lifetime: withPending(lifetimeOf(installation), installation),
      recent: withPending(ledger.recent(installation), installation),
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
