import { InputError } from "@raceway/config";
import { z } from "zod";

const FORMAT = 1;
const anyFormat = z.object({ format: z.number() });

/** The small JSON values that workers agree by: settings, members and claims. */
export function writeRecord(record: object): string {
  return JSON.stringify({ format: FORMAT, ...record });
}

export function readRecord<T>(shape: z.ZodType<T>, text: string, where: string): T {
  const value = parseJson(text);
  const format = anyFormat.safeParse(value).data?.format;
  if (format !== undefined && format > FORMAT) {
    throw new InputError(
      `${where} was written by a newer Raceway, in format ${format}. This one reads format ${FORMAT}: upgrade it.`,
    );
  }
  const record = shape.safeParse(value);
  if (format === FORMAT && record.success) return record.data;
  throw new InputError(
    `${where} is damaged, or was not written by Raceway. Restore it, or choose another cluster.name.`,
  );
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
