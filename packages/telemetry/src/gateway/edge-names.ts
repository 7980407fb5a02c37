import type { JsonObject } from "../payloads/message.ts";
import { Payload } from "../payloads/payload.ts";
import { type Metadata, readMetadata, type Tag, tagsOn, versionNeededBy } from "../payloads/siemens-edge.ts";
import { isTexts, type Memory } from "./memory.ts";

const NAMES = "edge-metadata";
const WAITING = "edge-waiting";
const VERSIONS_KEPT = 3;
const MOST_KEPT = 100;
const MOST_WAITING_BYTES = 32 * 1024 * 1024;

type Sent = [topic: string, text: string];

const isSent = (value: unknown): value is Sent => isTexts(value) && value.length === 2;

/**
 * The names behind Industrial Edge's ids. They are kept on disk, because after a restart the broker's queue comes ahead
 * of the retained metadata. Data whose names are not known yet waits on disk too, as it has been acknowledged.
 */
export class EdgeNames {
  readonly #memory: Memory;
  /** The newest first. */
  #known: { sent: Sent; metadata: Metadata }[] = [];
  #waiting: Sent[];
  #waitingBytes = 0;

  constructor(memory: Memory) {
    this.#memory = memory;
    for (const [topic, text] of memory.read(NAMES, isSent).reverse()) this.learn(topic, new Payload(Buffer.from(text)));
    this.#waiting = [];
    this.#setWaiting(memory.read(WAITING, isSent));
  }

  get waitingCount(): number {
    return this.#waiting.length;
  }

  /** Whether it was metadata. */
  learn(topic: string, { objects: [json], text }: Payload): boolean {
    const metadata = json && readMetadata(json);
    if (!metadata) return false;
    const onTopic = this.#known.filter(({ sent }) => sent[0] === topic);
    const earlier = onTopic.filter(
      ({ metadata: { version } }) => version !== undefined && version !== metadata.version,
    );
    const others = this.#known.filter(({ sent }) => sent[0] !== topic);
    const latest = { sent: [topic, text] as Sent, metadata };
    this.#known = [latest, ...earlier.slice(0, VERSIONS_KEPT - 1), ...others].slice(0, MOST_KEPT);
    return true;
  }

  save(): void {
    this.#memory.write(
      NAMES,
      this.#known.map(({ sent }) => sent),
    );
  }

  tagsFor(topic: string, json: JsonObject): Map<string, Tag> | undefined {
    const needed = versionNeededBy(json);
    for (const { metadata } of this.#known) {
      const tags = tagsOn(metadata, topic);
      if (tags && (needed === undefined || needed === (metadata.version ?? needed))) return tags;
    }
    return undefined;
  }

  get hasRoom(): boolean {
    return this.#waitingBytes < MOST_WAITING_BYTES;
  }

  wait(topic: string, text: string): void {
    this.#memory.append(WAITING, [topic, text]);
    this.#waiting.push([topic, text]);
    this.#waitingBytes += text.length;
  }

  /** The waiting messages that can be read now. They go on waiting until `done` is called. */
  readable(): { messages: { topic: string; payload: Payload }[]; done: () => void } {
    const rest: Sent[] = [];
    const messages = this.#waiting.flatMap(([topic, text]) => {
      const payload = new Payload(Buffer.from(text));
      if (payload.objects.every((json) => this.tagsFor(topic, json))) return [{ topic, payload }];
      rest.push([topic, text]);
      return [];
    });
    const done = (): void => {
      if (messages.length === 0) return;
      this.#memory.write(WAITING, rest);
      this.#setWaiting(rest);
    };
    return { messages, done };
  }

  #setWaiting(waiting: Sent[]): void {
    this.#waiting = waiting;
    this.#waitingBytes = waiting.reduce((sum, [, text]) => sum + text.length, 0);
  }
}
