const DAY_MS = 86_400_000;

export const PERIODS = [
  ["all", "All history"],
  ["1", "Today"],
  ["7", "Last 7 days"],
  ["30", "Last 30 days"],
  ["365", "Last 365 days"],
  ["dates", "Between dates"],
] satisfies [string, string][];

export interface Period {
  choice: string;
  from: string;
  to: string;
}

/** The query for a period. History is kept by the UTC day, and today counts as one of the last days. */
export function periodQuery({ choice, from, to }: Period, now: number): Record<string, string> {
  if (choice === "all") return {};
  if (choice === "dates") return { ...(from && { from }), ...(to && { to }) };
  return { from: new Date(now - (Number(choice) - 1) * DAY_MS).toISOString().slice(0, 10) };
}

export function withQuery(path: string, query: Record<string, string>): string {
  const text = String(new URLSearchParams(query));
  return text ? `${path}?${text}` : path;
}
