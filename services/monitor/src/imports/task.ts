import type { ImportEntry } from "@raceway/api";
import { z } from "zod";
import { type ImportResult, type ImportTarget, previewImport, runImport, undoImport } from "./orders.ts";
import type { Watching } from "./reading.ts";

const file = z.object({ path: z.string(), name: z.string() });
const common = { axis: z.string(), by: z.string() };

/** What `raceway import` asks of whoever has the ledger. */
export const importTask = z.discriminatedUnion("action", [
  z.object({ action: z.literal("list"), ...common }),
  z.object({ action: z.literal("undo"), ...common, id: z.string() }),
  z.object({ action: z.enum(["import", "preview"]), ...common, files: z.array(file), startUs: z.number().optional() }),
]);
export type ImportTask = z.infer<typeof importTask>;

export type TaskResult = ImportResult | { entries: ImportEntry[] } | { undone: ImportEntry };

export async function runTask(target: ImportTarget, asked: ImportTask, watching: Watching): Promise<TaskResult> {
  if (asked.action === "list") return { entries: target.axis(asked.axis).twin.imports.list() };
  if (asked.action === "undo") return { undone: undoImport(target, asked.axis, asked.id, asked.by) };
  if (asked.action === "import") return runImport(target, asked, watching);
  return { summary: (await previewImport(target, asked, watching)).summary, id: null };
}
