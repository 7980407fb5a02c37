import { randomUUID } from "node:crypto";
import { headers, type Msg, type NatsConnection } from "@nats-io/transport-node";
import { z } from "zod";
import { within } from "../waiting.ts";

const CHUNK_BYTES = 256 * 1024;
const HEADER_BYTES = 512;
/** A caller whose answer is not ready hears so after this long, and asks again. */
const HOLD_MS = 700;
/** For a caller that died without saying that it was done. */
const FORGET_MS = 30_000;

const bytes = z.number().int().min(0);
/** `size` is the request's. The message carries its bytes from `sent` on, and asks for the answer's from `received` on. */
const step = z.object({ id: z.string(), size: bytes, sent: bytes, received: bytes });
export type Step = z.infer<typeof step>;

export function chunkBytesOf({ info }: NatsConnection): number {
  return Math.min(CHUNK_BYTES, (info?.max_payload ?? Infinity) - HEADER_BYTES);
}

export interface Service {
  /** While this is false, nothing is begun or answered, and callers look for another server. */
  isAble?(): boolean;
  /** If this fails, the call is not answered. */
  answer(request: Uint8Array): Promise<Uint8Array> | Uint8Array;
}

interface Served {
  chunks: Uint8Array[];
  taken: number;
  answer?: Promise<Uint8Array | undefined>;
  expiry: NodeJS.Timeout;
}

/** Answers `call`s to `subject`, each once. Several may serve one subject: a call goes to the first that is able. */
export function serveCalls(connection: NatsConnection, subject: string, service: Service): { stop(): void } {
  const own = `${subject}.${randomUUID()}`;
  const calls = new Map<string, Served>();
  let isStopped = false;
  const isAble = (): boolean => !isStopped && !connection.isClosed() && (service.isAble?.() ?? true);

  function forget(id: string): void {
    clearTimeout(calls.get(id)?.expiry);
    calls.delete(id);
  }

  function reply(message: Msg, state: string, answer?: Uint8Array, from = 0): void {
    const head = headers();
    head.set("state", state);
    if (answer) head.set("size", String(answer.length));
    if (isAble()) message.respond(answer?.subarray(from, from + chunkBytesOf(connection)), { headers: head });
  }

  async function take(message: Msg): Promise<void> {
    const done = message.headers?.get("done");
    if (done) return forget(done);
    if (!isAble()) return;
    const { id, size, sent, received } = step.parse(JSON.parse(message.headers?.get("step") ?? ""));
    if (sent === 0 && received === 0 && !calls.has(id)) {
      calls.set(id, { chunks: [], taken: 0, expiry: setTimeout(() => forget(id), FORGET_MS).unref() });
    }
    const served = calls.get(id);
    if (!served) return reply(message, "forgotten");
    served.expiry.refresh();
    if (sent === served.taken) {
      served.chunks.push(message.data);
      served.taken += message.data.length;
    }
    if (served.taken < size) return reply(message, "taken");
    served.answer ??= (async () => service.answer(Buffer.concat(served.chunks)))().catch(() => undefined);
    const answer = await within(HOLD_MS, served.answer, "working");
    if (answer === "working") reply(message, "working");
    else if (answer) reply(message, "answered", answer, received);
  }

  // A message that is not a call's step is passed over, and a reply that cannot be sent is asked for again.
  const listen = (to: string, handle: (message: Msg) => Promise<unknown>) =>
    connection.subscribe(to, { callback: (error, message) => void (error ?? handle(message).catch(() => undefined)) });
  const subscriptions = [listen(own, take), listen(subject, async (message) => isAble() && message.respond(own))];
  return {
    stop() {
      isStopped = true;
      for (const subscription of subscriptions) subscription.unsubscribe();
      for (const id of calls.keys()) forget(id);
    },
  };
}
