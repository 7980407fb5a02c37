import type { ImportedWear } from "@raceway/api";
import type { AxisSpec } from "@raceway/config";
import { componentFor } from "../components/registry.ts";
import type { Origin } from "../ledger/bucket.ts";
import type { Ledger } from "../ledger/ledger.ts";
import { sumOf } from "../ledger/tally.ts";
import { lifeOf } from "../report/life.ts";
import { isUnseen } from "../report/standing.ts";
import { isoTimeOrNull } from "../time.ts";

/** What one origin put on each part, by the part's present ratings. */
export function wearOf(ledger: Ledger, axis: AxisSpec, origin: Origin): ImportedWear[] {
  const usage = ledger.state.axis.totals[origin];
  return ledger.state.installations.flatMap((installation) => {
    const lifetime = installation.totals[origin];
    if (!usage || !lifetime || !axis[installation.component]) return [];
    const { measuredLife } = lifeOf({ component: componentFor(installation, axis), installation, lifetime }, axis);
    return {
      component: installation.component,
      removedAt: isoTimeOrNull(ledger.successor(installation)?.fitted?.atUs),
      travelKm: sumOf(lifetime, "travel") / 1000,
      consumedLife: isUnseen(installation.component, axis, usage) ? null : measuredLife,
    };
  });
}
