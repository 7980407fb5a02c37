import type { AlarmState, NotificationChannel, NotificationEvent, Severity } from "@raceway/api";
import type { Annex } from "./fleet-store.ts";
import type { Sqlite } from "./sqlite.ts";

/** What has been said of an open alarm. */
export interface NotifiedAlarm {
  /** Tells it from another alarm under the same id. */
  raisedAt: string;
  /** As last seen. */
  state: AlarmState;
  /** How many events it has had. */
  events: number;
  /** The highest that was told. */
  severity?: Severity;
  /** It has been shelved or out of service, and not active since. */
  wasSetAside: boolean;
  /** The channels that were told of it. */
  channels: string[];
  /** Since when it has been back to normal, until that is told. */
  normalSinceUs?: number;
  /** How often its return was told, and whether that was the last word. */
  returns: number;
  isToldNormal: boolean;
}

export interface WaitingEvent {
  event: NotificationEvent;
  /** Tries that the receiver answered, and did not take. */
  refusals: number;
  /** The recipients that have it already. */
  reached: string[];
}

export interface ChannelRecord
  extends Pick<NotificationChannel, "state" | "dropped" | "lastSuccessAt" | "lastError" | "recent"> {
  /** Those of `dropped` that no message has mentioned yet. */
  droppedUntold: number;
}

type Kind = "alarm" | "channel" | "event";

/** A map that notes what has changed in it, in the order of first setting. */
export class Records<Value> {
  readonly #values: Map<string, Value>;
  readonly changed = new Set<string>();

  constructor(entries: [string, Value][] = []) {
    this.#values = new Map(entries);
  }

  get size(): number {
    return this.#values.size;
  }

  get(id: string): Value | undefined {
    return this.#values.get(id);
  }

  ids(): string[] {
    return [...this.#values.keys()];
  }

  values(): Value[] {
    return [...this.#values.values()];
  }

  set(id: string, value: Value): void {
    this.#values.set(id, value);
    this.changed.add(id);
  }

  delete(id: string): void {
    if (this.#values.delete(id)) this.changed.add(id);
  }
}

/** Notifications that wait, and what has been said. Held in memory, and written in the ledger's transaction. */
export class Outbox implements Annex {
  readonly alarms: Records<NotifiedAlarm>;
  readonly channels: Records<ChannelRecord>;
  readonly #database: Sqlite;
  readonly #waiting = new Map<string, Records<WaitingEvent>>();

  constructor(database: Sqlite) {
    this.#database = database;
    this.alarms = this.#read("alarm", "");
    this.channels = this.#read("channel", "");
    for (const channel of this.channels.ids()) this.#waiting.set(channel, this.#read("event", channel));
  }

  /** The oldest first. The channel must have a record in `channels` for them to be found again. */
  waiting(channel: string): Records<WaitingEvent> {
    const events = this.#waiting.get(channel) ?? new Records();
    this.#waiting.set(channel, events);
    return events;
  }

  /** Gives the number of events that were waiting. */
  discard(channel: string): number {
    const events = this.waiting(channel);
    const ids = events.ids();
    for (const id of ids) events.delete(id);
    this.channels.delete(channel);
    return ids.length;
  }

  hasChanges(): boolean {
    return this.#all().some(({ records }) => records.changed.size > 0);
  }

  write(): void {
    const keep = "INSERT INTO outbox VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE SET record = excluded.record";
    for (const { kind, channel, records } of this.#all()) {
      for (const id of records.changed) {
        const record = records.get(id);
        if (record) this.#database.run(keep, kind, channel, id, JSON.stringify(record));
        else this.#database.run("DELETE FROM outbox WHERE kind = ? AND channel = ? AND id = ?", kind, channel, id);
      }
    }
  }

  saved(): void {
    for (const { records } of this.#all()) records.changed.clear();
  }

  #all(): { kind: Kind; channel: string; records: Records<object> }[] {
    return [
      { kind: "alarm", channel: "", records: this.alarms },
      { kind: "channel", channel: "", records: this.channels },
      ...[...this.#waiting].map(([channel, records]) => ({ kind: "event" as const, channel, records })),
    ];
  }

  #read<Value>(kind: Kind, channel: string): Records<Value> {
    const sql = "SELECT id, record FROM outbox WHERE kind = ? AND channel = ? ORDER BY rowid";
    const rows = this.#database.all<{ id: string; record: string }>(sql, kind, channel);
    return new Records(rows.map(({ id, record }) => [id, JSON.parse(record)]));
  }
}
