import { crc32 } from "node:zlib";
import { MAX_BODY_BYTES } from "./entry-format.ts";

/*
 * A partition's folder holds numbered segments, and a bookmark. All numbers are little-endian.
 * A segment is a row of chunks: MAGIC, the body's length and its CRC-32 (u32 each), then entries of one `receivedUs`.
 * The bookmark is a CRC-32 of the rest (u32), its five numbers (f64 each), and the spool id, padded with spaces.
 */
const MAGIC = Buffer.from("RWS1");
export const CHUNK_HEAD_BYTES = 12;
export const MAX_CHUNK_BYTES = CHUNK_HEAD_BYTES + MAX_BODY_BYTES;
const ID_AT = 44;
const BOOKMARK_BYTES = ID_AT + 64;

/** All before `from` is in the stream. If `to` is further, that much is a record that may be there too. */
export interface Bookmark {
  segment: number;
  from: number;
  to: number;
  number: number;
  heardUpToUs: number;
  spool: string;
}

const NUMBERS = ["segment", "from", "to", "number", "heardUpToUs"] as const;

export function bookmarkAt(segment: number, offset: number): Bookmark {
  return { segment, from: offset, to: offset, number: 0, heardUpToUs: 0, spool: "" };
}

/** Always of one size and within a sector, so that it can be written over on a full disk, and is never torn. */
export function encodeBookmark(bookmark: Bookmark): Buffer {
  const bytes = Buffer.alloc(BOOKMARK_BYTES, " ");
  for (const [index, name] of NUMBERS.entries()) bytes.writeDoubleLE(bookmark[name], 4 + 8 * index);
  bytes.write(bookmark.spool, ID_AT, "latin1");
  bytes.writeUInt32LE(crc32(bytes.subarray(4)));
  return bytes;
}

export function decodeBookmark(bytes: Buffer): Bookmark | undefined {
  if (bytes.length !== BOOKMARK_BYTES || bytes.readUInt32LE() !== crc32(bytes.subarray(4))) return undefined;
  const bookmark = { ...bookmarkAt(0, 0), spool: bytes.toString("latin1", ID_AT).trimEnd() };
  for (const [index, name] of NUMBERS.entries()) bookmark[name] = bytes.readDoubleLE(4 + 8 * index);
  return bookmark;
}

/** Fills in the head, for which room was left. */
export function sealChunk(chunk: Buffer): void {
  chunk.set(MAGIC);
  chunk.writeUInt32LE(chunk.length - CHUNK_HEAD_BYTES, 4);
  chunk.writeUInt32LE(crc32(chunk.subarray(CHUNK_HEAD_BYTES)), 8);
}

/** The bodies of the sound chunks at the start: at least one if there is one, and no more than fit in `mostBytes`. */
export function leadingChunks(bytes: Buffer, mostBytes: number): Buffer[] {
  const bodies: Buffer[] = [];
  for (let at = 0; at + CHUNK_HEAD_BYTES < bytes.length && bytes.readUInt32LE(at) === MAGIC.readUInt32LE(); ) {
    const end = at + CHUNK_HEAD_BYTES + bytes.readUInt32LE(at + 4);
    if (end > bytes.length || end === at + CHUNK_HEAD_BYTES || (at > 0 && end > mostBytes)) break;
    const body = bytes.subarray(at + CHUNK_HEAD_BYTES, end);
    if (crc32(body) !== bytes.readUInt32LE(at + 8)) break;
    bodies.push(body);
    at = end;
  }
  return bodies;
}

/** How far to go on from a start that is no sound chunk. `isAll`: nothing follows these bytes. */
export function damagedBytesOf(bytes: Buffer, isAll: boolean): number {
  const next = bytes.indexOf(MAGIC, 1);
  return next > 0 ? next : bytes.length - (isAll ? 0 : MAGIC.length);
}

/** Reads as far as the longest id and the time after it. */
export const STAMP_BYTES = 1 + 255 + 8;

export function receivedUsOf(body: Buffer): number | undefined {
  const at = 1 + (body[0] ?? 0);
  return at + 8 <= body.length ? body.readDoubleLE(at) : undefined;
}
