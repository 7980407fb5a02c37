import { PUBLISH, readHeader } from "./packet-gate.ts";

const NOTHING: Buffer = Buffer.alloc(0);

export interface Published {
  topic: string;
  payload: Buffer;
  qos: number;
  retain: boolean;
  /** None at QoS 0. */
  messageId?: number;
}

/**
 * Takes ordinary messages out of a broker's stream ahead of MQTT.js, which spends more on a small one than counting it
 * does. Every other packet is left to the client, and no message overtakes one of those.
 */
export class PublishShortcut {
  readonly #hasProperties: boolean;
  readonly #take: (message: Published) => boolean;
  /** The start of a packet, and how many more bytes it needs at least. */
  #held: Buffer[] = [];
  #missing = 0;
  #toPass = 0;
  #passed = 0;
  #handled = 0;

  /** A message that `take` declines goes to the client. */
  constructor(protocolVersion: 4 | 5, take: (message: Published) => boolean) {
    this.#hasProperties = protocolVersion === 5;
    this.#take = take;
  }

  /** The client has come to the next of the packets that it was passed. */
  noteHandled(): void {
    this.#handled++;
  }

  /** The bytes for the client. The stream must have passed a PacketGate, which bounds what is held. */
  pass(chunk: Buffer): Buffer {
    if (chunk.length < this.#missing) {
      this.#held.push(chunk);
      this.#missing -= chunk.length;
      return NOTHING;
    }
    const data = this.#held.length > 0 ? Buffer.concat([...this.#held, chunk]) : chunk;
    this.#missing = 0;
    let from = 0;
    let at = this.#toPass;
    while (at < data.length) {
      const header = readHeader(data, at);
      if (!header) break;
      const end = at + header.size + header.length;
      // Until it has answered, the other end may be no broker, which the client finds out sooner.
      const isMessage = data[at]! >> 4 === PUBLISH && this.#passed > 0;
      if (isMessage && end > data.length) {
        this.#missing = end - data.length;
        break;
      }
      const message = isMessage && this.#handled === this.#passed && this.#read(data, at, at + header.size, end);
      if (message && this.#take(message)) from = end;
      else this.#passed++;
      at = end;
    }
    this.#toPass = Math.max(0, at - data.length);
    this.#held = at < data.length ? [data.subarray(at)] : [];
    return data.subarray(from, at);
  }

  /** Nothing for one that is malformed, has properties, or is of QoS 2. */
  #read(data: Buffer, start: number, bodyAt: number, end: number): Published | undefined {
    const flags = data[start]!;
    const qos = (flags >> 1) & 3;
    const topicAt = bodyAt + 2;
    if (qos > 1 || topicAt > end) return undefined;
    const idAt = topicAt + data.readUInt16BE(bodyAt);
    const payloadAt = idAt + 2 * qos + (this.#hasProperties ? 1 : 0);
    if (payloadAt > end || (this.#hasProperties && data[payloadAt - 1] !== 0)) return undefined;
    return {
      topic: data.toString("utf8", topicAt, idAt),
      payload: data.subarray(payloadAt, end),
      qos,
      retain: (flags & 1) === 1,
      messageId: qos === 0 ? undefined : data.readUInt16BE(idAt),
    };
  }
}
