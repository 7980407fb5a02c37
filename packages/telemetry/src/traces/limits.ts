import { InputError } from "@raceway/config";

const MIB = 1024 * 1024;

/** In characters. It bounds a workbook's cell too. */
export const LONGEST_LINE = MIB;
/** As many as a worksheet has. */
export const MOST_COLUMNS = 16_384;

const MOST_UNPACKED_BYTES = 16 * 1024 * MIB;
/** Recordings shrink to about a fifth, and to a fortieth while nothing moves. */
const MOST_GROWTH = 200;
const ALWAYS_UNPACKED_BYTES = 16 * MIB;

export function tooManyColumns(path: string, line: number): InputError {
  return new InputError(
    `${path}:${line} has over 16,384 columns, which is the limit. A trace has a row for each sample.`,
  );
}

/** Why this much is not unpacked, as the end of a sentence about the file. */
export function unpackingProblem(packedBytes: number, unpackedBytes: number): string | undefined {
  if (unpackedBytes > MOST_UNPACKED_BYTES) return "unpacks to over 16 GiB, which is the limit. Split it.";
  if (unpackedBytes <= Math.max(ALWAYS_UNPACKED_BYTES, MOST_GROWTH * packedBytes)) return undefined;
  return `unpacks to over ${MOST_GROWTH} times its size, which is the limit. If it is a recording, save it unpacked, as CSV.`;
}
