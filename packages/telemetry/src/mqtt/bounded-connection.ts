import { Socket } from "node:net";
import { Duplex } from "node:stream";
import { MAX_MESSAGE_BYTES } from "./limits.ts";
import { PacketGate } from "./packet-gate.ts";
import type { PublishShortcut } from "./publish-shortcut.ts";

const MAX_UNSENT_BYTES = 4 * MAX_MESSAGE_BYTES;

/**
 * An MQTT connection that holds a bounded amount each way. What comes in passes a PacketGate. What goes out never
 * waits, since a broker that waits for one subscriber stalls its publishers: a peer that falls too far behind is dropped.
 */
export class BoundedConnection extends Duplex {
  readonly #wire: Duplex;

  constructor(wire: Duplex, protocolVersion: 4 | 5, shortcut?: PublishShortcut) {
    super({ allowHalfOpen: false });
    this.#wire = wire;
    if (wire instanceof Socket) wire.setNoDelay(true);
    const gate = new PacketGate(protocolVersion);
    wire.on("data", (chunk: Buffer) => {
      let passed: Buffer;
      try {
        passed = gate.pass(chunk);
      } catch (error) {
        this.destroy(error as Error);
        return;
      }
      if (shortcut) passed = shortcut.pass(passed);
      if (passed.length > 0 && !this.push(passed)) wire.pause();
    });
    wire.on("error", (error) => this.destroy(error));
    // Not destroy(): what came before the end is still to be read.
    wire.on("end", () => this.push(null));
    wire.on("close", () => wire.readableEnded || this.push(null));
  }

  override _read(): void {
    this.#wire.resume();
  }

  override _writev(chunks: { chunk: Buffer }[], done: (error?: Error) => void): void {
    if (this.#wire.writable) this.#wire.write(Buffer.concat(chunks.map(({ chunk }) => chunk)));
    done(this.#wire.writableLength > MAX_UNSENT_BYTES ? new SlowReaderError() : undefined);
  }

  override _final(done: () => void): void {
    if (this.#wire.writable) this.#wire.end();
    done();
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.#wire.destroy();
    done(error);
  }
}

export class SlowReaderError extends Error {
  override readonly message = "the other end has stopped reading";
}
