import { once } from "node:events";
import { connect, type Socket } from "node:net";
import type { Scope } from "../rig/scope.ts";
import { within } from "../rig/waiting.ts";

/** MQTT 3.1.1, with a clean session, no keep-alive and no client id. */
const CONNECT = Buffer.from([0x10, 12, 0, 4, ...Buffer.from("MQTT"), 4, 0x02, 0, 0, 0, 0]);
const PUBLISH = 0x30;
const LONGEST_FIXED_HEADER = 5;
const BATCH_BYTES = 256 * 1024;

/**
 * Publishes by copying prepared bytes to a socket. MQTT.js would cost as much as the subscribers that are
 * measured, and could not keep them busy. That nothing was lost is checked at the other end.
 */
export class Publisher {
  readonly #socket: Socket;
  #batch = Buffer.allocUnsafe(BATCH_BYTES);
  #from = 0;
  #to = 0;
  #packetId = 0;

  static async connect(scope: Scope, port: number): Promise<Publisher> {
    const socket = connect({ host: "127.0.0.1", port, noDelay: true });
    scope.defer(() => socket.destroy());
    socket.write(CONNECT);
    const [connack] = await within("the broker's answer", once(socket, "data"));
    if (connack[3] !== 0) throw new Error(`The broker refused the publisher with code ${connack[3]}.`);
    return new Publisher(socket.on("error", () => undefined).resume());
  }

  private constructor(socket: Socket) {
    this.#socket = socket;
  }

  /** The payload is `head` and then `tail`. It leaves at the next `flush`, at the latest. */
  add(topic: Buffer, head: Buffer, tail: Buffer, qos: 0 | 1 = 1): void {
    const length = 2 + topic.length + 2 * qos + head.length + tail.length;
    if (this.#to + LONGEST_FIXED_HEADER + length > this.#batch.length) this.#newBatch(LONGEST_FIXED_HEADER + length);
    const batch = this.#batch;
    let at = batch.writeUInt8(PUBLISH | (qos << 1), this.#to);
    for (let rest = length; rest > 0; rest >>= 7) batch[at++] = (rest & 0x7f) | (rest > 0x7f ? 0x80 : 0);
    at = batch.writeUInt16BE(topic.length, at);
    batch.set(topic, at);
    at += topic.length;
    this.#packetId = (this.#packetId % 0xffff) + 1;
    if (qos > 0) at = batch.writeUInt16BE(this.#packetId, at);
    batch.set(head, at);
    batch.set(tail, at + head.length);
    this.#to = at + head.length + tail.length;
  }

  flush(): void {
    if (this.#socket.destroyed) throw new Error("The broker closed the publisher's connection.");
    if (this.#to > this.#from) this.#socket.write(this.#batch.subarray(this.#from, this.#to));
    this.#from = this.#to;
  }

  #newBatch(leastBytes: number): void {
    this.flush();
    this.#batch = Buffer.allocUnsafe(Math.max(BATCH_BYTES, leastBytes));
    this.#from = 0;
    this.#to = 0;
  }
}
