import type { PartSummary } from "@raceway/api";
import { ALARM_TITLES } from "../wording/alarms.ts";
import { type Condition, needsAttention } from "../wording/condition.ts";
import { lubricationDays } from "../wording/life.ts";

const anyPart =
  (holds: (part: PartSummary, now: number) => boolean) =>
  ({ summary }: Condition, now: number): boolean =>
    summary.parts.some((part) => holds(part, now));

export const FILTERS = {
  all: { title: "All axes", keeps: () => true },
  attention: { title: "Needing attention", keeps: needsAttention },
  alarms: { title: "With an alarm or warning", keeps: ({ alarms }) => alarms.length > 0 },
  silent: { title: "Without data", keeps: ({ silence }) => silence !== null },
  lubrication: {
    title: "Lubrication within 14 days",
    keeps: anyPart((part, now) => (lubricationDays(part, now) ?? Infinity) <= 14),
  },
  life: { title: "Under a year of life left", keeps: anyPart(({ daysLeft }) => daysLeft !== null && daysLeft < 365) },
  aside: { title: "Shelved or out of service", keeps: ({ setAside }) => setAside.length > 0 },
} satisfies Record<string, { title: string; keeps: (condition: Condition, now: number) => boolean }>;

/** What of the fleet is listed, and how. */
export interface Selection {
  search: string;
  filter: keyof typeof FILTERS;
  grouped: boolean;
}

export function parseSelection(query: string): Selection {
  const values = new URLSearchParams(query);
  const filter = values.get("show") ?? "all";
  return {
    search: values.get("q") ?? "",
    filter: Object.hasOwn(FILTERS, filter) ? (filter as Selection["filter"]) : "all",
    grouped: values.get("group") === "machine",
  };
}

export function queryOf({ search, filter, grouped }: Selection): string {
  return new URLSearchParams({
    ...(search && { q: search }),
    ...(filter !== "all" && { show: filter }),
    ...(grouped && { group: "machine" }),
  }).toString();
}

function folded(text: string): string {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
}

/** Every word must occur in the axis's machine, name, id or source, or in the title of one of its alarms. */
export function selected(fleet: Condition[], { search, filter }: Selection, now: number): Condition[] {
  const words = folded(search).match(/[^\s·]+/g) ?? [];
  return fleet.filter((condition) => {
    if (!FILTERS[filter].keeps(condition, now)) return false;
    if (words.length === 0) return true;
    const { axis, alarms } = condition;
    const titles = alarms.map(({ kind }) => ALARM_TITLES[kind]);
    const text = folded([axis.machine, axis.name, axis.axis, axis.source, ...titles].join(" "));
    return words.every((word) => text.includes(word));
  });
}

/** A whole number of lines where the axes are cards, two, three or four abreast. */
const BLOCK_ROWS = 12;

/** Some rows that are drawn together, or not at all while they are far out of view. */
export interface Block {
  key: string;
  rows: Condition[];
  /** On the first block of a machine. */
  group?: { machine: string | null; axes: number; needy: number };
}

/** Machines come in the order of their worst axes. */
export function blocksOf(rows: Condition[], grouped: boolean): Block[] {
  const groups = new Map<string | null, Condition[]>();
  for (const row of rows) {
    const machine = grouped ? row.axis.machine : null;
    if (!groups.get(machine)?.push(row)) groups.set(machine, [row]);
  }
  return [...groups].flatMap(([machine, members]) =>
    Array.from({ length: Math.ceil(members.length / BLOCK_ROWS) }, (_, at) => ({
      key: JSON.stringify([machine, at]),
      rows: members.slice(at * BLOCK_ROWS, (at + 1) * BLOCK_ROWS),
      group:
        grouped && at === 0
          ? { machine, axes: members.length, needy: members.filter(needsAttention).length }
          : undefined,
    })),
  );
}
