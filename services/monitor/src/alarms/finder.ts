import type { AlarmDetail, Waveform } from "@raceway/api";
import type { OwnedRecord } from "@raceway/store";
import {
  type AlarmBook,
  alarmId,
  alarmOf,
  parseAlarmId,
  trailOf,
  type WaveformRecord,
  waveformOf,
} from "@raceway/twin";
import type { Owner } from "../errands/errand.ts";
import type { Fleet } from "../fleet/fleet.ts";
import { Refusal } from "../refusal.ts";

export interface Found extends OwnedRecord {
  /** Undefined where the axis has left the configuration. */
  book: AlarmBook | undefined;
}

/** The plant's holder answers for an id that is nobody's. */
export function ownerOfAlarm(id: string): Owner {
  return { axis: parseAlarmId(id)?.owner.axis, mayHaveLeft: true };
}

/** Looks alarms up by id, in memory and then in the ledger. Good for one request. */
export class AlarmFinder {
  readonly #fleet: Fleet;
  readonly #books: Map<string, AlarmBook>;

  constructor(fleet: Fleet) {
    this.#fleet = fleet;
    this.#books = new Map(fleet.alarmBooks().map(({ owner, book }) => [alarmId(owner, 0), book]));
  }

  find(id: string): Found {
    const parsed = parseAlarmId(id);
    if (parsed) {
      const { owner, number } = parsed;
      const book = this.#books.get(alarmId(owner, 0));
      const inMemory = book && [...book.state.open, ...book.changes()].find((record) => record.number === number);
      const record = inMemory ?? this.#fleet.store.alarms.alarm(owner, number);
      if (record) return { owner, record, book };
    }
    throw new Refusal(404, `There is no alarm ${JSON.stringify(id)}. GET /api/v1/alarms lists them.`);
  }

  detail(id: string): AlarmDetail {
    const found = this.find(id);
    const { owner, record } = found;
    return { ...alarmOf(owner, record), ...trailOf(record), hasWaveform: this.#waveform(found) !== undefined };
  }

  waveform(id: string): Waveform {
    const record = this.#waveform(this.find(id));
    if (record) return waveformOf(record);
    throw new Refusal(
      404,
      `Alarm ${id} has no waveform. Only alarms that motion raises have one, and the oldest make room for new ones.`,
    );
  }

  #waveform({ owner: { axis }, record: { number } }: Found): WaveformRecord | undefined {
    if (axis === undefined) return undefined;
    const running = this.#fleet.axes.find(({ twin }) => twin.axis.id === axis);
    return running?.twin.waveforms?.waveform(number) ?? this.#fleet.store.alarms.waveform(axis, number);
  }
}
