// What workers tell each other of their partitions. None of it is stored.
import type { Alarm, AxisReport } from "@raceway/api";

const FORMAT = 1;

/** How often a holder gives a sign of life, and a follower renews its wish. */
export const BEAT_MS = 1000;
/** A holder or a follower that has not been heard for this many beats is taken to have gone. */
export const SILENT_BEATS = 5;

export interface NewsItems {
  alarms: Alarm;
  reports: AxisReport;
}

export type NewsKind = keyof NewsItems;

/** A bulletin with items has the next number. One without is a sign of life, and repeats the last, as a snapshot does. */
export interface Bulletin<Item> {
  /** Of the holder's lease. */
  epoch: number;
  number: number;
  items: Item[];
}

/** Reports are only published while somebody wishes for them. */
export interface Wish {
  readsAll: boolean;
  watched: string[];
}

export interface SnapshotRequest {
  /** Those of these alarms that have ended are wanted beside the open ones. */
  alarmIds: string[];
}

export function encodeNews(message: Bulletin<unknown> | Wish | SnapshotRequest): Uint8Array {
  return Buffer.from(JSON.stringify({ format: FORMAT, ...message }));
}

/** For items that are JSON already. */
export function encodeBulletin(epoch: number, number: number, items: string[]): Uint8Array {
  return Buffer.from(`{"format":${FORMAT},"epoch":${epoch},"number":${number},"items":[${items.join(",")}]}`);
}

export function decodeNews<Message>(bytes: Uint8Array): Message {
  const message = JSON.parse(new TextDecoder().decode(bytes));
  if (message?.format === FORMAT) return message;
  throw new Error(
    `A worker's news has format ${message?.format}, not ${FORMAT}. Run the same version on every worker.`,
  );
}
