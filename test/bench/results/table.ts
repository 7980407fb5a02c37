import { type Figure, verdictOf } from "./figure.ts";

const rounded = (value: number, digits = 3): string =>
  value.toLocaleString("en-US", { maximumSignificantDigits: digits });

/** A Markdown table whose columns line up in a terminal too. The first row is the header. */
export function table(rows: string[][]): string {
  const [header = [], ...body] = rows;
  const widths = header.map((_, column) => Math.max(3, ...rows.map((row) => row[column]?.length ?? 0)));
  const line = (row: string[]): string => `| ${widths.map((width, at) => (row[at] ?? "").padEnd(width)).join(" | ")} |`;
  return [header, widths.map((width) => "-".repeat(width)), ...body].map(line).join("\n");
}

export function figureTable(figures: (Figure & { part: string })[]): string {
  const rows = figures.map((figure) => {
    const { part, name, value, unit, runs = [], target } = figure;
    return [
      part,
      name,
      value === null || Number.isNaN(value) ? "" : `${rounded(value)} ${unit}`,
      runs.length > 1 ? `${rounded(Math.min(...runs))} to ${rounded(Math.max(...runs))}` : "",
      target ? `${target.must} ${rounded(target.limit)}` : "",
      verdictOf(figure) ?? "",
    ];
  });
  return table([["Part", "Measure", "Figure", "Range", "Target", "Verdict"], ...rows]);
}
