import { cellsOf } from "./lines.ts";
import type { Channel, Scan } from "./scan.ts";

/** A time column, and the channels after it. */
export interface TimeGroup {
  at: number;
  channels: Channel[];
}

const NEUTRAL = { ScaleFactor: 1, Offset: 0, "Unit ScaleFactor": 1, "Unit Offset": 0 };

/** With spaces between cells, the single space that pads a finished channel would count as two. */
export function scopeCells(line: string, delimiter: string): string[] {
  if (delimiter !== " ") return cellsOf(line, delimiter);
  const cells: string[] = [];
  const parts = line.split(" ");
  for (let at = 0; at < parts.length; at += parts[at] === "" && parts[at + 1] === "" ? 2 : 1) cells.push(parts[at]!);
  return cells;
}

/** `keyLines` starts with the row of names. */
export function timeGroups(scan: Scan, keyLines: string[], firstRow: string[], delimiter: string): TimeGroup[] {
  const rowOf = (key: string): string[][] | undefined => keyRow(keyLines, key, delimiter);
  const names = rowOf("Name")!;
  const widths = (rowOf("Data-Type") ?? rowOf("Port"))?.map(({ length }) => length);
  const filled = firstRow.findLastIndex((cell) => cell !== "") + 1;
  const isOneEach = filled === 2 * names.length && (delimiter === " " || delimiter === ",");
  const units = rowOf("Unit")?.map((cells) => (delimiter === " " ? spacedUnits(cells) : cells));
  const scalings = Object.entries(NEUTRAL).map(([key, neutral]) => ({ key, neutral, row: rowOf(key) }));

  let at = 0;
  const groups = names.map((cells, group) => {
    const width = widths?.[group] ?? (isOneEach ? 1 : cells.length);
    if (width !== cells.length && width !== 1) throw unclearNames(scan);
    const channels = (width === 1 ? [cells.join(delimiter)] : cells).map((name, column): Channel => {
      const cellIn = (row: string[][] | undefined): string | undefined =>
        row?.[group]?.length === width ? row[group][column] : row?.[group]?.join(delimiter);
      const scaled = scalings.find(({ row, neutral }) => Number(cellIn(row)?.replace(",", ".") ?? neutral) !== neutral);
      const caution = `has a ${scaled?.key} in the scope, and the file does not say whether it was applied. The values are read as written.`;
      // "V (Voltage)", or "(None)".
      const unit =
        cellIn(units)
          ?.replace(/\([^()]*\)$/, "")
          .trim() || undefined;
      return { name, unit, caution: scaled && caution };
    });
    at += width + 1;
    return { at: at - width - 1, channels };
  });
  if (!widths && delimiter === " " && filled > 0 && filled !== at) throw unclearNames(scan);
  return groups;
}

/** A key stands again over each time column. This gives the cells after each. */
function keyRow(keyLines: string[], key: string, delimiter: string): string[][] | undefined {
  const word = delimiter === " " ? key.replace(" ", "_") : key;
  for (const line of keyLines) {
    const cells = cellsOf(
      delimiter === " " ? line.replace(/\bUnit (?=ScaleFactor|Offset)/g, "Unit_") : line,
      delimiter,
    );
    if (cells[0] !== word) continue;
    const groups: string[][] = [];
    for (const cell of cells.slice(0, cells.findLastIndex((one) => one !== "") + 1)) {
      if (cell === word) groups.push([]);
      else groups.at(-1)!.push(cell);
    }
    return groups;
  }
  return undefined;
}

function spacedUnits(cells: string[]): string[] {
  return cells.join(" ").match(/[^()]*\([^()]*\)|[^()]+/g) ?? [];
}

function unclearNames(scan: Scan): Error {
  return scan.error(
    "the channels' names do not match the columns, as when a name holds the separator. Export with tabs between cells.",
  );
}
