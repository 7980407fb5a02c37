import { randomUUID } from "node:crypto";
import { type FileHandle, open, unlink } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { InputError, reasonOf } from "@raceway/config";

const MOST_HELD_BYTES = 16 * 1024 * 1024;

/** Rows of `stride` numbers, last first. What does not fit in `heldBytes` waits in a temporary file. */
export async function* lastRowFirst(
  batches: AsyncIterable<Float64Array>,
  stride: number,
  heldBytes = MOST_HELD_BYTES,
): AsyncGenerator<Float64Array> {
  const held: Float64Array[] = [];
  const spilledLengths: number[] = [];
  let file: FileHandle | undefined;
  let room = heldBytes;
  let end = 0;
  try {
    for await (const rows of batches) {
      room -= rows.buffer.byteLength;
      if (room >= 0) held.push(rows);
      else {
        file ??= await namelessFile().catch(noRoom);
        await file.appendFile(new Uint8Array(rows.buffer, rows.byteOffset, rows.byteLength)).catch(noRoom);
        spilledLengths.push(rows.length);
        end += rows.byteLength;
      }
    }
    for (const length of spilledLengths.reverse()) {
      const rows = new Float64Array(length);
      end -= rows.byteLength;
      await file?.read(rows, 0, rows.byteLength, end);
      yield turned(rows, stride);
    }
    for (let rows = held.pop(); rows; rows = held.pop()) yield turned(rows, stride);
  } finally {
    await file?.close();
  }
}

/** Without a name, it is gone when the process ends, however that happens. */
async function namelessFile(): Promise<FileHandle> {
  const path = join(tmpdir(), `raceway-${randomUUID()}`);
  const file = await open(path, "wx+", 0o600);
  await unlink(path);
  return file;
}

function noRoom(error: unknown): never {
  throw new InputError(
    `A long trace that runs newest first is turned round in ${tmpdir()}, which failed: ${reasonOf(error)}. ` +
      "Set TMPDIR to a folder with room, or export the trace oldest first.",
  );
}

function turned(rows: Float64Array, stride: number): Float64Array {
  rows.reverse();
  for (let at = 0; at < rows.length; at += stride) rows.subarray(at, at + stride).reverse();
  return rows;
}
