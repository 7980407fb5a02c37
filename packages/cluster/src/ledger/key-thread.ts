// The entry of the thread that reads keys while the worker's own waits. Import it only with import(): that makes it a
// file of its own in the bundle.
import { setTimeout as sleep } from "node:timers/promises";
import { type MessagePort, workerData } from "node:worker_threads";
import { type JetStreamManager, jetstreamManager } from "@nats-io/jetstream";
import { type ClusterSpec, reasonOf } from "@raceway/config";
import { connectTo, NEARBY } from "../connection.ts";
import { inParallel } from "./in-parallel.ts";

export const THREAD_URL = new URL(import.meta.url);

/** Short, so that there is time to ask a new leader or another server. */
const REQUEST_MS = 600;
const PAUSE_MS = 25;

export interface KeyThreadSetup {
  spec: ClusterSpec;
  port: MessagePort;
  /** Goes up with each reply. */
  replies: Int32Array;
}

export interface KeyRequest {
  id: number;
  stream: string;
  subjects: string[];
  patienceMs: number;
}

export type KeyReply = { id: number } & ({ values: Uint8Array[] } | { fault: string });

function serve({ spec, port, replies }: KeyThreadSetup): void {
  let connecting: Promise<JetStreamManager> | undefined;
  const connected = (): Promise<JetStreamManager> => {
    if (connecting) return connecting;
    connecting = connectTo(spec, NEARBY).then((connection) => {
      void connection.closed().then(forget);
      return jetstreamManager(connection, { timeout: REQUEST_MS, checkAPI: false });
    });
    connecting.catch(forget);
    return connecting;
  };
  const forget = (): void => {
    connecting = undefined;
  };

  /** A leader that has only just been elected may lack the last writes, so a missing key is asked for again too. */
  async function read(stream: string, subject: string, untilMs: number): Promise<Uint8Array> {
    for (; ; await sleep(PAUSE_MS)) {
      try {
        const message = await (await connected()).streams.getMessage(stream, { last_by_subj: subject });
        if (message) return message.data;
        throw new Error(`the key ${subject} is missing`);
      } catch (error) {
        if (performance.now() > untilMs) throw error;
      }
    }
  }

  async function replyTo({ id, stream, subjects, patienceMs }: KeyRequest): Promise<KeyReply> {
    // Early enough for the cause to be heard.
    const untilMs = performance.now() + patienceMs / 2;
    const values: Uint8Array[] = [];
    try {
      await inParallel(subjects.entries(), async ([at, subject]) => {
        values[at] = await read(stream, subject, untilMs);
      });
      return { id, values };
    } catch (error) {
      return { id, fault: reasonOf(error) };
    }
  }

  port.on("message", async (request: KeyRequest) => {
    port.postMessage(await replyTo(request));
    Atomics.add(replies, 0, 1);
    Atomics.notify(replies, 0);
  });
  void connected().catch(() => {});
}

if (workerData?.keyThread) serve(workerData.keyThread);
