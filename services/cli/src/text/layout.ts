const WIDTH = 110;

/** Lines after the first are indented as far as the lead reaches. */
export function wrapped(lead: string, text: string): string {
  const lines = text.trim().match(new RegExp(`\\S.{0,${WIDTH - lead.length}}(?=\\s|$)|\\S+`, "g")) ?? [];
  return lead + lines.join(`\n${" ".repeat(lead.length)}`);
}

/** Pads each column to its widest cell. `alignments` has an `l` or an `r` for each. */
export function aligned(rows: string[][], alignments: string): string[] {
  const widths = [...alignments].map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  return rows.map((row) =>
    widths
      .map((width, column) => (row[column] ?? "")[alignments[column] === "r" ? "padStart" : "padEnd"](width))
      .join("  ")
      .trimEnd(),
  );
}
