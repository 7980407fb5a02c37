import { isAscii } from "node:buffer";
import { decodeText, type PayloadFormat } from "@raceway/config";
import { MAX_BLOCK_SAMPLES, MAX_MESSAGE_BYTES } from "../mqtt/limits.ts";
import { beckhoff } from "./beckhoff.ts";
import { kepware } from "./kepware.ts";
import { looksLikeLineProtocol, readLineProtocol } from "./line-protocol.ts";
import { isObject, type JsonObject, type Message, Refusal, type Shape } from "./message.ts";
import { opcuaPubSub } from "./opcua-pubsub.ts";
import { siemensEdge } from "./siemens-edge.ts";
import { readBareValue, singleValue } from "./single-value.ts";
import { telegraf } from "./telegraf.ts";

/** In the order in which they are tried. */
const SHAPES = new Map<PayloadFormat, Shape>([
  ["kepware", kepware],
  ["siemens-edge", siemensEdge],
  ["telegraf", telegraf],
  ["beckhoff", beckhoff],
  ["opcua-pubsub", opcuaPubSub],
  ["value", singleValue],
]);

export const NOT_AN_OBJECT = 'The message is not a JSON object such as {"time": 1766208000000, "position": 412.5}.';

/** One message's bytes, parsed once however many axes read them. */
export class Payload {
  readonly text: string = "";
  /** The JSON object that it is, or each of a list of them. */
  readonly objects: JsonObject[] = [];
  /** Why nothing can be read from it. */
  readonly fault: string | undefined;
  readonly #messages = new Map<unknown, Map<PayloadFormat | undefined, Message | undefined>>();
  #bare: unknown;

  /** `size` is what was sent, where the transport has already cut the bytes short. */
  constructor(bytes: Buffer, size = bytes.length) {
    if (size > MAX_MESSAGE_BYTES) {
      this.fault = `The message has ${size} bytes; the limit is ${MAX_MESSAGE_BYTES}. Send smaller blocks.`;
      return;
    }
    this.text = textOf(bytes);
    try {
      const json: unknown = JSON.parse(this.text);
      if (isObject(json)) this.objects = [json];
      else if (Array.isArray(json) && json.length > MAX_BLOCK_SAMPLES)
        this.fault = `The list has ${json.length} items; the limit is ${MAX_BLOCK_SAMPLES}. Send shorter lists.`;
      else if (Array.isArray(json) && json.length > 0 && json.every(isObject)) this.objects = json;
      else this.#bare = json;
    } catch {
      this.#bare = this.text;
      this.fault = faultOf(this.text);
    }
  }

  /**
   * What one of its objects holds, or the whole where it has none. Nothing for plain JSON, which is read by path.
   * Throws a `Refusal` when it is not of the `format` asked for.
   */
  message(object: JsonObject | undefined, format?: PayloadFormat): Message | undefined {
    const known = this.#messages.get(object) ?? new Map<PayloadFormat | undefined, Message | undefined>();
    this.#messages.set(object, known);
    if (!known.has(format)) known.set(format, object ? readObject(object, format) : this.#readText(format));
    const message = known.get(format);
    if (message || format === undefined || (format === "json" && object)) return message;
    throw new Refusal(format === "json" ? NOT_AN_OBJECT : `The message is not of the axis's format, ${format}.`);
  }

  #readText(format: PayloadFormat | undefined): Message | undefined {
    const found = format ?? (looksLikeLineProtocol(this.text) ? "line-protocol" : "value");
    if (found === "line-protocol") return readLineProtocol(this.text);
    return found === "value" ? readBareValue(this.#bare) : undefined;
  }
}

function readObject(object: JsonObject, format: PayloadFormat | undefined): Message | undefined {
  const shape = format ? SHAPES.get(format) : [...SHAPES.values()].find((each) => each.fits(object));
  return shape?.read(object);
}

function textOf(bytes: Buffer): string {
  // Names with accents come in a Windows code page from older PLCs, and decomposed from some others.
  const text = isAscii(bytes) ? bytes.toString("latin1") : decodeText(bytes).normalize();
  // PLCs send their whole string buffer, padded with NULs. trim() takes the byte-order mark.
  let end = text.length;
  while (end > 0 && text[end - 1] === "\0") end--;
  return text.slice(0, end).trim();
}

/** Text that does not set out to be JSON may still be a value, or line protocol. */
function faultOf(text: string): string | undefined {
  if (text === "") return "The message is empty.";
  if (!/^[{[]/.test(text)) return undefined;
  return /[:,[]\s{0,9}[+-]?(?:nan|inf)/i.test(text)
    ? "The message is not JSON, which has no NaN or Infinity. Send null for a value that is not known."
    : "The message is not JSON.";
}
