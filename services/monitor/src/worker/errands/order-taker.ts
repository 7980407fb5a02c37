import { call } from "@raceway/cluster";
import { reasonOf } from "@raceway/config";
import { StoreError } from "@raceway/store";
import { ORDERS } from "../../errands/catalogue.ts";
import type { Order } from "../../errands/errand.ts";
import type { Holding } from "../../errands/holding.ts";
import type { HeldPartition, WorkerSurroundings } from "../held-partition.ts";
import type { FailedOrders } from "./failed-orders.ts";
import { decodeOrder, faultsIn, type OrderRecord } from "./order-record.ts";
import { type Outcome, pack, refusedBy } from "./outcomes.ts";

/** The worker that gave the order may be changing servers, or be long gone. */
const ANSWERING = { patienceMs: 6000, vacancyMs: 3000 };

/** Applies a partition's orders as they come in its stream, and answers each once it is committed. */
export class OrderTaker {
  readonly #around: Pick<WorkerSurroundings, "cluster" | "log">;
  readonly #held: HeldPartition;
  readonly #holding: Holding;
  readonly #failed: FailedOrders;
  readonly #answering = new Set<Promise<void>>();

  constructor(
    around: Pick<WorkerSurroundings, "cluster" | "log">,
    held: HeldPartition,
    holding: Holding,
    failed: FailedOrders,
  ) {
    this.#around = around;
    this.#held = held;
    this.#holding = holding;
    this.#failed = failed;
  }

  /** If this throws, the partition must stop without another commit. */
  take(bytes: Uint8Array): void {
    const order = decodeOrder(bytes, this.#around.cluster.subjects);
    if ("malformed" in order) {
      this.#passOver(order.malformed);
      return;
    }
    // Packed at once, since the answer may share objects with a twin that counts on.
    const answer = pack({ id: order.id, outcome: this.#outcomeOf(order, bytes) });
    const answering = this.#answer(order.reply, answer).finally(() => this.#answering.delete(answering));
    this.#answering.add(answering);
  }

  async answered(): Promise<void> {
    await Promise.all(this.#answering);
  }

  #outcomeOf(order: OrderRecord, bytes: Uint8Array): Outcome {
    const { id, name, axis, atUs } = order;
    if (this.#failed.has(id)) {
      const fault = `Raceway failed on it before, and it is kept in ${this.#failed.fileOf(id)}`;
      this.#passOver(fault, name);
      return { refusal: "Nothing was changed: the worker failed on this. Its log has the cause.", status: 500 };
    }
    const handler: Order<unknown, unknown> = ORDERS[name];
    const { data: args, error: malformed } = handler.args.safeParse(order.args);
    if (malformed) {
      this.#passOver(faultsIn(malformed), name);
      return { inputError: faultsIn(malformed) };
    }

    const { fleet } = this.#holding;
    let hasBrokenOff = false;
    const faults = fleet.fatal$.subscribe(() => {
      hasBrokenOff = true;
    });
    try {
      return { answer: handler.apply(this.#holding, args, { owner: { axis }, atUs }) };
    } catch (error) {
      const refusal = hasBrokenOff ? undefined : refusedBy(error);
      if (refusal) return refusal;
      // A working copy that fails is not the order's fault, and the next holder has another.
      if (!(error instanceof StoreError)) this.#failed.add(id, bytes);
      const fault = new Error(`The order ${name} broke off: ${reasonOf(error)}`, { cause: error });
      if (!hasBrokenOff) fleet.fail(fault);
      throw fault;
    } finally {
      faults.unsubscribe();
    }
  }

  async #answer(reply: string, answer: Uint8Array): Promise<void> {
    try {
      await this.#held.committed();
      await call(this.#around.cluster.connection, reply, answer, ANSWERING);
    } catch {
      // Without a commit, the next holder answers. Without a listener, the sender has said that it heard nothing.
    }
  }

  #passOver(why: string, order?: string): void {
    this.#around.log.error({ partition: this.#held.lease.partition, order }, `An order was passed over: ${why}.`);
  }
}
