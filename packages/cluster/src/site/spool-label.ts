import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { reasonOf } from "@raceway/config";
import { StoreError } from "@raceway/store";
import { z } from "zod";

/** Of the label, and of the segments and bookmarks beside it. */
const FORMAT = 1;
const FILE = "spool.json";

const labelShape = z.object({
  /** Lasting. The MQTT client ids are made from it. */
  id: z.string().min(1),
  site: z.string(),
  /** The id of the last that admitted it. */
  cluster: z.string().optional(),
  /** Whose queue each axis's samples are in. */
  partitions: z.record(z.string(), z.number().int()),
});

export type SpoolLabel = z.infer<typeof labelShape>;

/** Undefined for a spool that is new. */
export function readLabel(folder: string): SpoolLabel | undefined {
  const path = join(folder, FILE);
  if (!existsSync(path)) return undefined;
  let format: number;
  try {
    const stored = JSON.parse(readFileSync(path, "utf8"));
    format = z.number().int().min(1).parse(stored.format);
    if (format <= FORMAT) return labelShape.parse(stored);
  } catch (error) {
    const reason = error instanceof z.ZodError ? "it is damaged" : reasonOf(error);
    throw new StoreError(
      `${path} cannot be read (${reason}). Restore it, or remove it: what waits is then still sent, but not what a broker has queued for this collector.`,
    );
  }
  throw new StoreError(
    `${path} was written by a newer Raceway (spool format ${format}; this one reads up to ${FORMAT}). Upgrade Raceway. Nothing was changed.`,
  );
}

export function writeLabel(folder: string, label: SpoolLabel): void {
  const path = join(folder, FILE);
  writeFileSync(`${path}.new`, `${JSON.stringify({ format: FORMAT, ...label })}\n`, { flush: true });
  renameSync(`${path}.new`, path);
}
