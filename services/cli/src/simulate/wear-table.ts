import type { Truth } from "@raceway/simulators";

const COLUMNS: [heading: string, cell: (truth: Truth) => string][] = [
  ["Travel", ({ travel }) => `${travel.toFixed(3)} m`],
  ["Consumed life", ({ consumedLife }) => consumedLife.toExponential(4)],
  ["Mean load", ({ meanLoad }) => (Number.isNaN(meanLoad) ? "unknown" : `${meanLoad.toFixed(0)} N`)],
  ["Peak load", ({ peakLoad }) => `${peakLoad.toFixed(0)} N`],
  ["Peak speed", ({ peakRpm }) => `${peakRpm.toFixed(0)} rpm`],
];

export function wearTable(axes: { id: string; truth: Truth }[]): string {
  const rows = [
    ["Axis", ...COLUMNS.map(([heading]) => heading)],
    ...axes.map(({ id, truth }) => [id, ...COLUMNS.map(([, cell]) => cell(truth))]),
  ];
  const width = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  const lines = rows.map((row) =>
    row.map((cell, column) => (column === 0 ? cell.padEnd(width(0)) : cell.padStart(width(column)))).join("  "),
  );
  return ["True wear of what was sent (a consumed life of 1 is the whole rated life):", ...lines].join("\n");
}
