import { errors, type NatsConnection } from "@nats-io/transport-node";
import { z } from "zod";
import { within } from "../waiting.ts";
import { SendWindow } from "./send-window.ts";

/** Beyond this, a ping tells a slow line from a stream that does not answer. */
const PROMPT_MS = 1000;
/** From when the server has the record. A leader that has just died never answers. */
const STORING_MS = 2000;
const SLOWEST_MS = 600_000;
const HEADER_BYTES = 1000;

const receiptShape = z.union([
  z.object({ error: z.object({ description: z.string() }) }),
  z.object({ seq: z.number() }),
]);

export const STREAM_FULL = "The stream is near its streamLimit, since the workers have not taken what is in it.";

/** The server has said no, and is likely to say so again. */
export class NotStored extends Error {}

export interface Outgoing {
  subject: string;
  bytes: Uint8Array;
  hasSamples: boolean;
}

/** One connection of a collector, for as long as it lasts. It uses none of JetStream's API subjects. */
export class Line {
  readonly connection: NatsConnection;
  /** Records that have left, and are not known to have reached the server. */
  underWay = 0;
  hasCarried = false;
  readonly #window = new SendWindow();

  constructor(connection: NatsConnection) {
    this.connection = connection;
  }

  /** Resolves once the stream has what `make` gave, if anything. After a rejection, it may have it all the same. */
  store(make: (mostBytes: number) => Outgoing | undefined): Promise<void> {
    return this.#window.enter(async (leaving) => {
      const room = (this.connection.info?.max_payload ?? Number.POSITIVE_INFINITY) - HEADER_BYTES;
      const outgoing = make(Math.min(this.#window.bytes, room));
      if (!outgoing) return;
      const { subject, bytes, hasSamples } = outgoing;
      if (bytes.length > room) {
        throw new NotStored(`A record of ${bytes.length} bytes is over the servers' max_payload. Raise that to 1MB.`);
      }
      // Without Nats-Msg-Id: the partition drops repeats, and a refused one can put a 2.9.10 server's replicas out of step.
      const reply = this.connection.request(subject, bytes, { timeout: SLOWEST_MS });
      const arrived = leaving(bytes.length);
      this.underWay++;
      try {
        if (!(await within(PROMPT_MS, reply, undefined))) await Promise.race([reply, this.connection.flush()]);
        this.underWay--;
        this.hasCarried ||= hasSamples;
      } catch (error) {
        if (!this.connection.isClosed()) this.underWay--;
        throw error;
      } finally {
        arrived();
      }
      const answer = await within(STORING_MS, reply, undefined);
      if (!answer) throw new errors.TimeoutError();
      const receipt = receiptShape.parse(answer.json());
      if ("error" in receipt) throw refusalOf(receipt.error.description);
    });
  }
}

function refusalOf(description: string): Error {
  if (/maximum bytes/.test(description)) {
    return new NotStored(STREAM_FULL);
  }
  return new (/temporarily/.test(description) ? Error : NotStored)(`JetStream does not take records: ${description}.`);
}
