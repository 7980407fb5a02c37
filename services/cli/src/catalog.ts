import {
  type CatalogScrew,
  greaseQuantity,
  type LubricantQuantity,
  oilQuantity,
  searchScrews,
  suggestScrews,
} from "@raceway/catalog";
import { toRpm } from "@raceway/mechanics";
import type { Command } from "commander";

/** In the unit that its name ends with, without the noise that the conversion leaves. */
function scaled(value: number | undefined, factor: number): number | null {
  return value === undefined ? null : Number((value * factor).toPrecision(12));
}

function estimate(quantity: LubricantQuantity | undefined): string | null {
  return quantity?.estimatedFrom ?? null;
}

/** Units are in the names, and what is not printed is null. */
function publicPart(screw: CatalogScrew) {
  const grease = greaseQuantity(screw);
  const oil = oilQuantity(screw);
  return {
    kind: "screw",
    maker: screw.maker,
    model: screw.model,
    process: screw.process,
    style: screw.style,
    nominalDiameterMm: scaled(screw.nominalDiameter, 1000),
    leadMm: scaled(screw.lead, 1000),
    circuits: screw.circuits ?? null,
    ballDiameterMm: scaled(screw.ballDiameter, 1000),
    rootDiameterMm: scaled(screw.rootDiameter, 1000),
    nutLengthMm: scaled(screw.nutLength, 1000),
    dynamicRatingN: screw.dynamicRating,
    staticRatingN: screw.staticRating,
    dnLimit: screw.dnLimit,
    maxSpeedRpm: scaled(screw.maxSpeed, toRpm(1)),
    grease: {
      firstFillGrams: scaled(grease?.firstFill, 1000),
      refillGrams: scaled(grease?.refill, 1000),
      estimatedFrom: estimate(grease),
    },
    oil: {
      firstFillCm3: scaled(oil?.firstFill, 1e6),
      refillCm3: scaled(oil?.refill, 1e6),
      estimatedFrom: estimate(oil),
    },
    notes: [...screw.notes, ...(grease?.note ? [`grease quantity ${grease.note}`] : [])],
  };
}

type Part = ReturnType<typeof publicPart>;

const TEXT_COLUMNS = 3;
const HEADINGS = [
  ["Model", "Process", "Style", "Diameter", "Lead", "Ball", "Root", "Nut", "C", "C0", "DN", "Grease", "Note"],
  ["", "", "", "mm", "mm", "mm", "mm", "mm", "kN", "kN", "", "g", ""],
];

function table(parts: Part[]): string {
  const notes = [...new Set(parts.flatMap((part) => part.notes))];
  const rows = parts.map(({ grease, ...part }) =>
    [
      part.model,
      part.process,
      part.style,
      part.nominalDiameterMm,
      part.leadMm,
      part.ballDiameterMm,
      part.rootDiameterMm,
      part.nutLengthMm,
      (part.dynamicRatingN / 1000).toFixed(1),
      (part.staticRatingN / 1000).toFixed(1),
      part.dnLimit,
      grease.estimatedFrom ? `~${grease.refillGrams}` : grease.refillGrams,
      part.notes.map((note) => notes.indexOf(note) + 1).join(","),
    ].map((cell) => String(cell ?? "-")),
  );
  const cells = [...HEADINGS, ...rows];
  const widths = cells.reduce<number[]>((most, row) => row.map(({ length }, i) => Math.max(length, most[i] ?? 0)), []);
  const lines = cells.map((row) =>
    row
      .map((cell, i) => (i < TEXT_COLUMNS ? cell.padEnd(widths[i] ?? 0) : cell.padStart(widths[i] ?? 0)))
      .join("  ")
      .trimEnd(),
  );
  const sharesName = new Set(parts.map(({ model }) => model)).size < parts.length;
  return [
    ...lines,
    "",
    `${parts.length} ${parts.length === 1 ? "part" : "parts"}. Grease is one refill; ~ is estimated from the nearest row, and - is not printed.`,
    ...(sharesName ? ["Where parts share a name, add process, style or ballDiameter to screw.model."] : []),
    ...notes.map((note, index) => `Note ${index + 1}: ${note}.`),
  ].join("\n");
}

export function addCatalog(program: Command): void {
  program
    .command("catalog")
    .description("find ball screws by name, order code, size or kind")
    .argument("[query...]", "such as R32-10K5-FSC, 32x10 or ground double; left out, every part")
    .option("--json", "print JSON")
    .action((words: string[], options: { json?: boolean }) => {
      const query = words.join(" ");
      const parts = searchScrews(query).map(publicPart);
      if (options.json) process.stdout.write(`${JSON.stringify(parts, null, 2)}\n`);
      else if (parts.length > 0) process.stdout.write(`${table(parts)}\n`);
      if (parts.length > 0) return;
      const near = suggestScrews(query);
      const advice = near.length > 0 ? `Nearest names: ${near.join(", ")}.` : "Try a diameter and lead, such as 32x10.";
      process.stderr.write(`No part matches ${JSON.stringify(query)}. ${advice}\n`);
    });
}
