import { sourceReport } from "@raceway/api";
import { z } from "zod";

const text = z.string().max(1001);
const amount = z.number().min(0).max(Number.MAX_SAFE_INTEGER);
const { state, type, signals } = sourceReport.shape;

/** What a collector tells under the topic "state". The first item is the collector's own. A source is named as at the site. */
export const stateItem = z.discriminatedUnion("kind", [
  z.object({
    kind: z.literal("collector"),
    /** New with each process. */
    run: text,
    clockUs: amount,
    spoolBytes: amount,
    spoolLimitBytes: amount,
    /** The age of the oldest sample that waits. */
    behindUs: amount,
    /** So long a sample waits for its turn anyway. */
    sendUs: amount.optional(),
  }),
  /** Why samples wait. */
  z.object({ kind: z.literal("hold-up"), message: text }),
  z.object({
    kind: z.literal("source"),
    name: text,
    type,
    state,
    detail: text,
    sinceUs: amount,
    traffic: z.object({ messages: amount, bytes: amount }).optional(),
  }),
  /** Without a source, it is of the collector. */
  z.object({ kind: z.literal("remark"), source: text.optional(), message: text }),
  z.object({ kind: z.literal("warning"), axis: text, code: z.string().regex(/^[a-z0-9-]{1,64}$/), message: text }),
]);

export type StateItem = z.infer<typeof stateItem>;

/** What it tells under "signals", less often. */
export const signalItem = signals.element;
