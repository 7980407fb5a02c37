import type { Cell, TableRows } from "./ledger-rows.ts";
import { PAGED_TABLES, type PageNote, pageOf, placeOf } from "./pages.ts";

/** A forecast goes by the 30 days before the last sample's, which may be the first of its page. */
const RECENT_DAY_PAGES = 3;
/** Counting reads and writes their newest rows. */
const COUNTED_TABLES = ["buckets", "counted_hours", "hour_marks", "alarms"];

/** Pages that differ only in their numbers, the oldest first. */
interface Series {
  table: string;
  group: string[];
  pages: string[];
}

/** Undefined if there is nothing to say. */
export function noteOf({ table, columns, rows }: TableRows): PageNote | undefined {
  const column = <Kind extends Cell>(name: string): Kind[] => rows.map((row) => row[columns.indexOf(name)] as Kind);
  if (table === "alarms") return column("ended").includes(0) ? { hasOpenAlarm: true } : undefined;
  if (table === "waveforms") return { waveform: [column<number>("id")[0]!, column<Uint8Array>("samples")[0]!.length] };
  if (table !== "buckets") return undefined;

  const origins = column<string>("origin");
  const note: PageNote = origins.some((origin) => origin.startsWith("import-")) ? { hasImports: true } : {};
  if (isPartDays(table, [column<number>("installation")[0]!, column<string>("resolution")[0]!])) {
    const starts = column<number>("start_us");
    const days = column<string>("tally").map((text, at) => [origins[at], starts[at], JSON.parse(text)] as const);
    note.spans = JSON.stringify(
      days.map(([origin, startUs, { minima, maxima }]) => [origin, startUs, minima?.timeUs, maxima?.timeUs]),
    );
    note.tallies = JSON.stringify(days);
  }
  return note.hasImports || note.spans ? note : undefined;
}

/** Drops the tallies of the days that no report reads any more. */
export function trimNotes(notes: Record<string, PageNote>): void {
  for (const { pages } of seriesOf(Object.keys(notes))) {
    for (const page of pages.slice(0, -RECENT_DAY_PAGES)) notes[page]!.tallies = undefined;
  }
}

/**
 * Those of an axis's pages that a start, a report and the next samples need beside the notes. Only speed depends on
 * this: any other is fetched when it is needed.
 */
export function pagesForStart(all: string[], notes: Record<string, PageNote>): string[] {
  const hasImports = all.some((page) => notes[page]?.hasImports);
  const wanted = all.filter((page) => notes[page]?.hasOpenAlarm || notes[page]?.hasImports);
  for (const { table, group, pages } of seriesOf(all)) {
    // A report sets apart what was imported from before the monitoring began, so it reads up to that day.
    if (hasImports && table === "buckets") wanted.push(...pages.filter((page) => !notes[page]?.hasImports).slice(0, 1));
    if (!COUNTED_TABLES.includes(table) || group[1] === "month") continue;
    wanted.push(pages.at(-1)!);
    if (isPartDays(table, group))
      wanted.push(...pages.slice(-RECENT_DAY_PAGES).filter((page) => !notes[page]?.tallies));
    // Each new hour's marks push the oldest out.
    if (table === "hour_marks") wanted.push(pages[0]!);
  }
  return wanted;
}

/** The pages that these rows belong on. */
export function pagesUnder({ table, columns, rows }: TableRows): string[] {
  const paging = PAGED_TABLES[table];
  if (!paging) return [];
  return rows.map((row) => {
    const cell = (name: string) => row[columns.indexOf(name)] as string | number;
    return pageOf(table, paging.group.map(cell), cell(paging.place) as number);
  });
}

function seriesOf(all: string[]): Series[] {
  const numbers = new Map<string, number[]>();
  for (const page of all) {
    const stem = page.slice(0, page.lastIndexOf("/") + 1);
    const ofStem = numbers.get(stem) ?? [];
    ofStem.push(Number(page.slice(stem.length)));
    numbers.set(stem, ofStem);
  }
  return [...numbers].map(([stem, ofStem]) => {
    const pages = ofStem.sort((a, b) => a - b).map((number) => stem + number);
    return { ...placeOf(pages[0]!), pages };
  });
}

function isPartDays(table: string, [installation, resolution]: (string | number)[]): boolean {
  return table === "buckets" && resolution === "day" && Number(installation) > 0;
}
