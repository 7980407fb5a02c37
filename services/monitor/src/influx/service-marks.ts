import { readFile, rename, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { z } from "zod";

const FILE = "service-marks.json";
const stored = z.array(z.tuple([z.string(), z.number().int().min(0)]));

/** By axis, the last service entry that was buffered. Without the file the logs are written again, onto the same points. */
export async function readMarks(folder: string): Promise<Map<string, number>> {
  try {
    return new Map(stored.parse(JSON.parse(await readFile(join(folder, FILE), "utf8"))));
  } catch {
    return new Map();
  }
}

export async function writeMarks(folder: string, marks: Map<string, number>): Promise<void> {
  const path = join(folder, FILE);
  try {
    await writeFile(`${path}.new`, JSON.stringify([...marks]));
    await rename(`${path}.new`, path);
  } catch {
    // Older marks only cost a repeat, and the buffer reports a folder that cannot be written.
  }
}
