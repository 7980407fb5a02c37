import { alarmOrders, alarmQuestions } from "../alarms/errands.ts";
import { dutyQuestions } from "../duty/errands.ts";
import { importOrders, importQuestions } from "../imports/errands.ts";
import { serviceOrders, serviceQuestions } from "../service/errands.ts";
import { axisQuestions, plantQuestions } from "../web/errands.ts";
import type { Order, Question } from "./errand.ts";

const questions = {
  ...axisQuestions,
  ...plantQuestions,
  ...alarmQuestions,
  ...serviceQuestions,
  ...dutyQuestions,
  ...importQuestions,
};
const orders = { ...alarmOrders, ...serviceOrders, ...importOrders };

type Errands = typeof questions & typeof orders;
type Parts<Errand> = Errand extends Question<infer Args, infer Answer> | Order<infer Args, infer Answer>
  ? { args: Args; answer: Awaited<Answer> }
  : never;

export type QuestionName = keyof typeof questions;
export type OrderName = keyof typeof orders;
export type ArgsOf<Name extends keyof Errands> = Parts<Errands[Name]>["args"];
export type AnswerTo<Name extends keyof Errands> = Parts<Errands[Name]>["answer"];

/** Every errand by its name. Their handlers are beside their routes. */
export const QUESTIONS: { [Name in QuestionName]: Question<ArgsOf<Name>, AnswerTo<Name>> } = questions;
export const ORDERS: { [Name in OrderName]: Order<ArgsOf<Name>, AnswerTo<Name>> } = orders;
