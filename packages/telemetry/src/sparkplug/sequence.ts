import type { Payload } from "./payload.ts";
import type { Topic } from "./topic.ts";

/** How long a missing message is waited for, and how many may wait behind it. */
export const REORDER_MS = 2000;
const MOST_WAITING = 100;

export interface Message {
  topic: Topic;
  payload: Payload;
  /** By a clock that never steps. */
  receivedMs: number;
}

/** A node's messages in the order of their `seq`, which runs from 0 to 255 and starts over. */
export interface Sequence {
  readonly next: number;
  readonly lastUs: number;
  readonly waiting: readonly Message[];
}

export interface Ordered {
  sequence: Sequence;
  /** Each with the number of messages that never came before it. */
  due: { message: Message; missed: number }[];
}

/** The specification asks for 0 in one chapter, and allows any number in another. */
export function sequenceAfter({ seq = 0, timeUs }: Payload, waiting: readonly Message[] = []): Sequence {
  return { next: (seq + 1) & 0xff, lastUs: timeUs, waiting };
}

export function offer(sequence: Sequence, message: Message): Ordered {
  if (sequence.waiting.length === 0 && message.payload.seq === sequence.next)
    return { sequence: sequenceAfter(message.payload), due: [{ message, missed: 0 }] };
  const waiting = isRepeat(sequence, message.payload) ? sequence.waiting : [...sequence.waiting, message];
  return release({ ...sequence, waiting }, message.receivedMs);
}

/** Hands on what is next in turn, and what has waited long enough. */
export function release(before: Sequence, nowMs: number): Ordered {
  let sequence = before;
  const due: Ordered["due"] = [];
  while (sequence.waiting.length > 0) {
    const { waiting } = sequence;
    const message = waiting.reduce((first, other) =>
      lead(sequence, other.payload) < lead(sequence, first.payload) ? other : first,
    );
    const missed = lead(sequence, message.payload);
    if (missed > 0 && nowMs - waiting[0]!.receivedMs < REORDER_MS && waiting.length <= MOST_WAITING) break;
    due.push({ message, missed });
    sequence = sequenceAfter(
      { ...message.payload, seq: (sequence.next + missed) & 0xff },
      waiting.filter((other) => other !== message),
    );
  }
  return { sequence, due };
}

/** Some encoders leave out a `seq` of 0, and some nodes send none at all. */
function lead({ next }: Sequence, { seq = next }: Payload): number {
  return (seq - next) & 0xff;
}

/** After a long loss, a new message has a number that looks old. Its time tells it from one that has been handed on. */
function isRepeat(sequence: Sequence, payload: Payload): boolean {
  const isSame = ({ payload: other }: Message): boolean => other.seq === payload.seq && other.timeUs === payload.timeUs;
  const isBehind = lead(sequence, payload) >= 128 && payload.timeUs <= sequence.lastUs;
  return isBehind || sequence.waiting.some(isSame);
}
