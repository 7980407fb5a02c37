import { JetStreamApiCodes, JetStreamApiError } from "@nats-io/jetstream";
import { errors } from "@nats-io/transport-node";
import { pause } from "./waiting.ts";

/** A request to a leader that has just died is never answered, so a long wait would only add to the election. */
export const REQUEST_MS = 2000;

const PATIENCE_MS = 30_000;
const FIRST_PAUSE_MS = 50;
const LONGEST_PAUSE_MS = 400;

/** JetStream's codes for "temporarily unavailable", "not the leader", "stream is offline" and "consumer is offline". */
const ELECTING = new Set([10008, 10009, 10118, 10119]);
const STORE_FAILED = 10077;

export interface Patience {
  /** No attempt begins later than this after the first. */
  patienceMs?: number;
  /** Ends the retries with its reason. */
  signal?: AbortSignal;
}

/** Whether an election or a reconnection may cure it. The request may have been carried out all the same. */
export function isTransient(error: unknown): boolean {
  if (error instanceof JetStreamApiError) return ELECTING.has(error.code);
  if (error instanceof errors.TimeoutError || error instanceof errors.NoRespondersError) return true;
  if (error instanceof errors.RequestError) return isTransient(error.cause) || /disconnected/.test(error.message);
  // The client says "jetstream is not enabled" whenever nobody answers, with the real fault as its cause.
  return error instanceof Error && isTransient(error.cause);
}

/** Whether the stream or the bucket is not there at all. */
export function isGone(error: unknown): boolean {
  return hasCode(error, JetStreamApiCodes.StreamNotFound);
}

/** Whether a compare-and-set found another revision. After a retry, that may be the one that the first attempt wrote. */
export function isConflict(error: unknown): boolean {
  const { StreamWrongLastSequence, StreamWrongLastSequenceUnknown } = JetStreamApiCodes;
  return hasCode(error, StreamWrongLastSequence, StreamWrongLastSequenceUnknown);
}

/** Whether a stream refused a message, as it does at its size limit. */
export function isStreamFull(error: unknown): boolean {
  return hasCode(error, STORE_FAILED);
}

export function hasCode(error: unknown, ...codes: number[]): boolean {
  return error instanceof JetStreamApiError && codes.includes(error.code);
}

/** Repeats `attempt`, which must be safe to repeat, through transient faults. Out of patience, it rejects with the last. */
export async function retrying<T>(
  attempt: () => Promise<T>,
  { patienceMs = PATIENCE_MS, signal }: Patience = {},
  mayPass: (error: unknown) => boolean = isTransient,
): Promise<T> {
  const deadline = performance.now() + patienceMs;
  for (let pauseMs = FIRST_PAUSE_MS; ; pauseMs = Math.min(2 * pauseMs, LONGEST_PAUSE_MS)) {
    signal?.throwIfAborted();
    try {
      return await attempt();
    } catch (error) {
      if (!mayPass(error) || performance.now() + pauseMs > deadline) throw error;
    }
    await pause(pauseMs, signal);
  }
}
