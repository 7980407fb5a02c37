import { setTimeout as sleep } from "node:timers/promises";
import { LEAD, serveCalls } from "@raceway/cluster";
import { reasonOf } from "@raceway/config";
import { QUESTIONS, type QuestionName } from "../../errands/catalogue.ts";
import type { Question } from "../../errands/errand.ts";
import type { Holding } from "../../errands/holding.ts";
import { notTakenUp } from "../../errands/merging.ts";
import { Refusal } from "../../refusal.ts";
import type { Attach, HeldPartition, WorkerSurroundings } from "../held-partition.ts";
import { FailedOrders } from "./failed-orders.ts";
import { OrderTaker } from "./order-taker.ts";
import { type AskedQuestion, pack, refusedBy, unpack } from "./outcomes.ts";

/** When a partition moves, the answers to its last orders get this long to leave. */
const GRACE_MS = 2000;

type Around = Pick<WorkerSurroundings, "cluster" | "log" | "dataFolder" | "name">;

export interface ErrandAnswers extends Attach {
  /** Of the partitions that this worker has now. */
  holdings(): Holding[];
}

/** The other end of `ClusterHolders`. `holdingOf` is called once at each takeover, and only the lead keeps its `plant`. */
export function answerErrands(around: Around, holdingOf: (held: HeldPartition) => Holding): ErrandAnswers {
  const failed = new FailedOrders(around.dataFolder);
  const holdings = new Map<Holding, HeldPartition>();
  const attach: Attach = (held) => {
    const given = holdingOf(held);
    const holding = held.lease.partition === LEAD ? given : { ...given, plant: undefined };
    holdings.set(holding, held);
    const orders = new OrderTaker(around, held, holding, failed);
    const questions = serveQuestions(around, held, holding);
    return {
      takeOrder: (order) => orders.take(order),
      async stop() {
        holdings.delete(holding);
        questions.stop();
        await Promise.race([orders.answered(), sleep(GRACE_MS, undefined, { ref: false })]);
      },
    };
  };
  return Object.assign(attach, {
    holdings: () => [...holdings].filter(([, { lease }]) => lease.isHeld()).map(([holding]) => holding),
  });
}

function serveQuestions(around: Around, { lease, caughtUp, fleet }: HeldPartition, holding: Holding): { stop(): void } {
  const { connection, subjects } = around.cluster;
  let server: { stop(): void } | undefined;
  let isOver = false;
  // A twin that is half changed must not be read either.
  const faults = fleet.fatal$.subscribe(() => stop());
  function stop(): void {
    isOver = true;
    faults.unsubscribe();
    server?.stop();
  }
  // A recall also ends the catching up, wherever that has got to.
  const isAble = (): boolean => lease.isHeld() && !lease.recalled.aborted;
  const service = {
    isAble,
    answer: (request: Uint8Array) => answer(around, holding, request, () => !isOver && isAble()),
  };
  caughtUp
    .then(() => {
      if (!isOver) server = serveCalls(connection, subjects.questions(lease.partition), service);
    })
    .catch(stop);
  return { stop };
}

async function answer(
  { log, name: worker }: Around,
  holding: Holding,
  request: Uint8Array,
  isAble: () => boolean,
): Promise<Uint8Array> {
  try {
    const { name, owner, args } = unpack<AskedQuestion>(request);
    if (!Object.hasOwn(QUESTIONS, name)) {
      throw new Refusal(503, `Worker ${worker} runs an older Raceway, which cannot answer this. Upgrade it.`);
    }
    const { axis, mayHaveLeft } = owner;
    // Just after a takeover, reading it on the spot would hold up the count. If it fails to come, the partition ends.
    if (axis !== undefined || name === "alarms.search") {
      const hasCome = await holding.fleet.store.atHand({ axis, onlyAlarms: axis === undefined }).then(
        () => true,
        () => false,
      );
      if (!hasCome || !isAble()) throw new Refusal(503, `Worker ${worker} has just given this up. Ask again.`);
    }
    if (axis !== undefined && !mayHaveLeft && !isRunning(holding, axis)) throw notTakenUp(axis);
    const question: Question<unknown, unknown> = QUESTIONS[name as QuestionName];
    return pack({ answer: await question.answer(holding, args, owner) });
  } catch (error) {
    const refusal = refusedBy(error);
    if (!refusal) log.error({ err: error }, "A question from a worker failed.");
    return pack(refusal ?? { fault: `Worker ${worker} failed on a question: ${reasonOf(error)}` });
  }
}

function isRunning({ fleet }: Holding, axis: string): boolean {
  try {
    return fleet.axis(axis) !== undefined;
  } catch {
    return false;
  }
}
