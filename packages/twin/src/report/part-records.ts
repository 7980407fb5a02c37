import type { PartRecord } from "@raceway/api";
import type { AxisSpec } from "@raceway/config";
import { lifetimeOf } from "../ledger/installation.ts";
import type { Ledger } from "../ledger/ledger.ts";
import { awaitedModelOf, hasOtherLead } from "../ledger/ratings.ts";
import { sumOf } from "../ledger/tally.ts";
import { isoTimeOrNull } from "../time.ts";
import { lifeOf, meanLoadOf, wornPartOf } from "./life.ts";
import { isUnseen } from "./standing.ts";

/** Every part that the axis has had, each by its own ratings: those in the machine, then the last removed first. */
export function partRecordsOf(ledger: Ledger, axis: AxisSpec): PartRecord[] {
  const usage = lifetimeOf(ledger.state.axis);
  const records = ledger.state.installations.flatMap((installation) => {
    const removal = ledger.successor(installation)?.fitted;
    const configured = axis[installation.component];
    if (!removal && !configured) return [];
    const part = wornPartOf(ledger, installation, axis);
    const { component, lifetime } = part;
    const life = lifeOf(part, axis);
    const isRated = !awaitedModelOf(ledger, installation) && (removal || !hasOtherLead(installation, configured!));
    const isCounted = isRated && !isUnseen(component.name, axis, usage);
    const wasMissed = removal && sumOf(lifetime, "observed") === 0;
    const record: PartRecord = {
      component: component.name,
      model: installation.recordedModel ?? component.model ?? null,
      fittedAt: isoTimeOrNull(installation.fitted?.atUs ?? installation.priorUse?.installedUs),
      removedAt: isoTimeOrNull(removal?.atUs),
      reason: (removal && ledger.service.find(removal.entry)?.reason) ?? null,
      consumedLife: isCounted ? (wasMissed ? life.priorLife : life.consumedLife) : null,
      measuredLife: isCounted && !wasMissed ? life.measuredLife : null,
      travelKm: wasMissed ? null : sumOf(lifetime, "travel") / 1000,
      meanLoadN: meanLoadOf(lifetime),
      dynamicRatingN: isRated ? installation.part.dynamicRating : null,
    };
    return [{ record, removedUs: removal?.atUs ?? Number.MAX_SAFE_INTEGER }];
  });
  return records.sort((a, b) => b.removedUs - a.removedUs).map(({ record }) => record);
}
