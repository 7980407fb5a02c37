import type { ImportEntry } from "@raceway/api";
import { z } from "zod";
import { type ImportResult, type Keeper, previewImport, runImport, undoImport } from "./orders.ts";
import type { Watching } from "./reading.ts";

const file = z.object({ path: z.string(), name: z.string() });
const common = { axis: z.string(), by: z.string() };

/** What `raceway import` asks of whoever has the ledger. */
export const errand = z.discriminatedUnion("action", [
  z.object({ action: z.literal("list"), ...common }),
  z.object({ action: z.literal("undo"), ...common, id: z.string() }),
  z.object({ action: z.enum(["import", "preview"]), ...common, files: z.array(file), startUs: z.number().optional() }),
]);
export type Errand = z.infer<typeof errand>;

export type ErrandResult = ImportResult | { entries: ImportEntry[] } | { undone: ImportEntry };

export async function runErrand(keeper: Keeper, asked: Errand, watching: Watching): Promise<ErrandResult> {
  if (asked.action === "list") return { entries: keeper.axis(asked.axis).twin.imports.list() };
  if (asked.action === "undo") return { undone: undoImport(keeper, asked.axis, asked.id, asked.by) };
  if (asked.action === "import") return runImport(keeper, asked, watching);
  return { summary: (await previewImport(keeper, asked, watching)).summary, id: null };
}
