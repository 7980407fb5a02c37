import { setImmediate } from "node:timers/promises";
import type { AlarmFilter, Waveform } from "@raceway/api";
import type { OwnedRecord } from "@raceway/store";
import { alarmOf } from "@raceway/twin";
import { stringify } from "csv-stringify/sync";
import { FOR_SPREADSHEETS } from "../csv-dialect.ts";
import type { Holders } from "../errands/holders.ts";
import { Refusal } from "../refusal.ts";
import { searchPlant } from "./plant-search.ts";

const MOST_ROWS = 50_000;
const ROWS_AT_A_TIME = 1000;
const COLUMNS = [
  ...["id", "axis", "name", "machine", "source", "component", "kind", "severity", "state"],
  ...["raisedAt", "clearedAt", "acknowledgedAt", "acknowledgedBy", "occurrences"],
  ...["value", "limit", "unit", "message", "advice", "notes"],
];

export async function alarmsCsv(holders: Holders, filter: AlarmFilter): Promise<string> {
  const { total } = await searchPlant(holders, { ...filter, limit: 1, offset: 0 });
  if (total > MOST_ROWS) {
    throw new Refusal(400, `${total} alarms match, and an export holds ${MOST_ROWS}. Narrow it with from and to.`);
  }
  // Read in one go, so that an alarm that changes meanwhile is neither missed nor repeated.
  const { found } = await searchPlant(holders, { ...filter, limit: MOST_ROWS, offset: 0 });
  const axes = new Map(holders.axes().map((axis) => [axis.id, axis]));
  const rowOf = ({ owner, record }: OwnedRecord): object => {
    const { name, machine } = axes.get(owner.axis ?? "") ?? {};
    const notes = record.trail.flatMap(({ note }) => note ?? []).join("\n");
    return { ...alarmOf(owner, record), name, machine, notes };
  };
  let csv = stringify([COLUMNS], { bom: true, record_delimiter: "windows" });
  for (let from = 0; from < found.length; from += ROWS_AT_A_TIME) {
    const rows = found.slice(from, from + ROWS_AT_A_TIME).map(rowOf);
    csv += stringify(rows, { columns: COLUMNS, ...FOR_SPREADSHEETS });
    // Counting goes on meanwhile.
    await setImmediate();
  }
  return csv;
}

export function waveformCsv({ onsetAt, unit, thinned: _, ...columns }: Waveform): string {
  const header = Object.keys(columns).map((name) =>
    unit && /^(value|limit)$/.test(name) ? `${name} (${unit})` : name,
  );
  const onsetMs = Date.parse(onsetAt);
  const rows = columns.offsetMs.map((offsetMs, row) => [
    new Date(onsetMs + offsetMs).toISOString(),
    ...Object.values(columns).map((column) => column[row]),
  ]);
  return stringify([["time", ...header], ...rows], { bom: true, record_delimiter: "windows" });
}
