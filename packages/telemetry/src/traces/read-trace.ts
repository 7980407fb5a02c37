import { type AxisSpec, InputError } from "@raceway/config";
import { EXPORT_FORMATS } from "./exports/index.ts";
import { textGrid } from "./table/grid.ts";
import { listTable } from "./table/listing.ts";
import { readTable } from "./table/table.ts";
import { probeFile, readHead } from "./text-file.ts";
import type { ChannelListing, ExportFormat, ReadOptions, Trace } from "./trace.ts";
import { listWorkbook, readWorkbook } from "./workbook/sheets.ts";

type Format = Pick<ExportFormat, "read" | "list">;

const WORKBOOK: Format = { read: readWorkbook, list: listWorkbook };
const TABLE: Format = {
  read: async (path, axis, options) => readTable(await textGrid(path), axis, options),
  list: async (path, options) => listTable(await textGrid(path), options),
};

/** Known only so that they are not misread as tables. */
const NO_TABLES = [
  { name: "JSON", signature: /^\s*(?:\{\s*"|\[\s*[[{])/ },
  { name: "XML or HTML", signature: /^\s*<[?!a-z]/i },
];

/** Opens one recording. Its layout is checked at once, and its rows as `frames` is read. */
export async function readTrace(path: string, axis: AxisSpec, options: ReadOptions = {}): Promise<Trace> {
  return (await formatOf(path)).read(path, axis, options);
}

/** Reads a recording to its end, and says what it holds. */
export async function listChannels(path: string, options: ReadOptions = {}): Promise<ChannelListing> {
  return (await formatOf(path)).list(path, options);
}

async function formatOf(path: string): Promise<Format> {
  if ((await probeFile(path)).magic === "504b0304") return WORKBOOK;
  const head = await readHead(path);
  const exported = EXPORT_FORMATS.find((format) => format.recognises(head));
  if (exported) return exported;
  const other = NO_TABLES.find(({ signature }) => signature.test(head));
  if (!other) return TABLE;
  throw new InputError(
    `${path} is ${other.name} of a kind that cannot be read as a trace. Export a table with a header and a column for each signal.`,
  );
}
