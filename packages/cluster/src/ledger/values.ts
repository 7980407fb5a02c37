import { promisify } from "node:util";
import { gunzipSync, gzip } from "node:zlib";
import type { Cell, PageNote, TableRows } from "@raceway/store";
import type { Address } from "./head.ts";

/** An owner's pages. */
export interface Index {
  pages: Record<string, Address>;
  /** By page, for those that have one. */
  notes: Record<string, PageNote>;
  /** Digests of what was moved in from data folders, by which a move that is run again knows its own work. */
  origins: string[];
}

type Contents = Index | TableRows[];

/** Gzip, whose checksum finds damage, of: a JSON text's length (32 bits, little-endian), the text, and its BLOBs. */
export function encodeValue(contents: Contents): Promise<Buffer> {
  const blobs: Uint8Array[] = [];
  const lengthOf = (cell: Cell): unknown => {
    if (!(cell instanceof Uint8Array)) return cell;
    blobs.push(cell);
    return [cell.length];
  };
  const plain = Array.isArray(contents)
    ? contents.map((part) => ({ ...part, rows: part.rows.map((row) => row.map(lengthOf)) }))
    : contents;
  const text = Buffer.from(JSON.stringify(plain));
  const length = Buffer.alloc(4);
  length.writeUInt32LE(text.length);
  return promisify(gzip)(Buffer.concat([length, text, ...blobs]), { level: 1, chunkSize: 128 * 1024 });
}

export function decodeValue<Kind extends Contents>(value: Uint8Array): Kind {
  const bytes = gunzipSync(value, { chunkSize: 64 * 1024 });
  let at = 4 + bytes.readUInt32LE();
  const contents = JSON.parse(bytes.toString("utf8", 4, at));
  for (const { rows } of Array.isArray(contents) ? contents : []) {
    for (const row of rows as unknown[][]) {
      for (const [column, cell] of row.entries()) {
        if (!Array.isArray(cell)) continue;
        row[column] = bytes.subarray(at, at + cell[0]);
        at += cell[0];
      }
    }
  }
  return contents;
}
