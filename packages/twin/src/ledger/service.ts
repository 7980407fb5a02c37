import type { ComponentName, ServiceEntry, ServiceRequest } from "@raceway/api";
import type { ServiceTime } from "./installation.ts";
import type { Resolution } from "./period.ts";

/** A service entry as it is stored. Which part it is about follows from its time, since replacements come and go. */
export interface ServiceRecord extends Omit<ServiceRequest, "action" | "time">, ServiceTime {
  id: number;
  action: ServiceEntry["action"];
  recordedUs: number;
  approximate: boolean;
  byMachine?: boolean;
  /** The axis's at the time, which a share of the rated life refers to. */
  reliability?: number;
  /** Of a pump's entry that is no longer the last: what had run before it in its hour, its day and its month. */
  ranBefore?: Partial<Record<Resolution, Record<string, number>>>;
  voided?: { atUs: number; by?: string; reason: string };
}

export interface ServiceSelection {
  id?: number;
  key?: string;
  component?: ComponentName;
  byMachine?: boolean;
  isVoided?: boolean;
  before?: Place;
  limit?: number;
}

type Place = Pick<ServiceRecord, "atUs" | "id">;

export interface StoredService {
  /** The latest first, by `atUs` and then by `id`. */
  select(selection: ServiceSelection): ServiceRecord[];
}

export function latestFirst(a: Place, b: Place): number {
  return b.atUs - a.atUs || b.id - a.id;
}

/** The stored entries, with the changes since the last commit laid over them. */
export class ServiceLog implements StoredService {
  readonly #stored: StoredService | undefined;
  readonly #changed = new Map<number, ServiceRecord>();

  constructor(stored: StoredService | undefined) {
    this.#stored = stored;
  }

  select(selection: ServiceSelection): ServiceRecord[] {
    const { limit } = selection;
    const stored = this.#stored?.select({ ...selection, limit: limit && limit + this.#changed.size }) ?? [];
    const changed = this.changes().filter((record) => matches(record, selection));
    return [...stored.filter(({ id }) => !this.#changed.has(id)), ...changed].sort(latestFirst).slice(0, limit);
  }

  find(id: number): ServiceRecord | undefined {
    return this.#changed.get(id) ?? this.#stored?.select({ id })[0];
  }

  /** Those that count and are no pump's. They are few. */
  jobs(component: ComponentName): ServiceRecord[] {
    return this.select({ component, byMachine: false, isVoided: false });
  }

  put(record: ServiceRecord): ServiceRecord {
    this.#changed.set(record.id, record);
    return record;
  }

  changes(): ServiceRecord[] {
    return [...this.#changed.values()];
  }

  saved(): void {
    this.#changed.clear();
  }
}

function matches(record: ServiceRecord, selection: ServiceSelection): boolean {
  const facts = { ...record, byMachine: record.byMachine === true, isVoided: record.voided !== undefined };
  const names = ["id", "key", "component", "byMachine", "isVoided"] as const;
  return (
    names.every((name) => selection[name] === undefined || selection[name] === facts[name]) &&
    (!selection.before || latestFirst(selection.before, record) < 0)
  );
}
