import { crc32, deflateRawSync, inflateRawSync } from "node:zlib";
import { MAX_BODY_BYTES } from "./entry-format.ts";
import { type Batch, MalformedRecord, readEntries, requireClock } from "./entry-reader.ts";
import { EntryWriter } from "./entry-writer.ts";

export interface RecordHead {
  /** Who numbered it: up to 64 of A-Z, a-z, 0-9, - and _. Numbers compare only within one spool id. */
  spool: string;
  /** From 1 in each partition, without gaps. An empty record repeats the number before it, or has 0. */
  number: number;
  /** All that the collector had received for this partition by this time of its clock is here or in earlier records. */
  heardUpToUs: number;
}

/** What a collector publishes to a partition. */
export interface SiteRecord extends RecordHead {
  batches: Batch[];
}

/** Not malformed: it must wait for a worker that can read it. */
export class NewerRecord extends Error {
  override readonly name = "NewerRecord";
}

/*
 * Little-endian: "RW", the format (u8), the packing (u8), the CRC-32 of all that follows (u32), `number` (f64),
 * `heardUpToUs` (f64), the spool id (a u8 length, and ASCII), and then the entries, packed.
 */
const MAGIC = 0x5752;
const FORMAT = 1;
const PACKINGS = { plain: 0, deflate: 1 } as const;
const SPOOL_AT = 25;
const SHORTEST_DEFLATED = 100;

let writer: EntryWriter | undefined;

export function encodeRecord({ batches, ...head }: SiteRecord): Uint8Array {
  writer ??= new EntryWriter();
  writer.clear();
  for (const { receivedUs, deliveries } of batches) for (const one of deliveries) writer.put(one, receivedUs);
  return packRecord(head, writer.bytes());
}

/** For entries that are laid out already. */
export function packRecord({ spool, number, heardUpToUs }: RecordHead, entries: Uint8Array): Uint8Array {
  if (entries.length > MAX_BODY_BYTES) throw new Error(`${entries.length} bytes are too many for one record.`);
  const deflated = entries.length < SHORTEST_DEFLATED ? entries : deflateRawSync(entries, { level: 1 });
  const body = deflated.length < entries.length ? deflated : entries;
  const record = Buffer.allocUnsafe(SPOOL_AT + spool.length + body.length);
  record.writeUInt16LE(MAGIC, 0);
  record[2] = FORMAT;
  record[3] = body === entries ? PACKINGS.plain : PACKINGS.deflate;
  record.writeDoubleLE(number, 8);
  record.writeDoubleLE(heardUpToUs, 16);
  record[SPOOL_AT - 1] = spool.length;
  record.write(spool, SPOOL_AT, "latin1");
  record.set(body, SPOOL_AT + spool.length);
  record.writeUInt32LE(crc32(record.subarray(8)), 4);
  return record;
}

/** Throws a `MalformedRecord` or a `NewerRecord`. Deliveries of one `receivedUs` come back as one batch. */
export function decodeRecord(bytes: Uint8Array): SiteRecord {
  const record = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (record.length < 3 || record.readUInt16LE(0) !== MAGIC || record[2] === 0) {
    throw new MalformedRecord("is not from a Raceway collector");
  }
  if (record[2]! > FORMAT) {
    throw new NewerRecord(
      `The record is from a newer Raceway (record format ${record[2]}; this one reads up to ${FORMAT}). Upgrade the workers.`,
    );
  }
  if (record.length < SPOOL_AT || record.readUInt32LE(4) !== crc32(record.subarray(8))) {
    throw new MalformedRecord("is cut short or damaged");
  }
  const bodyAt = SPOOL_AT + record[SPOOL_AT - 1]!;
  const spool = record.toString("latin1", SPOOL_AT, bodyAt);
  if (bodyAt > record.length || !/^[\w-]{1,64}$/.test(spool)) throw new MalformedRecord("has no spool id");
  const number = record.readDoubleLE(8);
  if (!Number.isSafeInteger(number) || number < 0) throw new MalformedRecord(`has ${number} as its number`);
  const heardUpToUs = requireClock(record.readDoubleLE(16));
  return { spool, number, heardUpToUs, batches: readEntries(unpacked(record[3]!, record.subarray(bodyAt))) };
}

function unpacked(packing: number, body: Buffer): Buffer {
  if (packing === PACKINGS.plain && body.length <= MAX_BODY_BYTES) return body;
  if (packing > PACKINGS.deflate) throw new MalformedRecord(`has the unknown packing ${packing}`);
  try {
    if (packing === PACKINGS.deflate) return inflateRawSync(body, { maxOutputLength: MAX_BODY_BYTES });
  } catch (error) {
    if (!(error instanceof RangeError)) throw new MalformedRecord("cannot be inflated");
  }
  throw new MalformedRecord(`holds more than ${MAX_BODY_BYTES} bytes`);
}
