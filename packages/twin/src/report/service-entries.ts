import type { ComponentName, ServiceEntry } from "@raceway/api";
import type { AxisSpec, Notice } from "@raceway/config";
import { PART_NAMES } from "../components/names.ts";
import type { Ledger } from "../ledger/ledger.ts";
import { type Filling, mixingWarnings } from "../ledger/mixing.ts";
import { latestFirst, type ServiceRecord } from "../ledger/service.ts";
import { fillsPart } from "../ledger/upkeep.ts";
import { isoTime } from "../time.ts";

type Job = Filling & Pick<ServiceRecord, "component" | "atUs" | "id">;

/** Stored entries as the API gives them. The axis's id is added here, since an axis can be renamed. */
export function entriesOf(ledger: Ledger, axis: AxisSpec, records: ServiceRecord[]): ServiceEntry[] {
  const jobs = new Map<ComponentName, ServiceRecord[]>();
  const jobsOf = (component: ComponentName): ServiceRecord[] => {
    if (!jobs.has(component)) jobs.set(component, ledger.service.jobs(component));
    return jobs.get(component)!;
  };
  const { installations } = ledger.state;
  return records.map((record) => {
    const { id, action, component, voided } = record;
    return {
      id: String(id),
      axis: axis.id,
      action,
      component,
      time: isoTime(record.atUs),
      recordedAt: isoTime(record.recordedUs),
      by: record.by ?? null,
      byMachine: record.byMachine ?? false,
      approximate: record.approximate,
      grams: record.grams ?? null,
      cm3: record.cm3 ?? null,
      lubricant: record.lubricant ?? null,
      model: record.model ?? null,
      reason: record.reason ?? null,
      priorUse: record.priorUse ?? null,
      note: record.note ?? null,
      voided: voided ? { at: isoTime(voided.atUs), by: voided.by ?? null, reason: voided.reason } : null,
      superseded: action === "prior-use" && !voided && !installations.some(({ priorUse }) => priorUse?.entry === id),
      warnings: voided || record.byMachine ? [] : warningsOf(ledger, record, jobsOf(component)),
    };
  });
}

/** What a lubrication would be warned of, if it were entered. */
export function mixingWarningsAt(ledger: Ledger, job: Omit<Job, "id">): Notice[] {
  return mixingOf(ledger, { ...job, id: Number.POSITIVE_INFINITY }, ledger.service.jobs(job.component));
}

export function modelDiffers(component: ComponentName, model: string): Notice {
  return {
    code: "model-differs",
    message: `The new ${PART_NAMES[component]} is "${model}", which the configuration does not describe. Its life is unknown until an admin enters that model, or its ratings, for the axis. Meanwhile travel and load are counted, but the limits and the lubrication are still the old model's. If it is the same model after all, void the replacement and record it without one.`,
  };
}

function warningsOf(ledger: Ledger, record: ServiceRecord, jobs: ServiceRecord[]): Notice[] {
  const { id, action, component, atUs } = record;
  if (action === "lubricated") return mixingOf(ledger, record, jobs);
  if (action === "replaced") {
    const model = ledger.chain(component).find(({ fitted }) => fitted?.entry === id)?.recordedModel;
    const ofFill = mixingWarnings(record, record, undefined);
    return model ? [modelDiffers(component, model), ...ofFill] : ofFill;
  }
  const removal = ledger.successor(ledger.fittedOn(component, atUs))?.fitted;
  if (action !== "prior-use" || !removal || removal.entry > id) return [];
  const message = `This is about the ${PART_NAMES[component]} that was removed on ${isoTime(removal.atUs).slice(0, 10)}, not the one in the machine.`;
  return [{ code: "former-part", message }];
}

/** Until an entry names one, the nut is taken to hold the configured lubricant. */
function mixingOf(ledger: Ledger, job: Job, jobs: ServiceRecord[]): Notice[] {
  const installation = ledger.fittedOn(job.component, job.atUs);
  const { lubrication } = installation.part;
  const last = jobs.find(
    (other) =>
      other.lubricant &&
      latestFirst(job, other) < 0 &&
      fillsPart(other, installation) &&
      ledger.fittedOn(job.component, other.atUs) === installation,
  );
  return mixingWarnings(job, last ?? { lubricant: lubrication?.lubricant }, lubrication?.type);
}
