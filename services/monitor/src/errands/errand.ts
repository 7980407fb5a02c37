import type { z } from "zod";
import type { MonitoredAxis } from "../fleet/monitored-axis.ts";
import type { Holding } from "./holding.ts";

/** Whose holder an errand goes to: an axis's, or without one the plant's. */
export interface Owner {
  axis?: string;
  /** The errand is about what stays in the ledger when an axis leaves the configuration. */
  mayHaveLeft?: boolean;
}

/** It has the sources' alarms, the notifications and the outputs. */
export const PLANT: Owner = {};

/** Changes nothing in the ledger. Its arguments and its answer are plain data, which may cross a network. */
export interface Question<Args, Answer> {
  answer(holding: Holding, args: Args, owner: Owner): Answer | Promise<Answer>;
  /** It does something, such as send a message, so it is not asked again when its answer is lost. */
  hasEffect?: boolean;
}

/** A person's change to the ledger. It may wait in a queue, so its name and arguments are a stored format. */
export interface Order<Args, Answer> {
  /** Checks them when they are read back. They must survive JSON. */
  args: z.ZodType<Args>;
  /** Throws a Refusal or an InputError only before it has changed anything. `atUs` is when the order was given. */
  apply(holding: Holding, args: Args, given: { owner: Owner; atUs: number }): Answer;
}

export function question<Answer, Args = undefined>(answer: Question<Args, Answer>["answer"]): Question<Args, Answer> {
  return { answer };
}

/** A question to the axis that owns it. */
export function axisQuestion<Answer, Args = undefined>(
  answer: (axis: MonitoredAxis, args: Args, holding: Holding) => Answer | Promise<Answer>,
): Question<Args, Answer> {
  return { answer: (holding, args, { axis = "" }) => answer(holding.fleet.axis(axis), args, holding) };
}

export function order<Args, Answer>(args: z.ZodType<Args>, apply: Order<Args, Answer>["apply"]): Order<Args, Answer> {
  return { args, apply };
}
