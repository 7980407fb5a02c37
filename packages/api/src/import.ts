import { z } from "zod";
import { componentName, figure, instant } from "./common.ts";

/** Of one uploaded file. The command has no such limit. */
export const MOST_UPLOAD_BYTES = 2 * 2 ** 30;
export const MOST_IMPORT_FILES = 1000;

const by = z.string().trim().max(100).optional().describe("The name of a signed-in account takes its place");

const skippedSamples = z.object({
  reason: z.enum(["live", "import", "prior-use", "repeated", "rejected"]),
  import: z.number().optional().describe("The import that had counted the time"),
  samples: z.number(),
  seconds: figure,
  message: z.string(),
});
export type SkippedSamples = z.infer<typeof skippedSamples>;

const importedWear = z.object({
  component: componentName,
  removedAt: instant.nullable().describe("Of a part that has since been replaced"),
  travelKm: z.number(),
  consumedLife: figure.describe("The share of the rated life that these recordings use by themselves"),
});
export type ImportedWear = z.infer<typeof importedWear>;

const importSummary = z.object({
  files: z.array(z.string()),
  from: instant.nullable().describe("Of the time that is added"),
  to: instant.nullable(),
  observedSeconds: z.number(),
  travelKm: z.number(),
  samples: z.number(),
  parts: z.array(importedWear),
  skipped: z.array(skippedSamples),
  warnings: z.array(z.object({ code: z.string(), message: z.string() })),
});
export type ImportSummary = z.infer<typeof importSummary>;

export const importEntry = importSummary.extend({
  id: z.number().describe("Counted for each axis"),
  axis: z.string(),
  by: z.string().nullable(),
  importedAt: instant,
  undone: z
    .object({
      at: instant,
      by: z.string().nullable(),
      notes: z.array(z.string()).describe("What was skipped because of this import, and is now not counted at all"),
    })
    .nullable(),
});
export type ImportEntry = z.infer<typeof importEntry>;

export const uploadQuery = z.object({ name: z.string().min(1).max(255).describe("The file's name, kept as text") });
export const upload = z.object({ id: z.string(), name: z.string(), bytes: z.number() });
export type Upload = z.infer<typeof upload>;

export const importRequest = z.strictObject({
  uploads: z.array(z.string()).min(1).max(MOST_IMPORT_FILES),
  start: z.string().max(100).optional().describe("Of files with relative times. ISO 8601; without a zone, the plant's"),
});
export type ImportRequest = z.infer<typeof importRequest>;

export const importDeed = z.strictObject({ by }).nullish();

export const importJob = z.object({
  id: z.string(),
  state: z.enum(["reading", "previewed", "importing", "done", "needs-start", "failed"]),
  progress: z.number().describe("The share of the files' bytes that has been read"),
  timeZone: z.string().describe("The plant's, for a start without one"),
  summary: importSummary.nullable().describe("What would be added or, when done, what was"),
  import: z.number().nullable().describe("When done, unless there was nothing to add"),
  fault: z.string().nullable(),
});
export type ImportJob = z.infer<typeof importJob>;
