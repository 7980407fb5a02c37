import { findSupport, suggestScrews, suggestSplines } from "@raceway/catalog";
import type { Command } from "commander";
import { listScrews } from "../listings/screws.ts";
import { listScrewSplines, listSplines } from "../listings/splines.ts";
import { listSupports } from "../listings/supports.ts";

function nearNames(query: string): string[] {
  const support = findSupport(query);
  return [
    ...suggestScrews(query),
    ...suggestSplines(query),
    ...(support.outcome === "unknown" ? support.suggestions : []),
  ];
}

export function addCatalog(program: Command): void {
  program
    .command("catalog")
    .description("find screws, splines and support bearings by name, order code, size or kind")
    .argument("[query...]", "such as R32-10K5-FSC, 32x10 ground, spline 20 or WBK25; left out, every part")
    .option("--json", "print JSON")
    .action((words: string[], options: { json?: boolean }) => {
      const query = words.join(" ");
      const found = [listScrews, listSplines, listScrewSplines, listSupports]
        .map((list) => list(query))
        .filter(({ parts }) => parts.length > 0);
      const parts = found.flatMap((each) => each.parts);
      if (options.json) process.stdout.write(`${JSON.stringify(parts, null, 2)}\n`);
      else if (parts.length > 0) process.stdout.write(`${found.map(({ table }) => table).join("\n\n")}\n`);
      if (parts.length > 0) return;
      const near = nearNames(query);
      const advice =
        near.length > 0
          ? `Nearest names: ${near.join(", ")}.`
          : "Try a diameter and lead, such as 32x10, or a kind, such as spline.";
      process.stderr.write(`No part matches ${JSON.stringify(query)}. ${advice}\n`);
    });
}
