import type { NutBearing } from "@raceway/catalog";
import { toRpm } from "@raceway/mechanics";

/** The parts of one kind that a search found. In their JSON, units are in the names, and what is not printed is null. */
export interface Listing {
  parts: object[];
  table: string;
}

/** One without a unit holds text, and is set to the left. */
type Column<Part> = [heading: string, unit: string, cell: (part: Part) => string | number | null | undefined];

/** In the unit that its name ends with, without the noise that the conversion leaves. */
export function scaled(value: number | undefined, factor = 1): number | null {
  return value === undefined ? null : Number((value * factor).toPrecision(12));
}

export function kilo(value: number | null | undefined): string | undefined {
  return value ? (value / 1000).toFixed(1) : undefined;
}

export function publicBearing(bearing: NutBearing | undefined) {
  if (!bearing) return null;
  return {
    dynamicRatingN: bearing.dynamicRating,
    staticRatingN: bearing.staticRating,
    greaseSpeedRpm: scaled(bearing.greaseSpeed, toRpm(1)),
    oilSpeedRpm: scaled(bearing.oilSpeed, toRpm(1)),
  };
}

/** `legend` follows the number of parts. */
export function listing<Part extends { notes: string[] }>(
  parts: Part[],
  columns: Column<Part>[],
  legend: string,
): Listing {
  const notes = [...new Set(parts.flatMap((part) => part.notes))];
  const noteColumn: Column<Part> = ["Note", "", (part) => part.notes.map((note) => notes.indexOf(note) + 1).join(",")];
  const padded = [...columns, noteColumn].map(([heading, unit, cell]) => {
    const cells = [heading, unit, ...parts.map((part) => String(cell(part) ?? "-"))];
    const width = Math.max(...cells.map(({ length }) => length));
    return cells.map((text) => (unit ? text.padStart(width) : text.padEnd(width)));
  });
  const lines = Array.from({ length: parts.length + 2 }, (_, row) =>
    padded
      .map((cells) => cells[row])
      .join("  ")
      .trimEnd(),
  );
  const footer = [
    `${parts.length} ${parts.length === 1 ? "part" : "parts"} ${legend}`,
    ...notes.map((note, index) => `Note ${index + 1}: ${note}.`),
  ];
  return { parts, table: [...lines, "", ...footer].join("\n") };
}
