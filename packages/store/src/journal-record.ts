import { crc32 } from "node:zlib";
import { EntryReader, type EntryWriter, HEAD_ROOM_BYTES, type JournalEntry } from "./journal-entries.ts";
import { readLabelledEntry } from "./journal-labelled-entry.ts";

/**
 * A record is MAGIC, the body's length and its CRC-32 (little-endian u32 each), then the body: entries that were
 * acknowledged together, and so are read whole or not at all.
 */
const MAGIC = 0x324a5752;
const FORMAT_1_MAGIC = 0x314a5752;
const HEAD_BYTES = 12;

/** It is valid until the writer's next use. */
export function encodeRecord(entries: JournalEntry[], writer: EntryWriter): Buffer {
  const record = writer.write(entries).subarray(HEAD_ROOM_BYTES - HEAD_BYTES);
  record.writeUInt32LE(MAGIC, 0);
  record.writeUInt32LE(record.length - HEAD_BYTES, 4);
  record.writeUInt32LE(crc32(record.subarray(HEAD_BYTES)), 8);
  return record;
}

/** The whole records of a segment. It reads on past damage, and tells `onDamage` of the bytes that it passed over. */
export function* decodeRecords(
  segment: Buffer,
  onDamage: (bytes: number, atEnd: boolean) => void,
): Iterable<JournalEntry> {
  let damaged = 0;
  for (let at = 0; at < segment.length; ) {
    const body = bodyAt(segment, at);
    if (!body) {
      damaged++;
      at++;
      continue;
    }
    if (damaged > 0) onDamage(damaged, false);
    damaged = 0;
    if (segment.readUInt32LE(at) === MAGIC) yield* new EntryReader(body).entries();
    else yield readLabelledEntry(body);
    at += HEAD_BYTES + body.length;
  }
  if (damaged > 0) onDamage(damaged, true);
}

function bodyAt(segment: Buffer, at: number): Buffer | undefined {
  if (at + HEAD_BYTES > segment.length) return undefined;
  const magic = segment.readUInt32LE(at);
  if (magic !== MAGIC && magic !== FORMAT_1_MAGIC) return undefined;
  const length = segment.readUInt32LE(at + 4);
  const body = segment.subarray(at + HEAD_BYTES, at + HEAD_BYTES + length);
  return length > 4 && body.length === length && crc32(body) === segment.readUInt32LE(at + 8) ? body : undefined;
}
