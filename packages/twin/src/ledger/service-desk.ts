import type { ComponentName, ServiceRequest, VoidRequest } from "@raceway/api";
import { type AxisSpec, InputError } from "@raceway/config";
import { reliabilityFactor } from "@raceway/mechanics";
import { PART_NAMES } from "../components/names.ts";
import { componentFor, partsOf, replacedWith } from "../components/registry.ts";
import { isoTime } from "../time.ts";
import { cutBuckets } from "./cut.ts";
import { hasRun, lifetimeOf, type ServiceTime } from "./installation.ts";
import type { Ledger } from "./ledger.ts";
import { basisChanges, CANNOT_BE_REDONE, countedBefore, loadBasisOf } from "./load-basis.ts";
import { applyRatings } from "./ratings.ts";
import { joinLives, splitLife } from "./replacement.ts";
import type { ServiceRecord } from "./service.ts";
import { newTally, sumOf } from "./tally.ts";
import { notePumpPlace, reviewUpkeep } from "./upkeep.ts";

/** What the desk needs from the rest of its twin. */
export interface ServiceSurroundings {
  /** Where a job falls among the samples. Without `atUs`, it is done now. */
  cutUs(atUs: number | undefined, nowUs: number): number;
  /** Another part is in the machine, so what was learnt of the one before no longer holds. */
  partChanged(component: ComponentName, nowUs: number): void;
}

/** Enters an axis's service in its ledger, and takes back what was entered by mistake. */
export class ServiceDesk {
  readonly #ledger: Ledger;
  readonly #axis: AxisSpec;
  readonly #surroundings: ServiceSurroundings;

  constructor(ledger: Ledger, axis: AxisSpec, surroundings: ServiceSurroundings, nowUs: number) {
    this.#ledger = ledger;
    this.#axis = axis;
    this.#surroundings = surroundings;
    for (const { component } of partsOf(axis)) this.#applyConfiguration(component, nowUs);
    this.#applyLoadBasis(nowUs);
  }

  record({ time: given, ...request }: ServiceRequest, nowUs: number): ServiceRecord {
    const ledger = this.#ledger;
    const { action, component } = request;
    const givenUs = given === undefined ? undefined : Date.parse(given) * 1000;
    const time = { atUs: givenUs ?? nowUs, cutUs: this.#surroundings.cutUs(givenUs, nowUs) };
    this.requirePart(component);
    if (request.grams && request.cm3) throw new InputError("Give grams for grease or cm3 for oil, not both.");
    if (action === "prior-use") this.#checkPriorUse(request, givenUs, time.cutUs);
    else if (request.priorUse) throw new InputError('priorUse goes with the action "prior-use".');

    const parts = action === "replaced" ? replacedWith(component, this.#axis) : [component];
    for (const part of parts) notePumpPlace(ledger, part);
    const filled = Object.fromEntries(Object.entries(request).filter(([, value]) => value !== ""));
    const record = this.#enter({ ...filled, action, component }, time, nowUs);
    if (action === "prior-use") record.reliability = this.#axis.reliability;
    if (action === "lubricated") {
      record.approximate = cutBuckets(ledger, ledger.fitted(component, time.cutUs + 1)!, time.cutUs);
    }
    for (const part of parts) {
      if (action === "replaced") this.#replace(part, record);
      reviewUpkeep(ledger, part);
    }
    return record;
  }

  recordPump(
    component: ComponentName,
    { isRoutine, ...time }: ServiceTime & { isRoutine: boolean },
    nowUs: number,
  ): void {
    const ledger = this.#ledger;
    const installation = ledger.fitted(component)!;
    const isLatest = time.atUs >= (installation.lubricated?.atUs ?? time.atUs);
    if (isLatest) notePumpPlace(ledger, component);
    const job = { action: "lubricated", component, byMachine: true, note: "Reported by the machine" } as const;
    const record = this.#enter(job, time, nowUs);
    if (!isLatest) return;
    if (isRoutine) {
      installation.lubricated = { ...time, entry: record.id, isRoutine };
      installation.sinceLubricated = newTally();
    } else {
      record.approximate = cutBuckets(ledger, ledger.fitted(component, time.cutUs + 1)!, time.cutUs);
      reviewUpkeep(ledger, component);
    }
  }

  /** An entry that is void already stays as it is. */
  void(id: number, { reason, by }: VoidRequest, nowUs: number): ServiceRecord {
    const ledger = this.#ledger;
    const record = ledger.service.find(id);
    if (!record) throw new InputError(`Axis ${this.#axis.id} has no service entry ${id}.`);
    if (record.voided) return record;
    if (record.action === "re-rated" || record.action === "recalibrated") {
      throw new InputError("This entry tells of a change to the configuration. To undo it, change that back.");
    }

    const fitted = ledger.state.installations.filter((installation) => installation.fitted?.entry === id);
    const parts = new Set([record, ...fitted].map(({ component }) => component));
    for (const part of parts) notePumpPlace(ledger, part);
    const voided = ledger.service.put({ ...record, voided: { atUs: nowUs, by: by || undefined, reason } });
    for (const installation of fitted) {
      const { component } = installation;
      const changed = joinLives(ledger, this.#axis, installation);
      if (changed) this.#noteRerating(component, `Voiding a replacement changed ${changed}.`, nowUs);
      if (this.#axis[component]) this.#applyConfiguration(component, nowUs);
    }
    for (const part of parts) reviewUpkeep(ledger, part);
    return voided;
  }

  requirePart(component: ComponentName): void {
    if (this.#axis[component]) return;
    const names = partsOf(this.#axis).map((part) => part.component);
    throw new InputError(`Axis ${this.#axis.id} has no ${component}. Its components are: ${names.join(", ")}.`);
  }

  changes(): ServiceRecord[] {
    return this.#ledger.service.changes();
  }

  saved(): void {
    this.#ledger.service.saved();
  }

  #checkPriorUse({ component, priorUse }: ServiceRequest, installedUs: number | undefined, cutUs: number): void {
    if (installedUs === undefined || !priorUse) {
      throw new InputError("Prior use needs time (when the part was installed) and priorUse (the estimate).");
    }
    const firstUs = this.#ledger.watchedSinceUs(component);
    if (firstUs !== undefined && cutUs > firstUs) {
      throw new InputError(
        `The ${PART_NAMES[component]} has been monitored since ${isoTime(firstUs)}, and prior use is what came before. Give an earlier date of installation, or record a replacement.`,
      );
    }
  }

  #replace(part: ComponentName, record: ServiceRecord): void {
    const { id: entry, atUs, cutUs, recordedUs } = record;
    const isNamed = part === record.component || (part === "screw" && record.component === "spline");
    const isLatest = this.#ledger.fittedOn(part, atUs) === this.#ledger.fitted(part);
    const fitting = { entry, atUs, cutUs, recordedUs, model: isNamed ? record.model : undefined };
    record.approximate = splitLife(this.#ledger, this.#axis, part, fitting) || record.approximate;
    if (isLatest) this.#surroundings.partChanged(part, recordedUs);
  }

  #applyConfiguration(component: ComponentName, nowUs: number): void {
    const changed = applyRatings(this.#ledger, this.#axis, component, nowUs);
    if (changed) this.#noteRerating(component, `The configuration changed ${changed}.`, nowUs);
  }

  #applyLoadBasis(nowUs: number): void {
    const { state } = this.#ledger;
    const basis = loadBasisOf(this.#axis);
    const changed = basisChanges(state.loadBasis ?? basis, basis);
    state.loadBasis = basis;
    if (!changed) return;
    for (const { component } of partsOf(this.#axis)) {
      const installation = this.#ledger.fitted(component)!;
      if (!hasRun(installation)) continue;
      const lifetime = lifetimeOf(installation);
      const used = componentFor(installation, this.#axis).consumed(lifetime);
      const life = sumOf(lifetime, "rated") > 0 ? used / reliabilityFactor(this.#axis.reliability) : null;
      const note = `The configuration changed ${changed}. This applies from the time of this entry. Counted before: ${countedBefore(PART_NAMES[component], life)}. ${CANNOT_BE_REDONE}`;
      this.#enter({ action: "recalibrated", component, note }, { atUs: nowUs, cutUs: nowUs }, nowUs);
    }
  }

  #noteRerating(component: ComponentName, note: string, nowUs: number): void {
    const { model } = this.#ledger.fitted(component)!.part;
    this.#enter({ action: "re-rated", component, model, note }, { atUs: nowUs, cutUs: nowUs }, nowUs);
  }

  #enter(
    job: Partial<ServiceRecord> & Pick<ServiceRecord, "action" | "component">,
    time: ServiceTime,
    nowUs: number,
  ): ServiceRecord {
    const id = ++this.#ledger.state.serviceEntries;
    return this.#ledger.service.put({ ...job, ...time, id, recordedUs: nowUs, approximate: false });
  }
}
