import { randomBytes } from "node:crypto";
import { MAX_MESSAGE_BYTES } from "./limits.ts";

/** Room for the longest topic, and as much again for MQTT 5 properties. The decoder applies the exact limit. */
const MAX_PACKET_BYTES = MAX_MESSAGE_BYTES + 128 * 1024;
export const PUBLISH = 3;
const STAND_IN_MARK = randomBytes(16);
const STAND_IN_BYTES = STAND_IN_MARK.length + 4;
const NOTHING: Buffer = Buffer.alloc(0);

export function isStandIn(payload: Buffer): boolean {
  return payload.length === STAND_IN_BYTES && STAND_IN_MARK.equals(payload.subarray(0, STAND_IN_MARK.length));
}

/** The size of a payload as it was sent, before the gate. */
export function bytesSent(payload: Buffer): number {
  return isStandIn(payload) ? payload.readUInt32BE(STAND_IN_MARK.length) : payload.length;
}

/**
 * Keeps oversized packets from the MQTT parsers, which would buffer up to 256 MiB. Such a PUBLISH is dropped as it
 * streams by, and a small stand-in with its topic and id takes its place. That is counted and acknowledged like any bad
 * message, whereas hanging up would have the sender offer it again for ever.
 */
export class PacketGate {
  readonly #hasProperties: boolean;
  /** The start of a packet whose header has not all arrived. */
  #held = NOTHING;
  #toPass = 0;
  #toDrop = 0;

  constructor(protocolVersion: 4 | 5) {
    this.#hasProperties = protocolVersion === 5;
  }

  /** The bytes to hand on. Throws on a stream that cannot be MQTT. */
  pass(chunk: Buffer): Buffer {
    const data = this.#held.length > 0 ? Buffer.concat([this.#held, chunk]) : chunk;
    const pieces: Buffer[] = [];
    let from = 0;
    let at = 0;
    while (at < data.length) {
      if (this.#toPass > 0) {
        const step = Math.min(this.#toPass, data.length - at);
        this.#toPass -= step;
        at += step;
      } else if (this.#toDrop > 0) {
        const step = Math.min(this.#toDrop, data.length - at);
        this.#toDrop -= step;
        at += step;
        from = at;
      } else {
        const header = readHeader(data, at);
        if (!header) break;
        if (header.length <= MAX_PACKET_BYTES) {
          this.#toPass = header.size + header.length;
          continue;
        }
        const standIn = this.#standIn(data, at, header);
        if (!standIn) break;
        pieces.push(data.subarray(from, at), standIn);
        this.#toDrop = header.size + header.length;
      }
    }
    this.#held = at < data.length ? data.subarray(at) : NOTHING;
    const rest = data.subarray(from, at);
    return pieces.length > 0 ? Buffer.concat([...pieces, rest]) : rest;
  }

  #standIn(data: Buffer, at: number, header: Header): Buffer | undefined {
    const first = data[at]!;
    if (first >> 4 !== PUBLISH) throw new Error(`a control packet of ${header.length} bytes is too large`);
    const start = at + header.size;
    if (start + 2 > data.length) return undefined;
    const hasId = (first & 0b0110) !== 0;
    const end = start + 2 + data.readUInt16BE(start) + (hasId ? 2 : 0);
    if (end > data.length) return undefined;

    const noProperties = Buffer.alloc(this.#hasProperties ? 1 : 0);
    const size = Buffer.alloc(4);
    size.writeUInt32BE(header.length - (end - start) - noProperties.length);
    const body = Buffer.concat([data.subarray(start, end), noProperties, STAND_IN_MARK, size]);
    return Buffer.concat([Buffer.from([first, ...encodeLength(body.length)]), body]);
  }
}

interface Header {
  size: number;
  /** Of what follows the header. */
  length: number;
}

export function readHeader(data: Buffer, at: number): Header | undefined {
  let length = 0;
  for (let digit = 0; digit < 4; digit++) {
    const byte = data[at + 1 + digit];
    if (byte === undefined) return undefined;
    length += (byte & 0x7f) << (7 * digit);
    if (byte < 0x80) return { size: digit + 2, length };
  }
  throw new Error("the other end does not speak MQTT");
}

function encodeLength(length: number): number[] {
  return length < 0x80 ? [length] : [(length & 0x7f) | 0x80, ...encodeLength(length >> 7)];
}
