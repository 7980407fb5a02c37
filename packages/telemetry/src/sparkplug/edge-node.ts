import { type Birth, type Reading, readBirth, readMetrics } from "./birth.ts";
import { metricValue } from "./datatypes.ts";
import type { Payload } from "./payload.ts";
import { type Message, type Ordered, offer, REORDER_MS, release, type Sequence, sequenceAfter } from "./sequence.ts";
import type { Topic } from "./topic.ts";

/** Where a broker reorders, this many messages may overtake their birth. */
const MOST_AHEAD_OF_BIRTH = 16;
const INT64 = 4;

/** What a host knows of one edge node. */
export interface EdgeNode {
  readonly session?: Session;
  /** Its death was announced, and nothing has come since. */
  readonly isDead: boolean;
  /** The latest messages that came without a birth. */
  readonly early: readonly Message[];
}

interface Session {
  readonly bdSeq?: number;
  readonly sequence: Sequence;
  /** By device, and under "" the node's own. Null for a device whose death was announced. */
  readonly births: ReadonlyMap<string, Birth | null>;
}

/** What a message came to. Without `device`, it concerns the node and all its devices. */
export type News =
  | { type: "birth"; device: string; birth: Birth; readings: Reading[]; timeUs: number; receivedMs: number }
  | { type: "data"; device: string; readings: Reading[]; timeUs: number; receivedMs: number }
  | { type: "death"; device?: string; timeUs?: number }
  | { type: "loss"; missed: number }
  /** Data without a birth. */
  | { type: "unborn"; device?: string }
  | { type: "unreadable"; device: string; reason: string };

export interface NodeStep {
  node: EdgeNode;
  news: News[];
}

export const UNHEARD: EdgeNode = { isDead: false, early: [] };

/** `payload` is text where it could not be decoded. */
export function hear(node: EdgeNode, topic: Topic, payload: Payload | string, receivedMs: number): NodeStep {
  if (typeof payload === "string") return hearDamaged(node, topic, payload);
  const message = { topic, payload, receivedMs };
  if (!topic.device && topic.verb === "BIRTH") return hearBirth(node, message);
  if (!topic.device && topic.verb === "DEATH") return hearDeath(node, bdSeqOf(payload));
  if (node.session) return follow(node.session, offer(node.session.sequence, message));
  return {
    node: { isDead: false, early: [...node.early, message].slice(-MOST_AHEAD_OF_BIRTH) },
    news: [{ type: "unborn" }],
  };
}

/** Gives up on messages that are overdue. */
export function wait(node: EdgeNode, nowMs: number): NodeStep {
  const { session } = node;
  return session?.sequence.waiting.length ? follow(session, release(session.sequence, nowMs)) : { node, news: [] };
}

/** Ends the session. What was waiting in it still counts. */
export function forget(node: EdgeNode): NodeStep {
  return { node: UNHEARD, news: [...wait(node, Number.POSITIVE_INFINITY).news, { type: "death" }] };
}

function hearBirth(node: EdgeNode, message: Message): NodeStep {
  const { payload, receivedMs } = message;
  const { session: old } = node;
  const sequence = sequenceAfter(payload);
  const overtook = (other: Message): boolean =>
    receivedMs - other.receivedMs < REORDER_MS &&
    // Data with the birth's own time may as well be the last of the session before.
    other.payload.timeUs >= payload.timeUs + (other.topic.verb === "BIRTH" ? 0 : 1) &&
    other.payload.timeUs < payload.timeUs + REORDER_MS * 1000 &&
    (((other.payload.seq ?? 0) - sequence.next) & 0xff) < MOST_AHEAD_OF_BIRTH;
  const held = old?.sequence.waiting ?? node.early;
  const left = held.filter((other) => !overtook(other));
  const ended = forget({ ...node, session: old && { ...old, sequence: { ...old.sequence, waiting: left } } });

  const birth = readBirth(payload);
  const session = { bdSeq: bdSeqOf(payload), sequence, births: new Map([["", birth]]) };
  const born = follow(session, release({ ...sequence, waiting: held.filter(overtook) }, receivedMs));
  return { node: born.node, news: [...ended.news, birthNews(message, birth), ...born.news] };
}

/** A broker may publish the will of an old connection after the birth of a new one. */
function hearDeath(node: EdgeNode, bdSeq: number | undefined): NodeStep {
  const born = node.session?.bdSeq;
  if (born !== undefined && bdSeq !== undefined && born !== bdSeq) return { node, news: [] };
  return { node: { ...UNHEARD, isDead: true }, news: forget(node).news };
}

/** Damaged data leaves a gap in the sequence. After a damaged birth, the aliases may mean something else. */
function hearDamaged(node: EdgeNode, { device, verb }: Topic, problem: string): NodeStep {
  const reason = `${device ? "D" : "N"}${verb} cannot be read: ${problem}`;
  const unreadable: News = { type: "unreadable", device, reason };
  if (verb === "DATA" || !node.session) return { node, news: [unreadable] };
  if (!device) return { node: { ...UNHEARD, isDead: verb === "DEATH" }, news: [...forget(node).news, unreadable] };
  const births = new Map(node.session.births);
  births.delete(device);
  return { node: { ...node, session: { ...node.session, births } }, news: [{ type: "death", device }, unreadable] };
}

function follow(session: Session, { sequence, due }: Ordered): NodeStep {
  let { births } = session;
  const news: News[] = [];
  for (const { message, missed } of due) {
    const { topic, payload, receivedMs } = message;
    const { device, verb } = topic;
    const known = births.get(device);
    if (missed > 0) news.push({ type: "loss", missed });
    if (verb === "BIRTH") {
      const birth = readBirth(payload, births.get("")!);
      births = new Map(births).set(device, birth);
      news.push(birthNews(message, birth));
    } else if (verb === "DEATH") {
      births = new Map(births).set(device, null);
      news.push({ type: "death", device, timeUs: payload.timeUs });
    } else if (known) {
      const { readings, unknown } = readMetrics(payload, known);
      news.push({ type: "data", device, readings, timeUs: payload.timeUs, receivedMs });
      if (unknown) news.push({ type: "unreadable", device, reason: `data has ${unknown}, which no birth explains` });
    } else news.push({ type: "unborn", device });
  }
  return { node: { isDead: false, early: UNHEARD.early, session: { bdSeq: session.bdSeq, sequence, births } }, news };
}

function birthNews({ topic: { device }, payload, receivedMs }: Message, birth: Birth): News {
  const { readings } = readMetrics(payload, birth);
  return { type: "birth", device, birth, readings, timeUs: payload.timeUs, receivedMs };
}

function bdSeqOf({ metrics }: Payload): number | undefined {
  const metric = metrics.find(({ name }) => name === "bdSeq");
  const value = metric && metricValue(metric, INT64);
  return typeof value === "number" ? value : undefined;
}
