import type { PartTruth, PartTruths } from "@raceway/simulators";

const NAME_COLUMNS = 2;

const COLUMNS: [heading: string, cell: (truth: PartTruth) => string][] = [
  ["Travel", ({ travel }) => figure(travel, 3, " m")],
  ["Revolutions", ({ revolutions }) => figure(revolutions, 1, "")],
  ["Consumed life", ({ consumedLife }) => consumedLife.toExponential(4)],
  ["Mean load", ({ meanLoad }) => figure(meanLoad, 0, " N")],
  ["Peak load", ({ peakLoad }) => figure(peakLoad, 0, " N")],
  ["Peak speed", ({ peakRpm }) => figure(peakRpm, 0, " rpm")],
];

function figure(value: number | undefined, digits: number, unit: string): string {
  if (value === undefined) return "-";
  return Number.isNaN(value) ? "unknown" : value.toFixed(digits) + unit;
}

export function wearTable(axes: { id: string; parts: PartTruths }[]): string {
  const rows = [
    ["Axis", "Part", ...COLUMNS.map(([heading]) => heading)],
    ...axes.flatMap(({ id, parts }) =>
      Object.entries(parts).map(([part, truth]) => [id, part, ...COLUMNS.map(([, cell]) => cell(truth))]),
    ),
  ];
  const width = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  const pad = (cell: string, column: number): string =>
    column < NAME_COLUMNS ? cell.padEnd(width(column)) : cell.padStart(width(column));
  const lines = rows.map((row) => row.map(pad).join("  "));
  return ["True wear of these samples (a consumed life of 1 is the whole rated life):", ...lines].join("\n");
}
