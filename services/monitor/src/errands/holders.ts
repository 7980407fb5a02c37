import type { AxisSpec } from "@raceway/config";
import { type AnswerTo, type ArgsOf, ORDERS, type OrderName, QUESTIONS, type QuestionName } from "./catalogue.ts";
import { type Owner, PLANT } from "./errand.ts";
import type { Holding } from "./holding.ts";

/** Items that one order can carry, and an owner that leads to their holder. */
export interface Bundle<Item> {
  owner: Owner;
  items: Item[];
}

/** How routes reach the twins, wherever those are counted. */
export interface Holders {
  /** How many there are, with the plant's. */
  readonly count: number;
  /** In the configuration's order. */
  axes(): AxisSpec[];
  ask<Name extends QuestionName>(owner: Owner, question: Name, args: ArgsOf<Name>): Promise<AnswerTo<Name>>;
  /** One answer from each holder, the plant's first, or only from those that have one of `axes`. All or nothing. */
  askAll<Name extends QuestionName>(question: Name, args: ArgsOf<Name>, axes?: AxisSpec[]): Promise<AnswerTo<Name>[]>;
  /** Resolves once the change is in the ledger. */
  order<Name extends OrderName>(owner: Owner, order: Name, args: ArgsOf<Name>): Promise<AnswerTo<Name>>;
  /** Sorts items by their holders, and keeps their order. */
  bundle<Item>(items: Item[], ownerOf: (item: Item) => Owner): Promise<Bundle<Item>[]>;
}

/** A single monitor holds everything, so an errand is a plain call. */
export function soleHolder(holding: Holding): Holders {
  const { fleet } = holding;
  return {
    count: 1,
    axes: () => fleet.axes.map(({ twin }) => twin.axis),
    ask: async (owner, question, args) => QUESTIONS[question].answer(holding, args, owner),
    askAll: async (question, args) => [await QUESTIONS[question].answer(holding, args, PLANT)],
    order: async (owner, order, args) => ORDERS[order].apply(holding, args, { owner, atUs: fleet.nowUs() }),
    bundle: async (items) => [{ owner: PLANT, items }],
  };
}
