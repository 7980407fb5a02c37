import { CallFailed, call, LEAD, type Partition, partitionsOf } from "@raceway/cluster";
import { type AxisSpec, placementOf } from "@raceway/config";
import { type AnswerTo, type ArgsOf, type OrderName, QUESTIONS, type QuestionName } from "../../errands/catalogue.ts";
import { type Owner, PLANT } from "../../errands/errand.ts";
import type { Bundle, Holders } from "../../errands/holders.ts";
import { noSuchAxis, Refusal } from "../../refusal.ts";
import type { WorkerSurroundings } from "../held-partition.ts";
import { OrderSender } from "./order-sender.ts";
import { answerIn, type Outcome, pack, unpack } from "./outcomes.ts";

/** A takeover takes less, and an order also waits for a commit. */
const PATIENCE = { questionMs: 15_000, orderMs: 20_000 };
/** Each has a chunk under way, and the server cuts off a client for which 64 MB wait. */
const ASKED_AT_ONCE = 64;
/** So that an order fits in a message. */
const LARGEST_BUNDLE = 1000;

const WHY: Record<CallFailed["reason"], string> = {
  vacant: "no worker holds it",
  silent: "its worker did not answer in time",
  lost: "its worker went away before it answered",
  offline: "this node has no connection to NATS",
};

type Around = Pick<WorkerSurroundings, "cluster" | "plant$" | "nowUs">;

/** Some partitions gave no answer. */
class Unanswered extends Refusal {
  readonly reasons: string[];

  constructor(reasons: string[], advice = "Try again shortly.") {
    super(503, [...reasons, advice].join(" "));
    this.reasons = reasons;
  }
}

/** Reaches each axis on the worker that holds its partition, and the plant on the lead's. */
export class ClusterHolders implements Holders {
  readonly count: number;
  readonly #around: Around;
  readonly #partitions: Partition[];
  readonly #questionMs: number;
  readonly #orders: OrderSender;
  readonly #stopping = new AbortController();

  constructor(around: Around, { questionMs, orderMs } = PATIENCE) {
    this.#around = around;
    this.#partitions = partitionsOf(around.cluster.spec);
    this.count = this.#partitions.length;
    this.#questionMs = questionMs;
    this.#orders = new OrderSender(around, orderMs);
  }

  axes(): AxisSpec[] {
    return this.#around.plant$.value.axes;
  }

  async ask<Name extends QuestionName>(owner: Owner, question: Name, args: ArgsOf<Name>): Promise<AnswerTo<Name>> {
    const partitionOf = await this.#locate([owner]);
    return this.#askOne(partitionOf(owner), owner, question, args);
  }

  async askAll<Name extends QuestionName>(
    name: Name,
    args: ArgsOf<Name>,
    axes?: AxisSpec[],
  ): Promise<AnswerTo<Name>[]> {
    const wanted = axes && new Set<Partition | undefined>(axes.map(({ id }) => this.#placed(id)));
    const partitions = this.#partitions.filter((partition) => wanted?.has(partition) ?? true);
    const answers: AnswerTo<Name>[] = [];
    const errors = new Map<number, unknown>();
    const waiting = partitions.entries();
    const askInTurn = async (): Promise<void> => {
      for (const [place, partition] of waiting) {
        if (errors.size > 0) return;
        try {
          answers[place] = await this.#askOne(partition, PLANT, name, args);
        } catch (error) {
          errors.set(place, error);
        }
      }
    };
    await Promise.all(Array.from({ length: Math.min(ASKED_AT_ONCE, partitions.length) }, askInTurn));
    if (errors.size === 0) return answers;
    const inOrder = [...errors].sort(([a], [b]) => a - b).map(([, error]) => error);
    const silences = inOrder.filter((error) => error instanceof Unanswered);
    throw (
      inOrder.find((error) => !(error instanceof Unanswered)) ??
      new Unanswered(silences.flatMap(({ reasons }) => reasons))
    );
  }

  async order<Name extends OrderName>(owner: Owner, name: Name, args: ArgsOf<Name>): Promise<AnswerTo<Name>> {
    const partitionOf = await this.#locate([owner]);
    return answerIn(await this.#orders.send(partitionOf(owner), { name, axis: owner.axis, args })) as AnswerTo<Name>;
  }

  async bundle<Item>(items: Item[], ownerOf: (item: Item) => Owner): Promise<Bundle<Item>[]> {
    const owned = items.map((item) => ({ item, owner: ownerOf(item) }));
    const partitionOf = await this.#locate(owned.map(({ owner }) => owner));
    const bundles: Bundle<Item>[] = [];
    const latest = new Map<Partition, Bundle<Item>>();
    for (const { item, owner } of owned) {
      const partition = partitionOf(owner);
      let bundle = latest.get(partition);
      if (!bundle || bundle.items.length === LARGEST_BUNDLE) {
        bundle = { owner: partition === LEAD ? PLANT : owner, items: [] };
        bundles.push(bundle);
        latest.set(partition, bundle);
      }
      bundle.items.push(item);
    }
    return bundles;
  }

  /** Those who wait are told that no answer came. */
  stop(): void {
    this.#stopping.abort();
    this.#orders.stop();
  }

  #placed(axis: string): number | undefined {
    return placementOf(this.#around.plant$.value.cluster, axis)?.partition;
  }

  /** An axis that has left may have been pinned or renamed, so only the ledgers know its partition. */
  async #locate(owners: Owner[]): Promise<(owner: Owner) => Partition> {
    const found = new Map<string, Partition>();
    const left = new Set<string>();
    for (const { axis, mayHaveLeft } of owners) {
      if (axis === undefined) continue;
      const partition = this.#placed(axis);
      if (partition !== undefined) found.set(axis, partition);
      else if (mayHaveLeft) left.add(axis);
      else throw noSuchAxis(axis);
    }
    const stored = left.size > 0 ? await this.askAll("axes.stored", [...left]) : [];
    for (const [place, ids] of stored.entries()) for (const id of ids) found.set(id, this.#partitions[place] ?? LEAD);
    // The lead has no axis, so it answers for one that no ledger has as a single monitor would.
    return ({ axis }) => (axis === undefined ? undefined : found.get(axis)) ?? LEAD;
  }

  async #askOne<Name extends QuestionName>(
    partition: Partition,
    owner: Owner,
    name: Name,
    args: ArgsOf<Name>,
  ): Promise<AnswerTo<Name>> {
    const { connection, subjects } = this.#around.cluster;
    const { hasEffect } = QUESTIONS[name];
    const options = { patienceMs: this.#questionMs, atMostOnce: hasEffect, signal: this.#stopping.signal };
    try {
      const bytes = await call(connection, subjects.questions(partition), pack({ name, owner, args }), options);
      return answerIn(unpack<Outcome>(bytes)) as AnswerTo<Name>;
    } catch (error) {
      if (!(error instanceof CallFailed)) throw error;
      const which = partition === LEAD ? "The lead partition" : `Partition ${partition}`;
      const advice =
        hasEffect && error.wasSent ? "It may have been done all the same: look before you try again." : undefined;
      throw new Unanswered([`${which} does not answer: ${WHY[error.reason]}.`], advice);
    }
  }
}
