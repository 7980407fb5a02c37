import { readFileSync } from "node:fs";
import type { Duplex } from "node:stream";
import { firstOf, type MqttSourceSpec, reasonOf } from "@raceway/config";
import mqtt, { type IClientOptions, type MqttClient } from "mqtt";
import type { LinkStatus, Receiver } from "../source.ts";
import { BoundedConnection } from "./bounded-connection.ts";
import type { Conversation, Publication } from "./conversation.ts";
import { Inbox } from "./inbox.ts";
import { Lingering } from "./lingering.ts";
import { explainFailure, type LinkEnd, reasonNamed } from "./link-failures.ts";
import { MOST_IN_A_GROUP } from "./message-group.ts";
import { type Published, PublishShortcut } from "./publish-shortcut.ts";
import type { Step, Topics } from "./topics.ts";

interface LinkOptions {
  spec: MqttSourceSpec;
  clientId: string;
  version: 4 | 5;
  topics: Topics;
  /** Takes the place of `topics` and `receive`. */
  conversation?: Conversation;
  receive: Receiver;
  onStatus: (status: LinkStatus) => void;
  /** Called once, unless `close` came first. */
  onEnd: (end: LinkEnd) => void;
}

const ANSWER_MS = 5000;
const SUBSCRIBE_AGAIN_MS = 5000;
const GOODBYE_MS = 1000;
const NEVER_EXPIRES = 0xffff_ffff;
const LARGEST_MQTT_PACKET = 2 ** 28 + 4;
/** Left to itself, mosquitto waits for acknowledgements after 20. Two groups let it send one while the other is kept. */
const MOST_IN_FLIGHT = 2 * MOST_IN_A_GROUP;
/** Given an error, MQTT.js reads on without acknowledging. The inbox does that, for a whole group in one write. */
const NOT_YET_KEPT = new Error("not acknowledged yet");

/** One connection to a broker, from dialling to its end. */
export class BrokerLink {
  readonly #options: LinkOptions;
  readonly #timers = new Set<NodeJS.Timeout>();
  /** What the broker granted for each topic: a QoS, or from 128 a refusal. */
  readonly #granted = new Map<string, number>();
  readonly #inbox: Inbox;
  #names: string[];
  #isOpen = false;
  #client: MqttClient | undefined;
  #will: Publication | undefined;
  #accepted = false;
  #hasSession = false;
  #ended = false;
  #overdue = false;

  constructor(options: LinkOptions) {
    this.#options = options;
    this.#names = options.conversation?.topics() ?? options.topics.names;
    const ends = {
      keep: (steps: Step[]) => {
        options.conversation?.heardGroup?.();
        options.topics.keep(steps, options.receive);
      },
      send: (packets: Buffer) => this.#send(packets),
      faultChanged: () => this.#report(),
    };
    // A conversation's messages are not offered again, so they are kept without delay.
    this.#inbox = new Inbox(ends, options.conversation ? undefined : new Lingering());
  }

  open(): void {
    const { spec, version } = this.#options;
    try {
      this.#will = this.#options.conversation?.will();
      const client = mqtt.connect(spec.url, this.#clientOptions());
      this.#client = client;
      // MQTT.js has no public way to wrap the stream that it dials.
      const dialler = client as unknown as { streamBuilder: (client: MqttClient) => Duplex };
      const dial = dialler.streamBuilder;
      const shortcut = new PublishShortcut(version, (message) => this.#takeAtOnce(message));
      dialler.streamBuilder = () =>
        new BoundedConnection(dial(client), version, shortcut).on("error", (error) => this.#fail(error));
      // In place before connecting: a session's queued messages come straight after CONNACK, ahead of any SUBACK.
      client.handleMessage = (packet, readOn) => this.#take(packet as Published, readOn);
      // "connect" waits for the client's own housekeeping, and a queued message can overtake it.
      client.on("packetreceive", (packet) => {
        shortcut.noteHandled();
        if (packet.cmd === "connack" && !(packet.returnCode ?? packet.reasonCode)) this.#resumed(packet.sessionPresent);
      });
      client.on("connect", () => this.#connected());
      client.on("error", (error) => this.#fail(error));
      client.on("disconnect", ({ reasonCode }) => this.#fail(`the broker hung up (${reasonNamed(reasonCode ?? 0)})`));
      client.on("close", () => this.#fail("the broker closed the connection"));
      client.connect();
    } catch (error) {
      this.#end({ kind: "other", reason: reasonOf(error) });
    }
  }

  /** Has what was read kept, so that nothing overtakes it. */
  keepNow(): void {
    this.#inbox.keepNow();
  }

  /** Brings the subscriptions in line with the conversation's topics. */
  follow(): void {
    const before = this.#names;
    this.#names = this.#options.conversation?.topics() ?? before;
    if (!this.#accepted || this.#ended) return;
    for (const topic of before.filter((name) => !this.#names.includes(name))) {
      this.#granted.delete(topic);
      this.#client?.unsubscribe(topic, () => {});
    }
    for (const topic of this.#names) if (!before.includes(topic)) this.#subscribe(topic);
    this.#openConversation();
    this.#awaitAnswers();
  }

  /** After what has been read, nothing is kept or acknowledged, so the broker offers the rest to the next connection. */
  async close(): Promise<void> {
    const client = this.#client;
    if (this.#ended || !client) return;
    this.#finish();
    // If the receiver itself is stopping us, its messages are still to be acknowledged.
    await Promise.resolve();
    if (client.connected) {
      if (this.#will) this.#publish(this.#will);
      // A parting DISCONNECT lets the last acknowledgements out first.
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, GOODBYE_MS);
        client.end(false, () => {
          clearTimeout(timer);
          resolve();
        });
      });
    }
    client.end(true);
    client.stream.destroy();
  }

  #clientOptions(): IClientOptions {
    const { spec, clientId, version, conversation } = this.#options;
    // Read at each try, so that a renewed certificate needs no restart.
    const pems = Object.entries(spec.tls ?? {}).flatMap(([key, path]) => (path ? [[key, readFileSync(path)]] : []));
    const session = conversation ? {} : { sessionExpiryInterval: NEVER_EXPIRES };
    return {
      ...Object.fromEntries(pems),
      clientId,
      username: spec.username,
      password: spec.password,
      protocolVersion: version,
      clean: conversation !== undefined,
      will: this.#will,
      // No Maximum Packet Size: the broker would drop a larger message without a word, and it would go uncounted.
      properties: version === 5 ? { ...session, receiveMaximum: MOST_IN_FLIGHT } : undefined,
      // Past its default of 100 MiB, `ws` hangs up, and the same message would come back on every connection.
      wsOptions: { maxPayload: LARGEST_MQTT_PACKET },
      // Its own logger costs something for each message, also when it is off.
      log: process.env.DEBUG ? undefined : () => {},
      keepalive: 20,
      connectTimeout: ANSWER_MS,
      manualConnect: true,
      reconnectPeriod: 0,
      resubscribe: false,
    };
  }

  #publish({ topic, payload, qos, retain }: Publication, onRefusal?: (reason: string) => void): void {
    this.#client?.publish(topic, payload, { qos, retain }, (error) => {
      const code = (error as { code?: unknown } | undefined)?.code;
      if (typeof code === "number") onRefusal?.(reasonNamed(code));
    });
  }

  #resumed(hasSession: boolean): void {
    this.#hasSession = hasSession;
    this.#options.topics.resume(hasSession ? "queued" : "lost");
  }

  #connected(): void {
    if (this.#ended) return;
    this.#accepted = true;
    for (const topic of this.#names) this.#subscribe(topic);
    if (!this.#options.conversation) this.#unsubscribeStale();
    this.#awaitAnswers();
  }

  /** A long queue can hold an answer back, so that is no reason to hang up. */
  #awaitAnswers(): void {
    this.#overdue = false;
    this.#after(ANSWER_MS, () => {
      this.#overdue = true;
      if (this.#granted.size < this.#names.length) this.#report();
    });
    this.#report();
  }

  /** A filter from an earlier configuration would fill the queue, and double what it shares with a present one. */
  #unsubscribeStale(): void {
    const { topics } = this.#options;
    const { stale } = topics;
    topics.recordSubscriptions(stale);
    if (stale.length > 0) this.#client?.unsubscribe(stale, (error) => error || topics.recordSubscriptions([]));
  }

  /** One topic a request: some brokers limit how many a request may hold, and a refusal then spares the others. */
  #subscribe(topic: string): void {
    if (!this.#names.includes(topic)) return;
    const { version, conversation, topics } = this.#options;
    const wantsRetained = conversation ? conversation.recall : topics.wantsRetained(topic);
    const options = version === 5 && !wantsRetained ? ({ qos: 1, rh: 2 } as const) : ({ qos: 1 } as const);
    this.#client?.subscribe(topic, options, (_error, _subscriptions, suback) => {
      if (this.#ended || !this.#names.includes(topic) || (!suback && !this.#client?.connected)) return;
      const granted = Number(suback?.granted[0] ?? 0x80);
      this.#granted.set(topic, granted);
      this.#openConversation();
      if (granted >= 0x80) this.#after(SUBSCRIBE_AGAIN_MS, () => this.#subscribe(topic));
      this.#report();
    });
  }

  #openConversation(): void {
    if (this.#isOpen || this.#granted.size < this.#names.length) return;
    this.#isOpen = true;
    this.#options.conversation?.opened((...message) => this.#publish(...message));
  }

  /** MQTT.js reads no further until `readOn` is called, so waiting here keeps the order and bounds the memory. */
  #take(message: Published, readOn: (error: Error) => void): void {
    if (this.#takeAtOnce(message)) readOn(NOT_YET_KEPT);
    else this.#inbox.afterFault(() => this.#take(message, readOn));
  }

  /** False if it has to wait. */
  #takeAtOnce(message: Published): boolean {
    if (this.#ended) return true;
    if (this.#inbox.fault !== undefined) return false;
    this.#inbox.add(this.#decode(message), message.messageId, message.payload.length);
    return true;
  }

  #decode({ topic, qos, retain: isRetained, payload }: Published): Step[] {
    const { topics, conversation } = this.#options;
    const isEarly = this.#hasSession && this.#granted.size === 0;
    // A retained message is the broker's memory of an old one. Live ones arrive with the flag cleared.
    conversation?.[isRetained ? "recall" : "hear"]?.(topic, payload);
    return topics.decode({ topic, payload, qos, isRetained, isEarly }) ?? [];
  }

  #send(packets: Buffer): void {
    const stream = this.#client?.stream;
    if (stream?.writable) stream.write(packets);
  }

  #report(): void {
    const status = this.#status();
    if (status && !this.#ended) this.#options.onStatus(status);
  }

  #status(): LinkStatus | undefined {
    const { spec, version, conversation } = this.#options;
    const connected = `Connected to ${addressOf(spec)} (MQTT ${version === 5 ? "5" : "3.1.1"})`;
    const down = (why: string): LinkStatus => ({ state: "down", detail: `${connected}, but ${why}.` });
    if (this.#inbox.fault !== undefined) {
      return down(`messages cannot be kept, so they wait at the broker: ${this.#inbox.fault}`);
    }
    if (this.#granted.size < this.#names.length) {
      return this.#overdue ? down("the broker has not answered the subscription") : undefined;
    }
    const refused = this.#names.filter((topic) => this.#granted.get(topic)! >= 0x80);
    if (refused.length > 0) {
      const reason = reasonNamed(this.#granted.get(refused[0]!)!);
      return down(`the broker refused the subscription to ${some(refused)} (${reason}). Check its access rules`);
    }
    const unsafe = conversation ? [] : this.#names.filter((topic) => this.#granted.get(topic) === 0);
    const caveat = ` The broker granted only QoS 0 for ${some(unsafe)}: what is sent while the monitor is away is lost.`;
    return { state: "up", detail: `${connected}.${unsafe.length > 0 ? caveat : ""}` };
  }

  /** `cause` is text when the broker hung up without an error. */
  #fail(cause: Error | string): void {
    // While a message is held back, answers to pings wait behind it, and the connection times out.
    if (this.#inbox.fault !== undefined) {
      this.#end({ kind: "other", reason: `messages cannot be kept: ${this.#inbox.fault}` });
    } else this.#end(explainFailure(cause, this.#accepted));
  }

  #end(end: LinkEnd): void {
    if (this.#ended) return;
    this.#finish();
    if (this.#client?.stream) this.#client.end(true);
    this.#options.onEnd(end);
  }

  #finish(): void {
    this.#ended = true;
    this.#inbox.close();
    for (const timer of this.#timers) clearTimeout(timer);
    this.#options.conversation?.closed();
  }

  #after(ms: number, action: () => void): void {
    if (this.#ended) return;
    const timer = setTimeout(() => {
      this.#timers.delete(timer);
      action();
    }, ms);
    this.#timers.add(timer);
  }
}

function some(topics: string[]): string {
  return firstOf(topics, 3);
}

/** A WebSocket URL's query may hold a token. */
export function addressOf({ url }: MqttSourceSpec): string {
  return url.replace(/\?.*/, "");
}
