import type { ComponentName } from "@raceway/api";
import { HOUR_US } from "../time.ts";
import { cutBuckets } from "./cut.ts";
import type { Installation } from "./installation.ts";
import type { Ledger } from "./ledger.ts";
import { latestFirst, type ServiceRecord } from "./service.ts";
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

function countFrom(ledger: Ledger, { id, component, atUs, cutUs, hourBefore }: ServiceRecord): void {
  const installation = ledger.fitted(component)!;
  installation.lubricated = { atUs, cutUs, entry: id, isRoutine: hourBefore && true };
  if (!hourBefore) {
    cutBuckets(ledger.buckets, installation, cutUs);
    ledger.recount(installation);
    return;
  }
  const total = sinceHourOf(ledger, component, cutUs);
  const since = mergeTally(newTally(), total, 1 - (hourBefore.travel ?? 0) / sumOf(total, "travel") || 0);
  for (const name of INTERVAL_SUMS) since.sums[name] = Math.max(0, sumOf(total, name) - (hourBefore[name] ?? 0));
  installation.sinceLubricated = since;
}

/**
 * A pump's entry cuts no bucket. Before its running count is given up, this notes where in its hour it fell, so that
 * the count can be had again exactly if what follows is voided.
 */
export function notePumpPlace(ledger: Ledger, component: ComponentName): void {
  const { lubricated, sinceLubricated } = ledger.fitted(component)!;
  const record = lubricated?.isRoutine && ledger.service.find(lubricated.entry);
  if (!record) return;
  const total = sinceHourOf(ledger, component, record.cutUs);
  const before = INTERVAL_SUMS.map((name) => [name, sumOf(total, name) - sumOf(sinceLubricated, name)] as const);
  ledger.service.put({ ...record, hourBefore: Object.fromEntries(before.filter(([, sum]) => sum > 0)) });
}

/** Over all the parts that were in that place, so that it holds whichever replacements are entered later. */
function sinceHourOf(ledger: Ledger, component: ComponentName, cutUs: number): Tally {
  const fromUs = Math.floor(cutUs / HOUR_US) * HOUR_US;
  const hours = ledger
    .chain(component)
    .flatMap(({ id }) => ledger.buckets.tallies({ installation: id, resolution: "hour", fromUs }));
  return totalOf(hours.map(({ tally }) => tally));
}
