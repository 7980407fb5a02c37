import type { ImportEntry, ImportSummary } from "@raceway/api";
import { InputError } from "@raceway/config";
import type { AxisTwin } from "../axis-twin.ts";
import { counted, duration } from "../figures.ts";
import { mergeTally, newTally } from "../ledger/tally.ts";
import { isoTime } from "../time.ts";
import type { ImportDraft } from "./draft.ts";
import { type ImportRecord, type ImportsState, originOf, type StoredImports } from "./record.ts";
import { wearOf } from "./wear.ts";

interface Deed {
  atUs: number;
  by?: string;
}

/** Enters an axis's imports in its ledger, and takes them out again. Each is one synchronous step, so a commit has all of it. */
export class ImportDesk {
  /** Rises with each import and each undoing. */
  revision = 0;
  readonly #twin: AxisTwin;
  readonly #state: ImportsState;
  readonly #stored: StoredImports | undefined;
  readonly #changed = new Map<number, ImportRecord>();

  constructor(twin: AxisTwin, state: ImportsState, stored: StoredImports | undefined) {
    this.#twin = twin;
    this.#state = state;
    this.#stored = stored;
  }

  /** The latest first, with those that were undone. */
  list(): ImportEntry[] {
    return this.#records().map((record) => this.#entryOf(record));
  }

  /** `draft` must fit the twin. */
  enter(draft: ImportDraft, summary: ImportSummary, deed: Deed): ImportEntry {
    const { ledger, alarms } = this.#twin;
    // What was due before is not the import's doing.
    this.#twin.report(deed.atUs);
    const alarmsBefore = new Map(alarms.state.open.map((alarm) => [alarm.number, { ...alarm }]));
    const pumped = ledger.state.installations.filter(({ lubricated }) => lubricated?.isRoutine);
    const sinceBefore = pumped.map(({ sinceLubricated }) => mergeTally(newTally(), sinceLubricated, -1));

    const id = ++this.#state.made;
    draft.enterAs(originOf(id));
    const hours = this.#twin.counted.addImported(id, draft.spans);
    this.#twin.report(deed.atUs);

    const record: ImportRecord = { id, ...deed, summary, hours, raised: [], escalated: [], sincePumped: [] };
    for (const { number, present } of alarms.state.open) {
      const before = alarmsBefore.get(number);
      if (!before) record.raised.push(number);
      else if (present === "alarm" && before.present === "warning") {
        record.escalated.push({ number, acknowledged: before.acknowledged });
      }
    }
    for (const [at, { id: installation, lubricated, sinceLubricated }] of pumped.entries()) {
      const { sums } = mergeTally(sinceBefore[at]!, sinceLubricated);
      record.sincePumped.push({ installation, entry: lubricated!.entry, sums });
    }
    return this.#put(record);
  }

  /** One that is undone already stays as it is. */
  undo(id: number, deed: Deed): ImportEntry {
    const records = this.#records();
    const record = records.find((one) => one.id === id);
    if (!record) throw new InputError(`Axis ${this.#twin.axis.id} has no import ${id}.`);
    if (record.undone) return this.#entryOf(record);
    const { parts } = this.#entryOf(record);
    this.#removeWear(record);
    this.#twin.counted.removeImported(id, record.hours);
    this.#restoreAlarms(record, deed.atUs);
    const undone = { ...deed, notes: this.#leftUncounted(id, records) };
    return this.#put({ ...record, summary: { ...record.summary, parts }, hours: [], undone });
  }

  changes(): ImportRecord[] {
    return [...this.#changed.values()];
  }

  saved(): void {
    this.#changed.clear();
  }

  #removeWear({ id, sincePumped }: ImportRecord): void {
    const { ledger } = this.#twin;
    const intervals = sincePumped.flatMap(({ installation, entry, sums }) => {
      const part = ledger.state.installations.find((one) => one.id === installation);
      if (part?.lubricated?.entry !== entry) return [];
      const since = mergeTally(structuredClone(part.sinceLubricated), { ...newTally(), sums }, -1);
      for (const name in since.sums) if (since.sums[name]! <= 1e-9 * (sums[name] ?? 0)) delete since.sums[name];
      return { part, since };
    });
    ledger.removeOrigin(originOf(id));
    for (const { part, since } of intervals) part.sinceLubricated = since;
  }

  /** Hysteresis would hold these, and each would wait to be acknowledged. What is still true, the report raises anew. */
  #restoreAlarms({ id, raised, escalated }: ImportRecord, nowUs: number): void {
    const { alarms } = this.#twin;
    const why = `Import ${id} was undone.`;
    for (const alarm of alarms.state.open) {
      if (raised.includes(alarm.number)) alarms.withdraw(alarm, why, nowUs);
      const before = escalated.find(({ number }) => number === alarm.number);
      if (!before || alarm.present !== "alarm") continue;
      alarms.raise(alarm, { severity: "warning", value: alarm.worst, follows: true, describe: () => alarm }, nowUs);
      alarm.acknowledged ??= before.acknowledged;
    }
    const { components } = this.#twin.report(nowUs);
    // A figure that is unknown again would leave its alarm standing for ever.
    for (const alarm of alarms.state.open) {
      const part = alarm.component && components[alarm.component];
      const isUnknown =
        (alarm.kind === "life" && part?.consumedLife === null && part.travelKm === 0) ||
        (alarm.kind === "relubrication" && part?.lubrication?.used === null);
      if (isUnknown) alarms.withdraw(alarm, why, nowUs);
    }
  }

  #leftUncounted(id: number, records: ImportRecord[]): string[] {
    const notes = records.flatMap((other) => {
      const skipped = other.undone ? undefined : other.summary.skipped.find((one) => one.import === id);
      if (!skipped) return [];
      return `Import ${other.id} skipped ${duration(skipped.seconds ?? 0)} that this one had counted. That time is now not counted: import the files of import ${other.id} again to fill it.`;
    });
    const samples = this.#state.passedOver[id];
    delete this.#state.passedOver[id];
    if (samples) {
      notes.push(
        `${counted(samples, "live sample")} came for this import's time and did not count. They were not kept, so that time is now not counted.`,
      );
    }
    return notes;
  }

  #put(record: ImportRecord): ImportEntry {
    this.revision++;
    this.#changed.set(record.id, record);
    return this.#entryOf(record);
  }

  #records(): ImportRecord[] {
    const stored = this.#stored?.imports().filter(({ id }) => !this.#changed.has(id)) ?? [];
    return [...stored, ...this.#changed.values()].sort((a, b) => b.id - a.id);
  }

  #entryOf({ id, by, atUs, summary, undone }: ImportRecord): ImportEntry {
    const { ledger, axis } = this.#twin;
    return {
      id,
      axis: axis.id,
      by: by ?? null,
      importedAt: isoTime(atUs),
      ...summary,
      parts: undone ? summary.parts : wearOf(ledger, axis, originOf(id)),
      undone: undone ? { at: isoTime(undone.atUs), by: undone.by ?? null, notes: undone.notes } : null,
    };
  }
}
