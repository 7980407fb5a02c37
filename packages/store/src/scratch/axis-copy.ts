import { createHash } from "node:crypto";
import type { LedgerRows, TableRows } from "./ledger-rows.ts";

/** An axis with nothing in these has at most been missed, and raised an alarm for that. */
const HISTORY = /^(buckets|counted_hours|imports|service)\//;
/** Leaves room for later ids below 2^53. */
const HIGHEST_WAVEFORM_ID = 8e15;

/** One axis of one ledger. */
export interface AxisRows {
  rows: LedgerRows;
  key: number;
}

function* partsOf({ rows, key }: AxisRows): Iterable<TableRows> {
  yield rows.axisRow(key);
  for (const page of rows.pagesOf(key)) yield rows.page(key, page);
}

export function hasHistory({ rows, key }: AxisRows): boolean {
  return rows.pagesOf(key).some((page) => HISTORY.test(page));
}

/** The same for an axis and its copy, and for no other. */
export function digestOfAxis(axis: AxisRows): string {
  const hash = createHash("sha256");
  for (const { table, columns, rows } of partsOf(axis)) {
    const ignored = table === "waveforms" ? columns.indexOf("id") : -1;
    for (const row of rows) {
      const cells = row.filter((_, column) => column !== ignored);
      hash.update(JSON.stringify([table, ...cells.map((cell) => (cell instanceof Uint8Array ? [cell.length] : cell))]));
      for (const cell of cells) if (cell instanceof Uint8Array) hash.update(cell);
    }
  }
  return hash.digest("hex").slice(0, 32);
}

/** Into a ledger that has neither its id nor that key. */
export function copyAxis(from: AxisRows, to: AxisRows): void {
  to.rows.atomically(() => {
    for (const part of partsOf(from)) {
      if (part.table === "waveforms") renumberWaveform(part, to.rows);
      to.rows.put(to.key, part);
    }
  });
}

/** The lowest ids are the first to be erased, of whatever axis. So copies are numbered by their time. */
function renumberWaveform({ columns, rows: [row = []] }: TableRows, target: LedgerRows): void {
  let id = Math.min(Math.max(Math.round(Number(row[columns.indexOf("onset_us")])), 1), HIGHEST_WAVEFORM_ID);
  while (target.withRowids("waveforms", [id]).rows.length > 0) id++;
  row[columns.indexOf("id")] = id;
}
