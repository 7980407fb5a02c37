import { SECOND_US } from "@raceway/twin";
import type { Birth, Reading } from "./birth.ts";
import { hasValue } from "./datatypes.ts";
import type { News } from "./edge-node.ts";

/** What a node sends next may be this old, and must still come after the repeated birth. */
const ROOM_US = 30 * SECOND_US;

/** A device's metrics as they stand. A node sends only changes, so an axis that is added later starts from these. */
export interface LastValues {
  readonly birth: Birth;
  readonly sent: Sent;
  readonly timeUs: number;
  readonly receivedMs: number;
}

/** A chain of messages that is condensed now and then, since copying every metric for each message would cost too much. */
interface Sent {
  readonly readings: Reading[];
  readonly earlier?: Sent;
  /** Of the whole chain. */
  readonly size: number;
}

/** By device, for those that are alive. */
export type Devices = Map<string, LastValues>;

export function remember(devices: Devices, news: News): void {
  if (news.type === "death" && news.device === undefined) devices.clear();
  else if (news.type === "death") devices.delete(news.device!);
  if (news.type !== "birth" && news.type !== "data") return;
  const before = news.type === "birth" ? undefined : devices.get(news.device);
  const birth = news.type === "birth" ? news.birth : before?.birth;
  if (!birth) return;
  const { timeUs, receivedMs } = news;
  const readings = news.readings
    .filter(({ isHistorical, flaw, metric }) => !isHistorical && (flaw || hasValue(metric)))
    .map((reading) => (reading.timeUs === undefined ? stamped(reading, timeUs) : reading));
  const all = { readings, earlier: before?.sent, size: (before?.sent.size ?? 0) + Math.max(1, readings.length) };
  const sent = all.size > 2 * birth.byName.size ? condensed(all) : all;
  devices.set(news.device, { birth, sent, timeUs, receivedMs });
}

function stamped({ declared, metric, isHistorical, flaw }: Reading, timeUs: number): Reading {
  return { declared, metric, timeUs, isHistorical, flaw };
}

/** The last reading of each metric. */
function condensed(sent: Sent): Sent {
  const last = new Map<string, Reading>();
  for (let one: Sent | undefined = sent; one; one = one.earlier) {
    for (const reading of one.readings.toReversed())
      if (!last.has(reading.declared.name)) last.set(reading.declared.name, reading);
  }
  return { readings: [...last.values()].reverse(), earlier: undefined, size: last.size };
}

/** The birth that the device would have sent after its last message, but not before `notBeforeUs`. */
export function repeatBirth(device: string, last: LastValues, notBeforeUs: number, nowMs: number): News {
  const nowUs = last.timeUs + (nowMs - last.receivedMs) * 1000;
  const timeUs = Math.round(Math.max(last.timeUs, nowUs - ROOM_US, Math.min(notBeforeUs, nowUs)));
  const receivedMs = last.receivedMs + (timeUs - last.timeUs) / 1000;
  return { type: "birth", device, birth: last.birth, readings: condensed(last.sent).readings, timeUs, receivedMs };
}
