import type * as api from "@raceway/api";
import { type AlarmBook, type AlarmOwner, alarmId, alarmOf, DAY_US, type Deed } from "@raceway/twin";
import type { Fleet } from "../fleet/fleet.ts";
import { Refusal } from "../refusal.ts";
import type { Actor } from "../web/api.ts";
import { AlarmFinder, type Found } from "./finder.ts";

const LONGEST_SHELVING_US = 366 * DAY_US;

/** What one person does to alarms in one request. Each is committed before it returns. */
export class AlarmHandling {
  readonly #fleet: Fleet;
  readonly #finder: AlarmFinder;
  readonly #deed: Deed;

  constructor(fleet: Fleet, actor: Partial<Actor>, atUs = fleet.nowUs()) {
    this.#fleet = fleet;
    this.#finder = new AlarmFinder(fleet);
    this.#deed = { atUs, by: actor.name ?? undefined };
  }

  /** Acknowledging twice is harmless, also after the alarm has ended. */
  acknowledge(id: string, { severity, note }: api.AcknowledgeRequest): api.Alarm {
    return this.#kept(this.#acknowledge(id, severity, note));
  }

  /** One that is refused does not hold up the others. */
  acknowledgeMany({ alarms, note }: api.AcknowledgeManyRequest): api.AcknowledgeManyResult {
    const result: api.AcknowledgeManyResult = { acknowledged: [], refused: [] };
    const owners: AlarmOwner[] = [];
    for (const { id, severity } of alarms) {
      try {
        owners.push(this.#acknowledge(id, severity, note).owner);
        result.acknowledged.push(id);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        result.refused.push({ id, reason: error.message });
      }
    }
    this.#keep(owners);
    return result;
  }

  shelve(id: string, { until, reason }: api.ShelveRequest): api.Alarm {
    const found = this.#finder.find(id);
    const { record, book } = found;
    if (record.ended || !book) throw new Refusal(409, `Alarm ${id} has ended, so there is nothing to shelve.`);
    if (record.outOfService) throw new Refusal(409, `Alarm ${id} is out of service. Return it to service first.`);
    const untilUs = Date.parse(until) * 1000;
    if (untilUs <= this.#deed.atUs || untilUs > this.#deed.atUs + LONGEST_SHELVING_US) {
      throw new Refusal(400, `until: ${until} must be in the future, by a year at most.`);
    }
    book.shelve(record, untilUs, { ...this.#deed, note: reason });
    return this.#kept(found);
  }

  /** The shelving of the alarm's kind and part, which may have outlasted the alarm. Harmless where there is none. */
  unshelve(id: string): api.Alarm {
    const found = this.#finder.find(id);
    found.book?.unshelve(found.record, this.#deed);
    return this.#kept(found);
  }

  takeOutOfService({ reason, ...scope }: api.OutOfServiceRequest): api.Suppression[] {
    const { owner, book, kind } = this.#scopeOf(scope);
    book.takeOutOfService(kind, { ...this.#deed, note: reason });
    this.#keep([owner]);
    return suppressionsOf(owner, book);
  }

  returnToService(scope: api.ReturnToServiceRequest): api.Suppression[] {
    const { owner, book, kind } = this.#scopeOf(scope);
    const kinds = book.state.outOfService.map((entry) => entry.kind);
    if (kinds.length > 0 && !kinds.includes(kind) && (kind === undefined || kinds.includes(undefined))) {
      const entries = kinds.includes(undefined) ? "as a whole: leave out kind" : `by kind: give ${kinds.join(" or ")}`;
      throw new Refusal(409, `${owner.axis} was taken out of service ${entries}.`);
    }
    book.returnToService(kind, this.#deed);
    this.#keep([owner]);
    return suppressionsOf(owner, book);
  }

  #acknowledge(id: string, seen: api.Severity | undefined, note: string | undefined): Found {
    const found = this.#finder.find(id);
    const { record, book } = found;
    if (record.ended) return found;
    if (seen === "warning" && record.severity === "alarm" && !record.acknowledged) {
      throw new Refusal(409, `${id} has grown from a warning into an alarm. Look at it again. ${record.message}`);
    }
    book?.acknowledge(record, { ...this.#deed, note: note || undefined });
    return found;
  }

  #scopeOf(scope: api.ReturnToServiceRequest): { owner: AlarmOwner; book: AlarmBook; kind?: api.AlarmKind } {
    const { kind } = scope;
    const { axis, source } = ownerOfScope(scope);
    if (axis !== undefined) return { owner: { axis }, book: this.#fleet.axis(axis).twin.alarms, kind };
    const book = this.#fleet.sourceAlarms.configuredBook(source);
    if (!book) {
      throw new Refusal(404, `No axis uses a source ${JSON.stringify(source)}. GET /api/v1/sources lists them.`);
    }
    if (kind && kind !== "no-data") throw new Refusal(400, `kind: a source has only no-data alarms, not ${kind}.`);
    return { owner: { source }, book };
  }

  #kept({ owner, record }: Found): api.Alarm {
    this.#keep([owner]);
    return alarmOf(owner, record);
  }

  #keep(owners: AlarmOwner[]): void {
    const ids = new Set(owners.map(({ axis }) => axis));
    this.#fleet.keep(...this.#fleet.axes.filter(({ twin }) => ids.has(twin.axis.id)));
  }
}

export function ownerOfScope({ axis, source, kind }: api.ReturnToServiceRequest): AlarmOwner {
  if (kind === "store-fault") {
    throw new Refusal(400, "kind: store-fault is the monitor's own alarm. It can be shelved, but stays in service.");
  }
  if (axis !== undefined && source === undefined) return { axis };
  if (source !== undefined && axis === undefined) return { source };
  throw new Refusal(400, "Give either axis or source.");
}

export function suppressionsOf(owner: AlarmOwner, { state }: AlarmBook): api.Suppression[] {
  const iso = (timeUs: number): string => new Date(timeUs / 1000).toISOString();
  const common = (entry: Deed & { note: string; kind?: api.AlarmKind }) => ({
    axis: owner.axis ?? null,
    source: owner.source || null,
    kind: entry.kind ?? null,
    reason: entry.note,
    by: entry.by ?? null,
    since: iso(entry.atUs),
  });
  return [
    ...state.outOfService.map(
      (entry): api.Suppression => ({
        state: "out-of-service",
        ...common(entry),
        component: null,
        alarm: null,
        until: null,
      }),
    ),
    ...state.shelves.map(
      (shelf): api.Suppression => ({
        state: "shelved",
        ...common(shelf),
        component: shelf.component ?? null,
        alarm: alarmId(owner, shelf.number),
        until: iso(shelf.untilUs),
      }),
    ),
  ];
}
