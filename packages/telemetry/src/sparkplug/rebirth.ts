import type { Publication } from "../mqtt/conversation.ts";
import { rebirthRequest } from "./payload.ts";
import { commandTopic } from "./topic.ts";

/** Nodes that wait for this host as their primary one are born by themselves, once they see its STATE. */
const GRACE_MS = 1000;
const SHORTEST_PAUSE_MS = 10_000;
const LONGEST_PAUSE_MS = 600_000;
/** A node that says nothing may be parked, and have missed the request. */
const SILENT_PAUSE_MS = 60_000;

/** When to ask one node for its births again. They go to every host, so a node that is not cured is asked ever less. */
export interface Rebirths {
  /** Something has come that only a birth can mend. */
  readonly isWanted: boolean;
  readonly notBeforeMs: number;
  /** The pause that followed the last request, and 0 before the first. */
  readonly pauseMs: number;
}

export const NEVER_ASKED: Rebirths = { isWanted: false, notBeforeMs: Number.NEGATIVE_INFINITY, pauseMs: 0 };

/** After a death or a new connection, earlier requests that did not help say nothing. The shortest pause still holds. */
export function afresh({ notBeforeMs, pauseMs }: Rebirths, isWanted: boolean, nowMs: number): Rebirths {
  return {
    isWanted,
    notBeforeMs: Math.max(nowMs + GRACE_MS, notBeforeMs - Math.max(0, pauseMs - SHORTEST_PAUSE_MS)),
    pauseMs: 0,
  };
}

/** The state after a request, if one is due. `isSilent`: the node has neither been born nor been declared dead. */
export function ask(
  { isWanted, notBeforeMs, pauseMs }: Rebirths,
  isSilent: boolean,
  nowMs: number,
): Rebirths | undefined {
  const overdueMs = nowMs - notBeforeMs;
  if (!(isWanted ? overdueMs >= 0 : isSilent && overdueMs >= SILENT_PAUSE_MS - SHORTEST_PAUSE_MS)) return undefined;
  const nextMs = isWanted && overdueMs < pauseMs ? Math.min(2 * pauseMs, LONGEST_PAUSE_MS) : SHORTEST_PAUSE_MS;
  return { isWanted: false, notBeforeMs: nowMs + nextMs, pauseMs: nextMs };
}

export function rebirthCommand(node: string, wallMs: number): Publication {
  return { topic: commandTopic(node), payload: rebirthRequest(wallMs), qos: 0, retain: false };
}
