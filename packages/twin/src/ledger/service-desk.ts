import type { ComponentName, ServiceRequest } from "@raceway/api";
import type { AxisSpec } from "@raceway/config";
import type { ServiceTime } from "./installation.ts";
import type { Ledger } from "./ledger.ts";
import { applyConfiguration, applyService, type ServiceRecord } from "./service.ts";

/** What the desk needs from the rest of its twin. */
export interface ServiceSurroundings {
  /** Where a job falls among the samples. Without `atUs`, it is done now. */
  cutUs(atUs: number | undefined, nowUs: number): number;
  /** Another part is in the machine, so what was learnt of the one before no longer holds. */
  partChanged(component: ComponentName, nowUs: number): void;
}

/** Enters an axis's service in its ledger, and keeps the entries until they are stored. */
export class ServiceDesk {
  readonly #ledger: Ledger;
  readonly #axis: AxisSpec;
  readonly #surroundings: ServiceSurroundings;
  #unsaved: ServiceRecord[];

  constructor(ledger: Ledger, axis: AxisSpec, surroundings: ServiceSurroundings, nowUs: number) {
    this.#ledger = ledger;
    this.#axis = axis;
    this.#surroundings = surroundings;
    this.#unsaved = applyConfiguration(ledger, axis, nowUs);
  }

  record(request: ServiceRequest, nowUs: number): ServiceRecord {
    const givenUs = request.time === undefined ? undefined : Date.parse(request.time) * 1000;
    const time = { atUs: givenUs ?? nowUs, cutUs: this.#surroundings.cutUs(givenUs, nowUs) };
    const record = applyService(this.#ledger, this.#axis, request, time, nowUs);
    this.#unsaved.push(record);
    if (request.action === "replaced") this.#surroundings.partChanged(request.component, nowUs);
    return record;
  }

  recordPump(component: ComponentName, time: ServiceTime, nowUs: number): void {
    const request = { action: "lubricated", component, note: "Reported by the machine" } as const;
    this.#unsaved.push(applyService(this.#ledger, this.#axis, request, time, nowUs));
  }

  changes(): ServiceRecord[] {
    return this.#unsaved;
  }

  saved(): void {
    this.#unsaved = [];
  }
}
