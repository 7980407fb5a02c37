// What crosses between two workers that both run. V8's format keeps undefined, NaN and Infinity, which JSON does not.
import { deserialize, serialize } from "node:v8";
import { InputError } from "@raceway/config";
import type { Owner } from "../../errands/errand.ts";
import { Refusal } from "../../refusal.ts";

export interface AskedQuestion {
  name: string;
  owner: Owner;
  args: unknown;
}

export type Outcome =
  | { answer: unknown }
  | { refusal: string; status: number }
  | { inputError: string }
  /** Not foreseen. The worker that met it has logged it. */
  | { fault: string };

export interface OrderOutcome {
  id: string;
  outcome: Outcome;
}

export function pack(message: AskedQuestion | Outcome | OrderOutcome): Uint8Array {
  return serialize(message);
}

export function unpack<Message extends AskedQuestion | Outcome | OrderOutcome>(bytes: Uint8Array): Message {
  return deserialize(bytes);
}

/** Undefined for an error that is not meant for the user. */
export function refusedBy(error: unknown): Outcome | undefined {
  if (error instanceof Refusal) return { refusal: error.message, status: error.statusCode };
  return error instanceof InputError ? { inputError: error.message } : undefined;
}

/** Throws what the handler threw. */
export function answerIn(outcome: Outcome): unknown {
  if ("answer" in outcome) return outcome.answer;
  if ("refusal" in outcome) throw new Refusal(outcome.status, outcome.refusal);
  throw "inputError" in outcome ? new InputError(outcome.inputError) : new Error(outcome.fault);
}
