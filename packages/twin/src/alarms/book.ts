import type { Alarm, AlarmKind, AlarmState, ComponentName, Severity } from "@raceway/api";
import { isoTime, isoTimeOrNull } from "../time.ts";

export interface AlarmRecord {
  /** Counts up on each axis. */
  number: number;
  kind: AlarmKind;
  component?: ComponentName;
  /** The highest that nobody has acknowledged yet, else the present one. */
  severity: Severity;
  /** Left out once the condition has gone. */
  present?: Severity;
  worst: number;
  message: string;
  advice: string;
  occurrences: number;
  raisedUs: number;
  clearedUs?: number;
  acknowledgedUs?: number;
  shelved?: { untilUs: number; reason: string };
}

export interface AlarmBookState {
  raised: number;
  /** Those that are active or not yet acknowledged. */
  open: AlarmRecord[];
}

export interface AlarmSubject {
  kind: AlarmKind;
  component?: ComponentName;
}

export interface Condition {
  severity: Severity;
  /** Larger is worse. The message is that of the worst value. */
  value: number;
  /** The alarm shows the present value and severity instead. For totals, which a service or a correction lowers. */
  follows?: boolean;
  describe(worst: number): { message: string; advice: string };
}

export function newAlarmBookState(): AlarmBookState {
  return { raised: 0, open: [] };
}

/** An axis's alarms. Each stays until its condition has gone and someone has acknowledged it. */
export class AlarmBook {
  readonly state: AlarmBookState;
  readonly #untold = new Set<AlarmRecord>();
  readonly #unsaved = new Set<AlarmRecord>();

  constructor(state: AlarmBookState) {
    this.state = state;
  }

  present(subject: AlarmSubject): Severity | undefined {
    return this.#find(subject)?.present;
  }

  raise(subject: AlarmSubject, { severity, value, follows, describe }: Condition, timeUs: number): void {
    const record = this.#find(subject);
    if (!record) {
      const { kind, component } = subject;
      const fresh = { number: ++this.state.raised, kind, component, severity, present: severity, worst: value };
      this.state.open.push({ ...fresh, ...describe(value), occurrences: 1, raisedUs: timeUs });
      this.#changed(this.state.open.at(-1)!);
      return;
    }
    if (record.present !== severity) {
      if (!record.present) record.occurrences++;
      record.present = severity;
      record.clearedUs = undefined;
      if (severity === "alarm" && record.severity === "warning") record.acknowledgedUs = undefined;
      if (follows || severity === "alarm" || record.acknowledgedUs !== undefined) record.severity = severity;
      this.#changed(record);
    }
    if (follows || value > record.worst) {
      const text = describe(value);
      if (text.message !== record.message) this.#changed(record);
      Object.assign(record, text, { worst: value });
    }
  }

  clear(subject: AlarmSubject, timeUs: number): void {
    const record = this.#find(subject);
    if (!record?.present) return;
    record.present = undefined;
    record.clearedUs = timeUs;
    this.#changed(record);
  }

  acknowledge(record: AlarmRecord, nowUs: number): void {
    if (record.acknowledgedUs !== undefined) return;
    record.acknowledgedUs = nowUs;
    record.severity = record.present ?? record.severity;
    this.#changed(record);
  }

  shelve(record: AlarmRecord, shelved: AlarmRecord["shelved"]): void {
    record.shelved = shelved;
    this.#changed(record);
  }

  endShelving(nowUs: number): void {
    for (const record of this.state.open) {
      if (record.shelved && record.shelved.untilUs <= nowUs) this.shelve(record, undefined);
    }
  }

  /** Those that changed since the last call. */
  takeNews(): AlarmRecord[] {
    const news = [...this.#untold];
    this.#untold.clear();
    return news;
  }

  changes(): AlarmRecord[] {
    return [...this.#unsaved];
  }

  saved(): void {
    this.#unsaved.clear();
  }

  #find({ kind, component }: AlarmSubject): AlarmRecord | undefined {
    return this.state.open.find((record) => record.kind === kind && record.component === component);
  }

  #changed(record: AlarmRecord): void {
    this.#untold.add(record);
    this.#unsaved.add(record);
    if (!record.present && record.acknowledgedUs !== undefined) {
      this.state.open = this.state.open.filter((other) => other !== record);
    }
  }
}

function stateOf({ present, acknowledgedUs, shelved }: AlarmRecord): AlarmState {
  if (!present && acknowledgedUs !== undefined) return "ended";
  if (shelved) return "shelved";
  if (!present) return "returned";
  return acknowledgedUs === undefined ? "unacknowledged" : "acknowledged";
}

export function alarmOf(axis: string, record: AlarmRecord): Alarm {
  const { shelved } = record;
  return {
    id: `${axis}-${record.number}`,
    axis,
    source: null,
    component: record.component ?? null,
    kind: record.kind,
    severity: record.severity,
    state: stateOf(record),
    active: record.present !== undefined,
    acknowledged: record.acknowledgedUs !== undefined,
    message: record.message,
    advice: record.advice,
    occurrences: record.occurrences,
    raisedAt: isoTime(record.raisedUs),
    clearedAt: isoTimeOrNull(record.clearedUs),
    acknowledgedAt: isoTimeOrNull(record.acknowledgedUs),
    shelved: shelved ? { until: isoTime(shelved.untilUs), reason: shelved.reason } : null,
  };
}

/** The axis and the number in an alarm's id. */
export function parseAlarmId(id: string): { axis: string; number: number } | undefined {
  const match = /^(.+)-(\d{1,15})$/.exec(id);
  return match ? { axis: match[1]!, number: Number(match[2]) } : undefined;
}
