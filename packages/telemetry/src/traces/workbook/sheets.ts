import { type AxisSpec, InputError } from "@raceway/config";
import { excerpt, quoted } from "../../excerpt.ts";
import { holdsAxis, wantedNames } from "../table/columns.ts";
import type { Grid } from "../table/grid.ts";
import { fold, listColumns, seekHeader } from "../table/header.ts";
import { listTable, seekAnyHeader } from "../table/listing.ts";
import { readTable } from "../table/table.ts";
import type { ChannelListing, ReadOptions, Trace } from "../trace.ts";
import { sheetGrid } from "./sheet-grid.ts";
import { openWorkbook, type Sheet, type Workbook } from "./workbook.ts";

const FORMAT = "Excel workbook";

/** Reads the sheet that `signals` names, as in "Run 2!position", or else the only one that has the axis's columns. */
export async function readWorkbook(path: string, axis: AxisSpec, options: ReadOptions): Promise<Trace> {
  const book = await openWorkbook(path);
  const named = namedSheet(book, axis);
  if (named) return readTable(await sheetGrid(book, named.sheet), named.axis, options);
  if (book.sheets.length === 1) return readTable(await sheetGrid(book, book.sheets[0]!), axis, options);

  const fitting: Sheet[] = [];
  const contents: string[] = [];
  for (const sheet of book.sheets) {
    const header = seekHeader(await sheetGrid(book, sheet), wantedNames(axis));
    if (header?.hasData && holdsAxis(header, axis)) fitting.push(sheet);
    contents.push(`\n  ${quoted(sheet.name)}: ${header ? listColumns(header) : "No table with a header."}`);
  }
  const shown = fitting.filter(({ hidden }) => !hidden);
  const [sheet, ...others] = shown.length > 0 ? shown : fitting;
  if (!sheet) {
    throw new InputError(
      `${path}: no sheet has the columns of axis ${axis.id}, with rows under them. Name them under signals, ` +
        `or set samplePeriod if there is no time column.${contents.slice(0, 20).join("")}`,
    );
  }
  if (others.length > 0) {
    const [signal, spec] = Object.entries(axis.signals ?? {}).find(([name]) => name !== "time") ?? [];
    const from = JSON.stringify(`${excerpt(sheet.name)}!${spec?.from ?? "position"}`);
    throw new InputError(
      `${path}: the sheets ${[sheet, ...others].map(({ name }) => quoted(name)).join(" and ")} each have the columns of axis ${axis.id}. ` +
        `Put the sheet before a column's name under signals, as in ${signal ?? "position"}: { from: ${from} }. ` +
        "raceway browse prints such a block for the file.",
    );
  }
  return readTable(await sheetGrid(book, sheet), axis, options);
}

/** With the axis as it would be for that sheet alone. */
function namedSheet({ archive, sheets }: Workbook, axis: AxisSpec): { sheet: Sheet; axis: AxisSpec } | undefined {
  const named = new Set<Sheet>();
  const signals = Object.entries(axis.signals ?? {}).map(([signal, spec]) => {
    const sheet = sheets.find(({ name }) => fold(spec.from.slice(0, name.length + 1)) === fold(`${name}!`));
    if (sheet) named.add(sheet);
    return [signal, sheet ? { ...spec, from: spec.from.slice(sheet.name.length + 1) } : spec];
  });
  const [sheet, other] = named;
  if (sheet && other) {
    throw new InputError(
      `${archive.path}: signals names the sheets ${quoted(sheet.name)} and ${quoted(other.name)}, but an axis is read from one. Put its columns on one sheet.`,
    );
  }
  return sheet && { sheet, axis: { ...axis, signals: Object.fromEntries(signals) } };
}

/** Where several sheets hold a table, each channel's name starts with its sheet's. */
export async function listWorkbook(path: string, options: ReadOptions): Promise<ChannelListing> {
  const book = await openWorkbook(path);
  const tables: { sheet: Sheet; grid: Grid }[] = [];
  for (const sheet of book.sheets) {
    const grid = await sheetGrid(book, sheet);
    if (seekAnyHeader(grid)?.hasData) tables.push({ sheet, grid });
  }
  if (tables.length < 2) {
    const grid = tables[0]?.grid ?? (await sheetGrid(book, book.sheets[0]!));
    return { ...(await listTable(grid, options)), format: FORMAT };
  }
  const sheets: ChannelListing[] = [];
  for (const { sheet, grid } of tables) {
    const listing = await listTable(grid, options);
    const channels = listing.channels.map((channel) => ({ ...channel, name: `${sheet.name}!${channel.name}` }));
    sheets.push({ ...listing, format: FORMAT, sheet: sheet.name, channels });
  }
  return {
    format: FORMAT,
    dated: sheets.every(({ dated }) => dated),
    channels: sheets.flatMap(({ channels }) => channels),
    warnings: sheets.flatMap(({ warnings }) => warnings),
    sheets,
  };
}
