import type { AlarmEvent, AlarmKind, Severity } from "@raceway/api";
import { type AlarmRecord, type AlarmSubject, addToTrail, type Deed, type Description } from "./record.ts";

type Reasoned = Deed & { note: string };

interface Shelf extends AlarmSubject, Reasoned {
  untilUs: number;
  /** The alarm that was shelved. */
  number: number;
}

interface OutOfService extends Reasoned {
  /** Left out for every kind. */
  kind?: AlarmKind;
}

export interface AlarmBookState {
  raised: number;
  /** Those that have not ended. */
  open: AlarmRecord[];
  /** These two outlast the alarms that they cover, and cover those that come later. */
  shelves: Shelf[];
  outOfService: OutOfService[];
}

export interface Condition {
  severity: Severity;
  /** Larger is worse. The message is that of the worst value. */
  value: number;
  /** The alarm shows the present value and severity instead. For totals, which a service or a correction lowers. */
  follows?: boolean;
  describe(worst: number): Description;
}

export function newAlarmBookState(): AlarmBookState {
  return { raised: 0, open: [], shelves: [], outOfService: [] };
}

function isAbout(one: AlarmSubject, other: AlarmSubject): boolean {
  return one.kind === other.kind && one.component === other.component;
}

/** An axis's or a source's alarms, after ISA-18.2. Each stays until its condition has gone and it is acknowledged. */
export class AlarmBook {
  readonly state: AlarmBookState;
  /** An alarm was raised, or is no longer a mere warning. */
  onOnset: ((record: AlarmRecord, timeUs: number) => void) | undefined;
  readonly #untold: Set<AlarmRecord>;
  readonly #unsaved = new Set<AlarmRecord>();

  constructor(state: AlarmBookState) {
    this.state = state;
    this.#untold = new Set(state.open.filter(({ isNews }) => isNews));
  }

  find(subject: AlarmSubject): AlarmRecord | undefined {
    for (const record of this.state.open) if (isAbout(record, subject)) return record;
    return undefined;
  }

  present(subject: AlarmSubject): Severity | undefined {
    return this.find(subject)?.present;
  }

  raise(subject: AlarmSubject, condition: Condition, timeUs: number): void {
    const { severity, value, follows, describe } = condition;
    const record = this.find(subject);
    if (!record) {
      this.#open(subject, condition, timeUs);
      return;
    }
    if (record.present !== severity) {
      const isEscalation = severity === "alarm" && record.severity === "warning";
      const change = severity === "alarm" ? "escalated" : "eased";
      const event = record.present || isEscalation ? change : "recurred";
      if (!record.present) record.occurrences++;
      record.present = severity;
      record.clearedUs = undefined;
      if (isEscalation) record.acknowledged = undefined;
      if (follows || severity === "alarm" || record.acknowledged) record.severity = severity;
      if (severity === "alarm" && record.peak === "warning") {
        record.peak = severity;
        this.onOnset?.(record, timeUs);
      }
      this.#note(record, event, { atUs: timeUs });
    }
    if (follows || value > record.worst) {
      const description = describe(value);
      if (description.message !== record.message) this.#changed(record);
      Object.assign(record, description, { worst: value });
    }
  }

  clear(subject: AlarmSubject, timeUs: number): void {
    const record = this.find(subject);
    if (!record?.present) return;
    record.present = undefined;
    record.clearedUs = timeUs;
    this.#note(record, "returned", { atUs: timeUs });
  }

  /** A second acknowledgement changes nothing, but its note is kept. */
  acknowledge(record: AlarmRecord, deed: Deed): void {
    if (record.acknowledged && !deed.note) return;
    record.acknowledged ??= { atUs: deed.atUs, by: deed.by };
    record.severity = record.present ?? record.severity;
    this.#note(record, "acknowledged", deed);
  }

  /** Ends an alarm that nobody could act on any more. */
  withdraw(record: AlarmRecord, why: string, nowUs: number): void {
    record.present = undefined;
    record.ended = true;
    this.#note(record, "withdrawn", { atUs: nowUs, note: why });
  }

  shelve(record: AlarmRecord, untilUs: number, deed: Reasoned): void {
    const { kind, component, number } = record;
    const others = this.state.shelves.filter((shelf) => !isAbout(shelf, record));
    this.state.shelves = [...others, { kind, component, number, untilUs, ...deed }];
    record.shelved = { untilUs, reason: deed.note };
    this.#note(record, "shelved", deed);
  }

  unshelve(subject: AlarmSubject, deed: Deed, event: AlarmEvent = "unshelved"): void {
    this.state.shelves = this.state.shelves.filter((shelf) => !isAbout(shelf, subject));
    const record = this.find(subject);
    if (!record?.shelved) return;
    record.shelved = undefined;
    record.acknowledged = undefined;
    this.#note(record, event, deed);
  }

  endShelving(nowUs: number): void {
    for (const shelf of this.state.shelves) {
      if (shelf.untilUs <= nowUs) this.unshelve(shelf, { atUs: shelf.untilUs }, "shelving-ended");
    }
  }

  takeOutOfService(kind: AlarmKind | undefined, deed: Reasoned): void {
    this.state.outOfService = [...this.state.outOfService.filter((entry) => entry.kind !== kind), { kind, ...deed }];
    for (const record of this.state.open.filter((open) => kind === undefined || open.kind === kind)) {
      record.outOfService = { reason: deed.note };
      this.#note(record, "taken-out-of-service", deed);
    }
  }

  /** What is present annunciates again. What came and went meanwhile goes to the history. */
  returnToService(kind: AlarmKind | undefined, deed: Deed): void {
    this.state.outOfService = this.state.outOfService.filter((entry) => entry.kind !== kind);
    for (const record of this.state.open.filter((open) => open.outOfService)) {
      const remaining = this.#outOfService(record);
      if (remaining) {
        record.outOfService = { reason: remaining.note };
        this.#changed(record);
        continue;
      }
      record.ended = record.unannounced && !record.present;
      record.outOfService = undefined;
      record.unannounced = undefined;
      record.acknowledged = undefined;
      this.#note(record, "returned-to-service", deed);
    }
  }

  /** Those that changed since the last call. */
  takeNews(): AlarmRecord[] {
    const news = [...this.#untold];
    for (const record of news) {
      record.isNews = undefined;
      this.#unsaved.add(record);
    }
    this.#untold.clear();
    return news;
  }

  changes(): AlarmRecord[] {
    return [...this.#unsaved];
  }

  saved(): void {
    this.#unsaved.clear();
  }

  #open({ kind, component }: AlarmSubject, { severity, value, describe }: Condition, timeUs: number): void {
    const record: AlarmRecord = {
      number: ++this.state.raised,
      kind,
      component,
      severity,
      peak: severity,
      present: severity,
      worst: value,
      ...describe(value),
      occurrences: 1,
      raisedUs: timeUs,
      trail: [],
      trailOmitted: 0,
    };
    this.state.open.push(record);
    this.#note(record, "raised", { atUs: timeUs });
    const shelf = this.state.shelves.find((one) => isAbout(one, record));
    if (shelf) {
      record.shelved = { untilUs: shelf.untilUs, reason: shelf.note };
      addToTrail(record, "shelved", { atUs: timeUs, by: shelf.by, note: shelf.note });
    }
    const entry = this.#outOfService(record);
    if (entry) {
      record.outOfService = { reason: entry.note };
      record.unannounced = true;
      addToTrail(record, "taken-out-of-service", { atUs: timeUs, by: entry.by, note: entry.note });
    }
    this.onOnset?.(record, timeUs);
  }

  #outOfService({ kind }: AlarmSubject): OutOfService | undefined {
    return this.state.outOfService.findLast((entry) => entry.kind === undefined || entry.kind === kind);
  }

  #note(record: AlarmRecord, event: AlarmEvent, deed: Deed): void {
    addToTrail(record, event, deed);
    this.#changed(record);
  }

  #changed(record: AlarmRecord): void {
    record.isNews = true;
    this.#untold.add(record);
    this.#unsaved.add(record);
    if (!record.present && record.acknowledged) record.ended = true;
    if (record.ended) this.state.open = this.state.open.filter((other) => other !== record);
  }
}
