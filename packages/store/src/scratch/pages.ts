import { DAY_US } from "@raceway/twin";

/** The owner of what belongs to no axis: the sources' alarms and the outbox. An axis's is its key. */
export const PLANT = 0;

export interface PagedTable {
  /** The column that holds the owner. Without one, the plant owns every row. */
  owner?: string;
  /** Columns that the rows of a page have in common. */
  group: string[];
  /** An SQL expression, of which a page holds a range. */
  place: string;
  width(group: (string | number)[]): number;
  /** Its newest rows change with every sample. */
  isRestless?: true;
  /** Its rows are read in the order of their rowids, which is no column. */
  keepsRowid?: true;
}

/** What is known of a page without its rows. A cluster stores these. */
export interface PageNote {
  hasOpenAlarm?: true;
  hasImports?: true;
  /** Of a part's days, as JSON: each one's origin, its start, and the times of its first and last sample. */
  spans?: string;
  /** Of a part's latest days, as JSON: each one's origin, its start and its tally. */
  tallies?: string;
  waveform?: [id: number, bytes: number];
}

/** Some pages of a table. What is left out is not narrowed. */
export interface PageNeed {
  table: string;
  owner?: number;
  group?: (string | number)[];
  /** Of the table's place: from this, and before that. */
  from?: number;
  to?: number;
  only?(note: PageNote): boolean;
}

export interface AbsentPage {
  owner: number;
  name: string;
  note: PageNote | undefined;
  table: string;
  group: string;
  from: number;
  to: number;
}

/** Smaller pages make a takeover faster, and take more keys. */
const BUCKET_PAGE_DAYS: Record<string, number> = { hour: 2, day: 16, month: 2048 };

/**
 * How each table but `axes` and `store` is cut into pages. A page is copied whole whenever one of its rows changes,
 * and is named by what is in it alone. A cluster stores these names, so a change here needs a new ledger format there.
 */
export const PAGED_TABLES: Record<string, PagedTable> = {
  buckets: {
    owner: "axis",
    group: ["installation", "resolution"],
    place: "start_us",
    width: ([, resolution]) => BUCKET_PAGE_DAYS[resolution!]! * DAY_US,
    isRestless: true,
  },
  counted_hours: { owner: "axis", group: [], place: "hour", width: () => 512, isRestless: true },
  hour_marks: { owner: "axis", group: [], place: "hour", width: () => 16, isRestless: true },
  imports: { owner: "axis", group: [], place: "id", width: () => 1 },
  service: { owner: "axis", group: [], place: "id", width: () => 32 },
  alarms: { owner: "axis", group: [], place: "number", width: () => 16 },
  waveforms: { owner: "axis", group: [], place: "number", width: () => 1 },
  source_alarm_books: { group: [], place: "rowid", width: () => Number.MAX_SAFE_INTEGER },
  outbox: { group: [], place: "rowid", width: () => 32, keepsRowid: true },
};

/** Such as `buckets/1/hour/5203`. */
export function pageOf(table: string, group: (string | number)[], place: number): string {
  return [table, ...group, Math.floor(place / PAGED_TABLES[table]!.width(group))].join("/");
}

export function placeOf(page: string): { table: string; group: string[]; from: number; to: number } {
  const [table, ...group] = page.split("/") as [string, ...string[]];
  const number = Number(group.pop());
  const width = PAGED_TABLES[table]!.width(group);
  return { table, group, from: number * width, to: (number + 1) * width };
}

/** The page of an owner's row. */
export function pageAt(table: string, owner: number, place: number, group?: PageNeed["group"]): PageNeed {
  return { table, owner, group, from: place, to: Math.floor(place) + 1 };
}
