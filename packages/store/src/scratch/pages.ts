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

const BUCKET_PAGE_DAYS: Record<string, number> = { hour: 4, day: 64, month: 2048 };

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
  counted_hours: { owner: "axis", group: [], place: "hour", width: () => 2048, isRestless: true },
  hour_marks: { owner: "axis", group: [], place: "hour", width: () => 16, isRestless: true },
  imports: { owner: "axis", group: [], place: "id", width: () => 1 },
  service: { owner: "axis", group: [], place: "id", width: () => 1 },
  alarms: { owner: "axis", group: [], place: "number", width: () => 16 },
  waveforms: { owner: "axis", group: [], place: "number", width: () => 1 },
  source_alarm_books: { group: [], place: "rowid", width: () => Number.MAX_SAFE_INTEGER },
  outbox: { group: [], place: "rowid", width: () => 32, keepsRowid: true },
};

/** Such as `buckets/1/hour/5203`. */
export function pageOf(table: string, group: (string | number)[], place: number): string {
  return [table, ...group, Math.floor(place / PAGED_TABLES[table]!.width(group))].join("/");
}

export function selectionOf(page: string): { table: string; where: string; values: (string | number)[] } {
  const [table, ...group] = page.split("/") as [string, ...string[]];
  const number = Number(group.pop());
  const { group: columns, place, width } = PAGED_TABLES[table]!;
  return {
    table,
    where: [...columns.map((column) => `${column} = ?`), `${place} >= ?`, `${place} < ?`].join(" AND "),
    values: [...group, number * width(group), (number + 1) * width(group)],
  };
}
