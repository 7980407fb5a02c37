import { Readable } from "node:stream";
import { setImmediate } from "node:timers/promises";
import type { ServiceEntry, ServiceQuery } from "@raceway/api";
import { stringify } from "csv-stringify/sync";
import { FOR_SPREADSHEETS } from "../csv-dialect.ts";

const PAGE = 500;
const COLUMNS = [
  ...["id", "axis", "component", "action", "time", "by", "byMachine", "grams", "cm3", "lubricant", "model", "reason"],
  ...["note", "priorUse.kind", "priorUse.travelKm", "priorUse.meanLoadN", "priorUse.share", "priorUse.scale"],
  ...["superseded", "approximate", "warnings", "recordedAt", "voided.at", "voided.by", "voided.reason"],
];

/** The whole log, a page at a time: years of a pump's entries must not hold up the counting. */
export async function serviceCsv(read: (page: ServiceQuery) => Promise<ServiceEntry[]>): Promise<Readable> {
  // Before the answer begins, so that it can still be a refusal.
  let entries = await read({ limit: PAGE });
  async function* pages(): AsyncIterable<string> {
    yield rowsOf(entries, true);
    for (let last = entries[PAGE - 1]; last; last = entries[PAGE - 1]) {
      await setImmediate();
      entries = await read({ before: last.id, limit: PAGE });
      yield rowsOf(entries, false);
    }
  }
  return Readable.from(pages(), { objectMode: false });
}

function rowsOf(entries: ServiceEntry[], isFirst: boolean): string {
  const rows = entries.map((entry) => ({ ...entry, warnings: entry.warnings.map(({ message }) => message).join(" ") }));
  return stringify(rows, {
    columns: COLUMNS,
    header: isFirst,
    bom: isFirst,
    ...FOR_SPREADSHEETS,
    cast: { ...FOR_SPREADSHEETS.cast, boolean: String },
  });
}
