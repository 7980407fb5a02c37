import type { ComponentName } from "@raceway/api";
import { cutBuckets } from "./cut.ts";
import type { Installation } from "./installation.ts";
import type { Ledger } from "./ledger.ts";
import { periodOf, RESOLUTIONS, type Resolution } from "./period.ts";
import { latestFirst, type ServiceRecord } from "./service.ts";
import { withImportsAfter } from "./share.ts";
import { mergeTally, newTally, sumOf, type Tally, totalOf } from "./tally.ts";

/** What a lubrication interval is counted in. */
const INTERVAL_SUMS = ["travel", "moving", "severeByLoad", "severeOtherwise", "severeByBoth"];

/**
 * Takes each part's last lubrication, last inspection and prior use from the entries that count. Since nothing is
 * carried over, neither the order of entry nor a voided entry leaves a trace.
 */
export function reviewUpkeep(ledger: Ledger, component: ComponentName): void {
  const jobs = ledger.service.jobs(component);
  for (const installation of ledger.chain(component)) {
    const own = jobs.filter(({ atUs }) => ledger.fittedOn(component, atUs) === installation);
    const estimate = own.filter(({ priorUse }) => priorUse).sort((a, b) => b.id - a.id)[0];
    installation.priorUse = estimate && {
      entry: estimate.id,
      installedUs: estimate.atUs,
      estimate: estimate.priorUse!,
      reliability: estimate.reliability!,
    };
    installation.inspectedUs = own.find(({ action }) => action === "inspected")?.atUs;
    installation.lubricant = own.find((job) => job.lubricant && fillsPart(job, installation))?.lubricant;
  }

  const installation = ledger.fitted(component)!;
  const pumped = ledger.service.select({ component, byMachine: true, isVoided: false, limit: 1 });
  const last = [...pumped, ...jobs.filter(({ action }) => action === "lubricated")].sort(latestFirst)[0];
  const { fitted } = installation;
  // A new nut is filled when it is fitted.
  if (last && (!fitted || (last.atUs >= fitted.atUs && last.cutUs >= fitted.cutUs))) countFrom(ledger, last);
  else {
    installation.lubricated = fitted && { atUs: fitted.atUs, cutUs: fitted.cutUs, entry: fitted.entry };
    ledger.recount(installation);
  }
}

export function fillsPart({ action, id }: ServiceRecord, { fitted }: Installation): boolean {
  return action === "lubricated" || id === fitted?.entry;
}

function countFrom(ledger: Ledger, { id, component, atUs, cutUs, ranBefore }: ServiceRecord): void {
  const installation = ledger.fitted(component)!;
  installation.lubricated = { atUs, cutUs, entry: id, isRoutine: ranBefore && true };
  if (!ranBefore) {
    cutBuckets(ledger, installation, cutUs);
    ledger.recount(installation);
    return;
  }
  const resolution = ledger.finestAt(cutUs + 1);
  const total = sincePeriodOf(ledger, component, resolution, cutUs);
  const before = ranBefore[resolution] ?? {};
  const since = mergeTally(newTally(), total, 1 - (before.travel ?? 0) / sumOf(total, "travel") || 0);
  for (const name of INTERVAL_SUMS) since.sums[name] = Math.max(0, sumOf(total, name) - (before[name] ?? 0));
  installation.sinceLubricated = since;
}

/**
 * A pump's entry cuts no bucket. Before its running count is given up, this notes where in its hour, day and month it
 * fell, so that the count can be had again exactly if what follows is voided, however far it is rolled up by then.
 */
export function notePumpPlace(ledger: Ledger, component: ComponentName): void {
  const { lubricated, sinceLubricated } = ledger.fitted(component)!;
  const record = lubricated?.isRoutine && ledger.service.find(lubricated.entry);
  if (!record) return;
  const kept = RESOLUTIONS.filter((resolution) => record.cutUs >= ledger.keptFromUs(resolution));
  const places = kept.map((resolution) => {
    const total = sincePeriodOf(ledger, component, resolution, record.cutUs);
    const before = INTERVAL_SUMS.map((name) => [name, sumOf(total, name) - sumOf(sinceLubricated, name)] as const);
    return [resolution, Object.fromEntries(before.filter(([, sum]) => sum > 0))];
  });
  ledger.service.put({ ...record, ranBefore: Object.fromEntries(places) });
}

/**
 * From the start of the period that holds `cutUs`, over all the parts that were in that place, so that it holds
 * whichever replacements are entered later. Imports come and go too, so they count only from `cutUs`.
 */
function sincePeriodOf(ledger: Ledger, component: ComponentName, resolution: Resolution, cutUs: number): Tally {
  const { fromUs } = periodOf(resolution, cutUs + 1);
  const buckets = ledger.chain(component).flatMap((part) => ledger.bucketsOf(part, { fromUs }, resolution));
  return totalOf(buckets.map(withImportsAfter(cutUs)));
}
