import type { AlarmOwner, AlarmRecord, WaveformRecord } from "@raceway/twin";
import { PLANT, pageAt } from "./scratch/pages.ts";
import type { Sqlite, Statements } from "./sqlite.ts";

/** About 1,200 waveforms at 1 kHz, or 12,000 at 100 Hz. */
const WAVEFORM_BYTES = 128 * 2 ** 20;
const ALARMS = "alarms LEFT JOIN axes ON axes.key = alarms.axis";
const OF_AXIS = "axis = (SELECT key FROM axes WHERE id = ?) AND number = ?";

export interface OwnedRecord {
  owner: AlarmOwner;
  record: AlarmRecord;
}

export interface EndedAlarmSearch {
  /** In lower case. Each must be in the alarm's text or id, unless the alarm is of one of the word's axes. */
  words: { word: string; axes: string[] }[];
  axis?: string;
  source?: string;
  kind?: string;
  severity?: string;
  fromUs?: number;
  toUs?: number;
}

interface Row {
  id: string | null;
  source: string;
  record: string;
}

function ownedOf({ id, source, record }: Row): OwnedRecord {
  return { owner: id === null ? { source } : { axis: id }, record: JSON.parse(record) };
}

/** `instr` has no wildcards, so what was typed stays text. */
function conditionsOf(search: EndedAlarmSearch): { where: string; values: (string | number)[] } {
  const all: [string, ...(string | number | undefined)[]][] = [
    ["ended = ?", 1],
    ["axis = (SELECT key FROM axes WHERE id = ?)", search.axis],
    ["axis = 0 AND source = ?", search.source],
    ["kind = ?", search.kind],
    ["peak = ?", search.severity],
    ["raised_us >= ?", search.fromUs],
    ["raised_us < ?", search.toUs],
  ];
  for (const { word, axes } of search.words) {
    const id = "lower(coalesce(axes.id, 'source.' || nullif(source, ''), 'raceway.monitor')) || '-' || number";
    const sql = `(instr(text, ?) OR instr(${id}, ?) OR axes.id IN (SELECT value FROM json_each(?)))`;
    all.push([sql, word, word, JSON.stringify(axes)]);
  }
  const given = all.filter(([, value]) => value !== undefined);
  return {
    where: given.map(([sql]) => sql).join(" AND "),
    values: given.flatMap(([, ...values]) => values as (string | number)[]),
  };
}

/** The committed alarms of the whole plant, also of axes and sources that have left it. */
export class AlarmHistory {
  readonly #database: Sqlite;

  constructor(database: Sqlite) {
    this.#database = database;
  }

  alarm({ axis, source }: AlarmOwner, number: number): AlarmRecord | undefined {
    const where = axis === undefined ? "axis = 0 AND source = ? AND number = ?" : `source = '' AND ${OF_AXIS}`;
    const page = this.#database.having(pageAt("alarms", this.ownerOf(axis), number));
    const [row] = page.all<Row>(`SELECT record FROM alarms WHERE ${where}`, axis ?? source, number);
    return row && JSON.parse(row.record);
  }

  countEnded(search: EndedAlarmSearch): number {
    const { where, values } = conditionsOf(search);
    const sql = `SELECT count(*) AS count FROM ${ALARMS} WHERE ${where}`;
    return this.#searched(search).all<{ count: number }>(sql, ...values)[0]!.count;
  }

  /** The last to be raised first. */
  ended(search: EndedAlarmSearch, limit: number, offset: number): OwnedRecord[] {
    const { where, values } = conditionsOf(search);
    const sql = `SELECT axes.id AS id, source, record FROM ${ALARMS} WHERE ${where}
      ORDER BY raised_us DESC, axis DESC, source DESC, number DESC LIMIT ? OFFSET ?`;
    return this.#searched(search)
      .all<Row>(sql, ...values, limit, offset)
      .map(ownedOf);
  }

  axesWithOpenAlarms(): string[] {
    const sql = "SELECT id FROM axes WHERE key IN (SELECT axis FROM alarms WHERE ended = 0)";
    const pages = this.#database.having({ table: "alarms", only: (note) => note.hasOpenAlarm === true });
    return pages.all<{ id: string }>(sql).map(({ id }) => id);
  }

  waveform(axis: string, number: number): WaveformRecord | undefined {
    const sql = `SELECT onset_us AS onsetUs, thinned, unit, samples FROM waveforms WHERE ${OF_AXIS}`;
    type Stored = { onsetUs: number; thinned: number; unit: string | null; samples: ArrayBuffer };
    const [row] = this.#database.having(pageAt("waveforms", this.ownerOf(axis), number)).all<Stored>(sql, axis, number);
    if (!row) return undefined;
    const rows = new Float32Array(new Uint8Array(row.samples).slice().buffer);
    return { onsetUs: row.onsetUs, thinned: row.thinned === 1, unit: row.unit ?? undefined, rows };
  }

  /** The oldest go first. Their alarms stay. */
  trimWaveforms(mostBytes = WAVEFORM_BYTES): void {
    const absent = this.#database.absent({ table: "waveforms" }).map(({ note }) => note!.waveform!);
    const [row] = this.#database.having({ table: "waveforms", only: () => false }).all<{ id: number | null }>(
      `SELECT max(id) AS id FROM (SELECT id, sum(bytes) OVER (ORDER BY id DESC) AS kept FROM (
        SELECT id, length(samples) AS bytes FROM waveforms UNION ALL SELECT value ->> 0, value ->> 1 FROM json_each(?)))
        WHERE kept > ?`,
      JSON.stringify(absent),
      mostBytes,
    );
    const lastId = row?.id;
    if (typeof lastId !== "number") return;
    this.#database
      .having({ table: "waveforms", only: (note) => note.waveform![0] <= lastId })
      .run("DELETE FROM waveforms WHERE id <= ?", lastId);
  }

  /** An axis's key. What is no axis's is the plant's. */
  ownerOf(axis: string | undefined): number {
    if (axis === undefined) return PLANT;
    return this.#database.all<{ key: number }>("SELECT key FROM axes WHERE id = ?", axis)[0]?.key ?? PLANT;
  }

  #searched({ axis, source }: EndedAlarmSearch): Statements {
    const isOfAll = axis === undefined && source === undefined;
    return this.#database.having({ table: "alarms", owner: isOfAll ? undefined : this.ownerOf(axis) });
  }
}
