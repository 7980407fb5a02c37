import { type AlarmBookState, type AlarmRecord, searchTextOf, type TwinChanges } from "@raceway/twin";
import { pageAt } from "./scratch/pages.ts";
import type { Sqlite } from "./sqlite.ts";

export type { EndedAlarmSearch, OwnedRecord } from "./alarm-history.ts";

const ENDED_ALARMS_KEPT = 2000;
const ERASED_AT_ONCE = 500;

/**
 * Erases an owner's ended alarms before the latest ones, with their waveforms, except those that someone wrote a note
 * on. True if there may be more to erase.
 */
function eraseOldAlarms(database: Sqlite, axis: number, source: string, kept: number): boolean {
  const ended = "axis = ?1 AND source = ?2 AND ended = 1";
  const alarms = database.having({ table: "alarms", owner: axis });
  const old = alarms.all<{ number: number }>(
    `SELECT number FROM alarms WHERE ${ended}
      AND number < (SELECT number FROM alarms WHERE ${ended} ORDER BY number DESC LIMIT 1 OFFSET ?3)
      AND coalesce(json_extract(record, '$.acknowledged.note'), '') = ''
      AND NOT EXISTS (SELECT 1 FROM json_each(record, '$.trail')
        WHERE json_extract(value, '$.note') <> '' AND json_extract(value, '$.event') <> 'withdrawn')
      ORDER BY number LIMIT ${ERASED_AT_ONCE}`,
    ...[axis, source, kept - 1],
  );
  if (old.length === 0) return false;
  const numbers = JSON.stringify(old.map(({ number }) => number));
  const among = "number IN (SELECT value FROM json_each(?))";
  database.transaction(() => {
    alarms.run(`DELETE FROM alarms WHERE axis = ? AND source = ? AND ${among}`, axis, source, numbers);
    database
      .having({ table: "waveforms", owner: axis })
      .run(`DELETE FROM waveforms WHERE axis = ? AND ${among}`, axis, numbers);
  });
  return old.length === ERASED_AT_ONCE;
}

function writeAlarms(database: Sqlite, axis: number, source: string, records: AlarmRecord[]): void {
  for (const record of records) {
    const { number, ended, raisedUs, kind, peak } = record;
    database.having(pageAt("alarms", axis, number)).run(
      "INSERT OR REPLACE INTO alarms VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
      ...[axis, source, number, ended ? 1 : 0, raisedUs, kind, peak],
      // SQLite's text ends at a NUL.
      searchTextOf(record).replaceAll("\0", " "),
      JSON.stringify(record),
    );
  }
}

/** Writes one axis's alarms and waveforms. `AlarmHistory` reads them. */
export class AlarmArchive {
  readonly #database: Sqlite;
  readonly #key: number;

  constructor(database: Sqlite, key: number) {
    this.#database = database;
    this.#key = key;
  }

  eraseOld(kept = ENDED_ALARMS_KEPT): boolean {
    return eraseOldAlarms(this.#database, this.#key, "", kept);
  }

  write(changes: TwinChanges): void {
    writeAlarms(this.#database, this.#key, "", changes.alarms);
    for (const { number, cut } of changes.waveforms) {
      const waveform = cut();
      if (!waveform) continue;
      const { onsetUs, thinned, unit = null, rows } = waveform;
      // Its id comes after all others, also those that a working copy has yet to fetch.
      const absent = this.#database.absent({ table: "waveforms" });
      const lastAbsent = absent.reduce((last, { note }) => Math.max(last, note!.waveform![0]), 0);
      this.#database.having(pageAt("waveforms", this.#key, number)).run(
        `INSERT OR REPLACE INTO waveforms
          VALUES (max(coalesce((SELECT max(id) FROM waveforms), 0), ?) + 1, ?, ?, ?, ?, ?, ?)`,
        ...[lastAbsent, this.#key, number, onsetUs, Number(thinned), unit],
        Buffer.from(rows.buffer, rows.byteOffset, rows.byteLength),
      );
    }
  }
}

/** The alarms of sources, which have no twin to be stored with. */
export class SourceAlarmArchive {
  readonly #database: Sqlite;

  constructor(database: Sqlite) {
    this.#database = database;
  }

  books(): { source: string; state: AlarmBookState }[] {
    return this.#database
      .all<{ source: string; state: string }>("SELECT source, state FROM source_alarm_books")
      .map(({ source, state }) => ({ source, state: JSON.parse(state) }));
  }

  eraseOld(kept = ENDED_ALARMS_KEPT): boolean {
    return this.books().some(({ source }) => eraseOldAlarms(this.#database, 0, source, kept));
  }

  /** To be called inside the store's transaction. */
  write(source: string, state: AlarmBookState, changed: AlarmRecord[]): void {
    this.#database.run("INSERT OR REPLACE INTO source_alarm_books VALUES (?, ?)", source, JSON.stringify(state));
    writeAlarms(this.#database, 0, source, changed);
  }
}
