import { unzipSync } from "node:zlib";
import protobuf, { type Long } from "protobufjs";
import { MAX_MESSAGE_BYTES } from "../mqtt/limits.ts";
import { bytesSent } from "../mqtt/packet-gate.ts";

/**
 * The fields that a host reads, under the specification's numbers. Others are skipped. `longValue` is declared signed,
 * since a negative Int64 would not survive the way through an unsigned double.
 */
const PAYLOAD = protobuf
  .parse(`
    syntax = "proto2";
    message Payload {
      optional uint64 timestamp = 1;
      repeated Metric metrics = 2;
      optional uint64 seq = 3;
      optional string uuid = 4;
      optional bytes body = 5;
    }
    message Metric {
      optional string name = 1;
      optional uint64 alias = 2;
      optional uint64 timestamp = 3;
      optional uint32 datatype = 4;
      optional bool isHistorical = 5;
      optional bool isNull = 7;
      optional Properties properties = 9;
      optional uint32 intValue = 10;
      optional int64 longValue = 11;
      optional float floatValue = 12;
      optional double doubleValue = 13;
      optional bool booleanValue = 14;
      optional string stringValue = 15;
      optional bytes bytesValue = 16;
      optional Template template = 18;
    }
    message Template {
      repeated Metric metrics = 2;
      optional string reference = 4;
      optional bool isDefinition = 5;
    }
    message Properties {
      repeated string keys = 1;
      repeated Property values = 2;
    }
    message Property {
      optional uint32 intValue = 3;
      optional int64 longValue = 4;
      optional string stringValue = 8;
    }`)
  .root.lookupType("Payload");

const COMPRESSED = "SPBV1.0_COMPRESSED";
const BOOLEAN = 11;
const LIMIT = `${MAX_MESSAGE_BYTES / 2 ** 20} MiB`;

export interface Property {
  intValue: number;
  longValue: Long;
  stringValue: string;
}

/** As protobufjs gives it: a field that was not sent has its type's default. `sent` tells the two apart. */
export interface Metric extends Property {
  name: string;
  alias: Long;
  timestamp: Long;
  datatype: number;
  isHistorical: boolean;
  isNull: boolean;
  properties: { keys: string[]; values: Property[] } | null;
  floatValue: number;
  doubleValue: number;
  booleanValue: boolean;
  bytesValue: Uint8Array;
  template: { metrics: Metric[]; reference: string; isDefinition: boolean } | null;
}

interface WirePayload {
  timestamp: Long;
  metrics: Metric[];
  seq: Long;
  uuid: string;
  body: Uint8Array;
}

export interface Payload {
  /** When it was sent, or where it does not say, when it came. */
  timeUs: number;
  seq?: number;
  metrics: Metric[];
}

export function sent<Message extends object>(message: Message, field: keyof Message): boolean {
  return Object.hasOwn(message, field);
}

export function numberOf({ high, low }: Long): number {
  return high * 2 ** 32 + (low >>> 0);
}

/** Senders without a clock leave the time out, or send 0. */
export function timeUsOf({ timestamp }: { timestamp: Long }): number | undefined {
  return numberOf(timestamp) * 1000 || undefined;
}

/** Text says why the bytes are no payload. */
export function decodePayload(bytes: Buffer, wallMs: number): Payload | string {
  if (bytes.length === 0) return "it is empty";
  if (bytesSent(bytes) > MAX_MESSAGE_BYTES) return `it is larger than ${LIMIT}`;
  const outer = decodeWire(bytes);
  if (typeof outer === "string") return outer;
  const inner = outer.uuid === COMPRESSED ? decompress(outer.body) : outer;
  if (typeof inner === "string") return inner;
  const numbered = sent(inner, "seq") ? inner : outer;
  return {
    timeUs: timeUsOf(inner) ?? timeUsOf(outer) ?? wallMs * 1000,
    seq: sent(numbered, "seq") ? numbered.seq.low & 0xff : undefined,
    metrics: inner.metrics,
  };
}

function decodeWire(bytes: Buffer): WirePayload | string {
  try {
    return PAYLOAD.decode(bytes) as unknown as WirePayload;
  } catch {
    return bytes[0] === 0x7b ? "it is JSON, which needs a source of type mqtt" : "it is damaged, or not Sparkplug B";
  }
}

/** The header tells GZIP from DEFLATE, so the `algorithm` metric is not needed. */
function decompress(body: Uint8Array): WirePayload | string {
  try {
    const inner = decodeWire(unzipSync(body, { maxOutputLength: MAX_MESSAGE_BYTES }));
    return typeof inner !== "string" && inner.uuid === COMPRESSED ? `it is ${COMPRESSED} twice over` : inner;
  } catch (error) {
    const isTooLarge = (error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE";
    return `its ${COMPRESSED} body ${isTooLarge ? `unpacks to more than ${LIMIT}` : "is neither GZIP nor DEFLATE"}`;
  }
}

/** A command has no `seq`, and this one goes by name, since the aliases are what is missing. */
export function rebirthRequest(timestamp: number): Buffer {
  const metrics = [{ name: "Node Control/Rebirth", timestamp, datatype: BOOLEAN, booleanValue: true }];
  return Buffer.from(PAYLOAD.encode({ timestamp, metrics }).finish());
}
