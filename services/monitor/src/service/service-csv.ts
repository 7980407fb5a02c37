import { Readable } from "node:stream";
import { setImmediate } from "node:timers/promises";
import type { ServiceEntry, ServiceQuery } from "@raceway/api";
import { stringify } from "csv-stringify/sync";
import { FOR_SPREADSHEETS } from "../csv-dialect.ts";
import type { MonitoredAxis } from "../monitored-axis.ts";
import { serviceLog } from "./service-log.ts";

const PAGE = 500;
const COLUMNS = [
  ...["id", "axis", "component", "action", "time", "by", "byMachine", "grams", "cm3", "lubricant", "model", "reason"],
  ...["note", "priorUse.kind", "priorUse.travelKm", "priorUse.meanLoadN", "priorUse.share", "priorUse.scale"],
  ...["superseded", "approximate", "warnings", "recordedAt", "voided.at", "voided.by", "voided.reason"],
];

/** The whole log, a page at a time: years of a pump's entries must not hold up the counting. */
export function serviceCsv(axis: () => MonitoredAxis, filter: ServiceQuery): Readable {
  async function* pages(): AsyncIterable<string> {
    let before: string | undefined;
    do {
      const entries = serviceLog(axis(), { ...filter, before, limit: PAGE });
      yield rowsOf(entries, before === undefined);
      before = entries[PAGE - 1]?.id;
      await setImmediate();
    } while (before);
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
    escape_formulas: true,
    cast: { boolean: String },
  });
}
