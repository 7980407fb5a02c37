import { randomBytes } from "node:crypto";
import { isTransient, type Partition, sendOrder, serveCalls } from "@raceway/cluster";
import { reasonOf } from "@raceway/config";
import { Refusal } from "../../refusal.ts";
import type { WorkerSurroundings } from "../held-partition.ts";
import { encodeOrder, type OrderRecord } from "./order-record.ts";
import { type OrderOutcome, type Outcome, unpack } from "./outcomes.ts";

/** A refusal that comes sooner cannot follow an attempt that timed out, and that may have been stored. */
const FIRST_ATTEMPT_MS = 1500;
const HEADER_BYTES = 512;

type Fate = { state: "taken" | "unknown" } | { state: "refused"; reason: string };

const newToken = (): string => randomBytes(16).toString("hex");

/** Puts orders in their partitions' streams, and hears from whoever applies them. */
export class OrderSender {
  readonly #around: Pick<WorkerSurroundings, "cluster" | "nowUs">;
  readonly #patienceMs: number;
  readonly #reply: string;
  readonly #server: { stop(): void };
  readonly #waiting = new Map<string, (outcome: Outcome | undefined) => void>();

  constructor(around: Pick<WorkerSurroundings, "cluster" | "nowUs">, patienceMs: number) {
    this.#around = around;
    this.#patienceMs = patienceMs;
    this.#reply = around.cluster.subjects.answers(newToken());
    this.#server = serveCalls(around.cluster.connection, this.#reply, {
      answer: (bytes) => {
        const { id, outcome } = unpack<OrderOutcome>(bytes);
        this.#waiting.get(id)?.(outcome);
        return new Uint8Array();
      },
    });
  }

  /** Without an outcome, it rejects with a refusal that tells what is known of the order. */
  async send(partition: Partition, order: Pick<OrderRecord, "name" | "axis" | "args">): Promise<Outcome> {
    const id = newToken();
    const bytes = encodeOrder({ ...order, id, atUs: this.#around.nowUs(), reply: this.#reply });
    const mostBytes = (this.#around.cluster.connection.info?.max_payload ?? Infinity) - HEADER_BYTES;
    if (bytes.length > mostBytes) {
      throw new Refusal(413, `Nothing was changed: this takes ${bytes.length} bytes, and NATS carries ${mostBytes}.`);
    }
    const answered = new Promise<Outcome | undefined>((resolve) => this.#waiting.set(id, resolve));
    const giveUp = (): void => this.#waiting.get(id)?.(undefined);
    const timer = setTimeout(giveUp, this.#patienceMs);
    let fate: Fate = { state: "unknown" };
    void this.#publish(partition, bytes).then((known) => {
      fate = known;
      if (known.state === "refused") giveUp();
    });
    const outcome = await answered;
    clearTimeout(timer);
    this.#waiting.delete(id);
    if (outcome) return outcome;
    throw new Refusal(503, toldOf(fate, partition));
  }

  stop(): void {
    this.#server.stop();
    for (const resolve of this.#waiting.values()) resolve(undefined);
  }

  async #publish(partition: Partition, bytes: Uint8Array): Promise<Fate> {
    const { cluster } = this.#around;
    if (cluster.connection.isClosed()) return { state: "refused", reason: "This node has no connection to NATS." };
    const beganMs = performance.now();
    try {
      await sendOrder(cluster, partition, bytes, { patienceMs: this.#patienceMs / 2 });
      return { state: "taken" };
    } catch (error) {
      const isCertain =
        !isTransient(error) && !cluster.connection.isClosed() && performance.now() - beganMs < FIRST_ATTEMPT_MS;
      return isCertain ? { state: "refused", reason: reasonOf(error) } : { state: "unknown" };
    }
  }
}

function toldOf(fate: Fate, partition: Partition): string {
  if (fate.state === "refused") return `This was not taken, and can be sent again. ${fate.reason}`;
  return fate.state === "taken"
    ? `This was taken, but no worker of partition ${partition} has answered yet. It will be applied with the time at which it was given, unless the worker finds a reason to refuse it. Do not send it again: look later whether it is there.`
    : "It is not known whether this was taken, since JetStream did not confirm it. Once the cluster answers again, look whether it is there before you send it again.";
}
