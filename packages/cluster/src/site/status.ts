import { deflateRawSync, inflateRawSync } from "node:zlib";
import { z } from "zod";
import type { Cluster } from "../cluster.ts";
import { inListsOf } from "../json-lists.ts";

/*
 * A collector tells a list in pages. Each is a message: the format (u8), the topic (u8), the page's index and the number
 * of pages (u16 each, little-endian), and a deflated JSON array. So a worker can keep a page without reading it.
 */
const FORMAT = 1;
const HEAD_BYTES = 6;
const MAX_PAGE_BYTES = 250_000;
const LONGEST_TEXT = 1000;
const TOPICS = ["state", "signals"] as const;

const list = z.array(z.unknown());

export type StatusTopic = (typeof TOPICS)[number];

export interface StatusPage {
  topic: StatusTopic;
  index: number;
  count: number;
  /** Unchecked. Throws if the page is damaged or too large. */
  items(): unknown[];
}

const shortened = (_: string, value: unknown): unknown =>
  typeof value === "string" && value.length > LONGEST_TEXT ? `${value.slice(0, LONGEST_TEXT)}…` : value;

/** Each item must be small: a few texts, which are cut short here. */
export function statusPages(topic: StatusTopic, items: object[], maxPayload: number): Uint8Array[] {
  // Deflate may add a little, and the brackets take two.
  const mostBytes = Math.min(MAX_PAGE_BYTES, maxPayload - 200) - 2;
  const texts = items.map((item) => JSON.stringify(item, shortened));
  const fitting = texts.filter((text) => Buffer.byteLength(text) < mostBytes);
  const pages = fitting.length > 0 ? inListsOf(mostBytes, fitting) : [[]];
  return pages.map((page, index) => {
    const head = Buffer.from([FORMAT, TOPICS.indexOf(topic), 0, 0, 0, 0]);
    head.writeUInt16LE(index, 2);
    head.writeUInt16LE(pages.length, 4);
    return Buffer.concat([head, deflateRawSync(`[${page.join()}]`)]);
  });
}

/** The site is the subject's, which the server has checked. `page` is a reason where the message cannot be read. */
export function hearStatus(
  cluster: Cluster,
  take: (site: string, page: StatusPage | string) => void,
): { stop(): void } {
  const subscription = cluster.connection.subscribe(cluster.subjects.status("*"), {
    callback(error, message) {
      if (!error) take(message.subject.slice(message.subject.lastIndexOf(".") + 1), pageOf(message.data));
    },
  });
  return { stop: () => subscription.unsubscribe() };
}

function pageOf(data: Uint8Array): StatusPage | string {
  const format = data[0] ?? 0;
  if (format > FORMAT) return `it is from a newer Raceway (status format ${format}; this one reads up to ${FORMAT})`;
  if (format === 0 || data.length <= HEAD_BYTES || data.length > MAX_PAGE_BYTES + 200) return "it is malformed";
  // A copy, since the client's is a view of all that came with it.
  const bytes = Buffer.from(data);
  const [topic, index, count] = [TOPICS[bytes.readUInt8(1)], bytes.readUInt16LE(2), bytes.readUInt16LE(4)];
  if (!topic || index >= count) return "it is malformed";
  const text = (): string => inflateRawSync(bytes.subarray(HEAD_BYTES), { maxOutputLength: MAX_PAGE_BYTES }).toString();
  return { topic, index, count, items: () => list.parse(JSON.parse(text())) };
}
