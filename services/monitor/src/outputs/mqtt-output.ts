import { reasonOf } from "@raceway/config";
import type { AxisCondition } from "./condition.ts";
import { Output } from "./output.ts";
import { type Broker, Publisher, VersionRefused } from "./publisher.ts";
import { RetainedTopics } from "./retained-topics.ts";
import type { TopicList } from "./topic-record.ts";

const LONGEST_RETRY_MS = 5000;
const HEARTBEAT_MS = 10_000;
const GOODBYE_MS = 2000;
/** Within the Receive Maximum of the usual brokers. */
const MOST_IN_FLIGHT = 10;

export interface MqttOutputOptions {
  broker: Broker;
  prefix: string;
  clientId: string;
  record: TopicList;
  /** Whether one of our own axes reads this topic. */
  isInput(topic: string): boolean;
  /** False once another may be publishing under the same client id. */
  isInCharge(): boolean;
  nowUs(): number;
}

/** Keeps a broker's retained topics up to date. A newer value replaces one that waits, so nothing queues. */
export class MqttOutput extends Output {
  readonly #options: MqttOutputOptions;
  readonly #topics: RetainedTopics;
  readonly #unsent = new Set<string>();
  readonly #address: string;
  #wake: () => void = () => {};

  constructor(options: MqttOutputOptions) {
    super(LONGEST_RETRY_MS);
    this.#options = options;
    this.#topics = new RetainedTopics(options.prefix);
    // A WebSocket URL's query may hold a token.
    this.#address = options.broker.url.replace(/[?#].*/, "");
    this.stopping.signal.addEventListener("abort", () => this.#wake());
  }

  show(condition: AxisCondition): void {
    for (const topic of this.#topics.update(condition, this.#options.nowUs())) this.#unsent.add(topic);
    if (this.#unsent.size > 0) this.#wake();
  }

  protected async serve(): Promise<void> {
    const { protocolVersion } = this.#options.broker;
    try {
      await this.#session(protocolVersion === "3.1.1" ? 4 : 5).catch((error) => {
        const mayFallBack = error instanceof VersionRefused && protocolVersion === undefined;
        if (mayFallBack && !this.stopping.signal.aborted) return this.#session(4);
        throw error;
      });
    } catch (error) {
      throw new Error(`${this.#address}: ${reasonOf(error)}`);
    }
  }

  async #session(protocolVersion: 4 | 5): Promise<void> {
    const { broker, prefix, clientId, nowUs, isInCharge } = this.#options;
    const { signal } = this.stopping;
    const online = `${prefix}/online`;
    const will = { topic: online, payload: Buffer.from("0"), qos: 1, retain: true } as const;
    const publisher = new Publisher(broker, { clientId, protocolVersion, will }, isInCharge);
    let isConnected = false;
    const leave = (): void => void setTimeout(() => publisher.drop(), isConnected ? GOODBYE_MS : 0).unref();
    signal.addEventListener("abort", leave);
    let heartbeatDue = true;
    const heartbeats = setInterval(() => {
      heartbeatDue = true;
      this.#wake();
    }, HEARTBEAT_MS);
    try {
      await publisher.connected();
      isConnected = true;
      // A broker that crashed has sent no will, and may have come back with an old 1.
      await publisher.publish(online, "0", true);
      const caveat = await this.#clearLeftovers(publisher);
      for (const topic of this.#topics.payloads.keys()) this.#unsent.add(topic);
      await this.#flush(publisher);
      await publisher.publish(online, "1", true);
      this.report({ state: "up", detail: `Publishing under ${prefix} on ${this.#address}.${caveat}` });

      while (!signal.aborted) {
        if (heartbeatDue) {
          heartbeatDue = false;
          // Not retained: an old one must not pass for a sign of life.
          await publisher.publish(`${prefix}/heartbeat`, String(Math.floor(nowUs() / 1e6)), false);
        } else if (this.#unsent.size > 0) await this.#flush(publisher);
        else await publisher.whileOpen(this.#news());
      }
      await publisher.publish(online, "0", true);
      await this.#flush(publisher);
    } finally {
      clearInterval(heartbeats);
      signal.removeEventListener("abort", leave);
      publisher.drop();
    }
  }

  #news(): Promise<void> {
    return new Promise((resolve) => {
      this.#wake = resolve;
    });
  }

  /** Sends what waits now. What changes meanwhile waits for the next round, so a slow broker still gets heartbeats. */
  #flush(publisher: Publisher): Promise<void> {
    return inBatches([...this.#unsent], (topic) => {
      this.#unsent.delete(topic);
      return publisher.publish(topic, this.#topics.payloads.get(topic) as string, true);
    });
  }

  /** Clears the topics of axes and parts that are gone, or of an earlier prefix. Gives what the user should know. */
  async #clearLeftovers(publisher: Publisher): Promise<string> {
    const { record, prefix, isInput } = this.#options;
    const current = new Set([`${prefix}/online`, ...this.#topics.payloads.keys()]);
    const leftovers = (await record.read()).filter((topic) => !current.has(topic) && !isInput(topic));
    const refused: string[] = [];
    await inBatches(leftovers, (topic) => publisher.publish(topic, "", true).catch(() => refused.push(topic)));
    try {
      await record.write([...current, ...refused]);
    } catch (error) {
      return ` The list of topics cannot be saved, so those of a removed axis would stay: ${reasonOf(error)}.`;
    }
    return refused.length > 0 ? ` The broker did not let old topics be cleared, such as ${refused[0]}.` : "";
  }
}

async function inBatches(topics: string[], send: (topic: string) => Promise<unknown>): Promise<void> {
  for (let at = 0; at < topics.length; at += MOST_IN_FLIGHT) {
    await Promise.all(topics.slice(at, at + MOST_IN_FLIGHT).map(send));
  }
}
