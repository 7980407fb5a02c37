import type { AxisSpec, MqttSourceSpec } from "@raceway/config";
import { BehaviorSubject, type Observable } from "rxjs";
import type { LinkStatus, Receiver, Remark, Source, Traffic } from "../source.ts";
import { addressOf, BrokerLink } from "./broker-link.ts";
import type { Conversation } from "./conversation.ts";
import type { LinkEnd } from "./link-failures.ts";
import { FLUSH_EVERY_MS, Topics } from "./topics.ts";

export interface MqttSourceOptions {
  name: string;
  spec: MqttSourceSpec;
  axes: AxisSpec[];
  /** The same at every start, since the broker keeps the session under it. One in `spec` wins. */
  clientId: string;
  /** Where it keeps what it needs again after a restart. */
  folder?: string;
  /** Takes the place of the axes' topics. */
  conversation?: Conversation;
}

const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_MS = 5000;
/** This many connections in a row, each accepted and then closed so soon, mean that two clients share an id. */
const CYCLES = 3;
const BRIEF_MS = 15_000;

/**
 * Subscribes to someone else's broker, and keeps trying for ever. Each try has a client of its own, because MQTT.js's
 * reconnection can neither change protocol version nor keep one connection's acknowledgements out of the next.
 */
export class MqttSource implements Source {
  readonly name: string;
  readonly status$: Observable<LinkStatus>;
  readonly #status: BehaviorSubject<LinkStatus>;
  readonly #spec: MqttSourceSpec;
  readonly #clientId: string;
  readonly #topics: Topics;
  readonly #conversation: Conversation | undefined;
  #link: BrokerLink | undefined;
  #retry: NodeJS.Timeout | undefined;
  #steady: NodeJS.Timeout | undefined;
  #flusher: NodeJS.Timeout | undefined;
  #retryMs = FIRST_RETRY_MS;
  #briefConnections = 0;
  #stopped = false;
  #tried: () => void = () => {};

  constructor({ name, spec, axes, clientId, folder, conversation }: MqttSourceOptions) {
    this.#conversation = conversation;
    this.name = name;
    this.#spec = spec;
    this.#clientId = spec.clientId ?? clientId;
    this.#topics = new Topics(axes, { folder });
    this.#status = new BehaviorSubject<LinkStatus>({
      state: "connecting",
      detail: `Connecting to ${addressOf(spec)}.`,
    });
    this.status$ = this.#status.asObservable();
  }

  start(receive: Receiver): Promise<void> {
    return new Promise((resolve) => {
      this.#tried = resolve;
      if (this.#stopped) resolve();
      else {
        this.#flusher = setInterval(() => {
          this.#link?.keepNow();
          this.#topics.flush(receive);
        }, FLUSH_EVERY_MS);
        this.#connect(receive);
      }
    });
  }

  /** To be called when the conversation's topics may have changed. */
  followConversation(): void {
    this.#link?.follow();
  }

  get traffic(): Traffic {
    return this.#topics.traffic;
  }

  remarks(): Remark[] {
    return this.#topics.remarks();
  }

  remarksFor(axis: string): Remark[] {
    return this.#topics.remarksFor(axis);
  }

  async stop(): Promise<void> {
    this.#stopped = true;
    clearInterval(this.#flusher);
    clearTimeout(this.#retry);
    clearTimeout(this.#steady);
    await this.#link?.close();
    this.#tried();
    this.#status.complete();
  }

  #connect(receive: Receiver, version: 4 | 5 = this.#spec.protocolVersion === "3.1.1" ? 4 : 5): void {
    if (this.#stopped) return;
    this.#link = new BrokerLink({
      spec: this.#spec,
      clientId: this.#clientId,
      version,
      topics: this.#topics,
      conversation: this.#conversation,
      receive,
      onStatus: (status) => this.#linkChanged(status),
      onEnd: (end) => this.#linkEnded(end, receive, version),
    });
    this.#link.open();
  }

  #linkChanged(status: LinkStatus): void {
    clearTimeout(this.#steady);
    this.#steady = setTimeout(() => {
      this.#briefConnections = 0;
      this.#retryMs = FIRST_RETRY_MS;
      this.#report(status);
    }, BRIEF_MS);
    this.#report(status);
  }

  #linkEnded({ kind, reason }: LinkEnd, receive: Receiver, version: 4 | 5): void {
    clearTimeout(this.#steady);
    if (this.#stopped) return;
    // Every round starts with 5 again, so one unlucky moment does not settle the version for good.
    if (kind === "version" && version === 5 && this.#spec.protocolVersion === undefined) {
      this.#connect(receive, 4);
      return;
    }
    this.#briefConnections = kind === "dropped" ? this.#briefConnections + 1 : 0;
    this.#report({ state: "down", detail: `${addressOf(this.#spec)}: ${reason}. Trying again.` });
    this.#retry = setTimeout(() => this.#connect(receive), this.#retryMs);
    this.#retryMs = Math.min(this.#retryMs * 2, LONGEST_RETRY_MS);
  }

  #report({ state, detail: plain }: LinkStatus): void {
    const detail =
      this.#briefConnections < CYCLES
        ? plain
        : `${plain} The broker keeps closing the connection: most likely another client uses the same client id, "${this.#clientId}". Give each its own.`;
    const before = this.#status.value;
    if (state !== before.state || detail !== before.detail) this.#status.next({ state, detail });
    this.#tried();
  }
}
