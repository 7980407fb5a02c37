import type {
  CreateSubscriptionResponse,
  ModifySubscriptionResponse,
  MonitoredItemNotification,
  PublishResponse,
  RepublishResponse,
} from "node-opcua";
import { isSet } from "./clocks.ts";
import { Explained, messageOf } from "./failures.ts";
import type { Session } from "./session.ts";
import { microsecondsOf } from "./values.ts";

/** One answer of the server, which is empty for a keep-alive. */
export interface Publication {
  notifications: MonitoredItemNotification[];
  time: Date | null;
  /** Nothing is left in the server's queues. */
  isComplete: boolean;
}

export interface Subscriber {
  take(publication: Publication): void;
  /** A message is missing, and the server no longer has it. */
  lose(): void;
}

const REQUESTS_IN_FLIGHT = 3;
const KEEP_ALIVE_MS = 1000;
const LIFETIME_MS = 30_000;
const KEEP_ALIVES_IN_SILENCE = 3;
const LAST_SEQUENCE_NUMBER = 2 ** 32 - 1;
const MOST_REPUBLISHED = 20;

/** Asks for a subscription's messages, and hands them on in order. node-opcua's own does not check their numbers. */
export class Subscription {
  readonly id: number;
  /** As granted. */
  readonly publishingMs: number;
  readonly #session: Session;
  readonly #keepAliveMs: number;
  readonly #received: number[] = [];
  #expected: number | undefined;
  #turn: Promise<void> = Promise.resolve();
  #inFlight = 0;

  static async create(session: Session, publishingMs: number): Promise<Subscription> {
    const { CreateSubscriptionRequest, ModifySubscriptionRequest } = session.ua;
    const keepAliveMs = Math.min(KEEP_ALIVE_MS, session.watchdog.patienceMs / 5);
    const timing = (intervalMs: number): Record<string, number> => ({
      requestedPublishingInterval: intervalMs,
      requestedMaxKeepAliveCount: Math.max(1, Math.floor(keepAliveMs / intervalMs)),
      requestedLifetimeCount: Math.max(3, Math.ceil(LIFETIME_MS / intervalMs)),
    });
    const request = new CreateSubscriptionRequest({ ...timing(publishingMs), publishingEnabled: true });
    const created = await session.request<CreateSubscriptionResponse>(request);
    const { subscriptionId, revisedPublishingInterval } = created;
    if (revisedPublishingInterval <= publishingMs) return new Subscription(session, subscriptionId, created);
    // The keep-alive is a count of intervals, so slower publishing has stretched it.
    const change = new ModifySubscriptionRequest({ ...timing(revisedPublishingInterval), subscriptionId });
    const changed = await session.request<ModifySubscriptionResponse>(change).catch(() => created);
    return new Subscription(session, subscriptionId, changed);
  }

  private constructor(session: Session, id: number, granted: CreateSubscriptionResponse | ModifySubscriptionResponse) {
    this.id = id;
    this.publishingMs = granted.revisedPublishingInterval;
    this.#session = session;
    this.#keepAliveMs = this.publishingMs * granted.revisedMaxKeepAliveCount;
  }

  /** Goes on until the session ends, and ends it on any failure. */
  run(subscriber: Subscriber): void {
    const session = this.#session;
    session.anyAnswerCounts = false;
    session.watchdog.patienceMs = Math.max(session.watchdog.patienceMs, KEEP_ALIVES_IN_SILENCE * this.#keepAliveMs);
    for (let count = 0; count < REQUESTS_IN_FLIGHT; count++) this.#ask(subscriber).catch((error) => session.end(error));
  }

  async #ask(subscriber: Subscriber): Promise<void> {
    const session = this.#session;
    this.#inFlight++;
    while (!session.isEnded) {
      const subscriptionAcknowledgements = this.#received
        .splice(0)
        .map((sequenceNumber) => ({ subscriptionId: this.id, sequenceNumber }));
      const request = new session.ua.PublishRequest({ subscriptionAcknowledgements });
      const answer = await session.request<PublishResponse>(request).catch((error) => {
        if (this.#inFlight > 1 && /BadTooManyPublishRequests/.test(messageOf(error))) return undefined;
        throw error;
      });
      if (!answer) break;
      session.watchdog.feed();
      this.#turn = this.#turn.then(() => this.#check(answer, subscriber));
      await this.#turn;
    }
    this.#inFlight--;
  }

  /** A keep-alive carries the number of the next message, so it shows a gap too. */
  async #check(answer: PublishResponse, to: Subscriber): Promise<void> {
    const message = answer.notificationMessage;
    this.#expected ??= message.sequenceNumber;
    const missing = (message.sequenceNumber - this.#expected + LAST_SEQUENCE_NUMBER) % LAST_SEQUENCE_NUMBER;
    const isBehind = missing > LAST_SEQUENCE_NUMBER / 2;
    // Some servers give a keep-alive the number of the last message.
    if (!(isBehind && !message.notificationData?.length)) {
      if (missing > MOST_REPUBLISHED || !(await this.#recover(missing, to))) to.lose();
      this.#expected = message.sequenceNumber;
    }
    await this.#handOn(answer, !answer.moreNotifications, to);
  }

  async #recover(count: number, to: Subscriber): Promise<boolean> {
    for (let left = count; left > 0; left--) {
      const wanted = { subscriptionId: this.id, retransmitSequenceNumber: this.#expected };
      const request = new this.#session.ua.RepublishRequest(wanted);
      const answer = await this.#session.request<RepublishResponse>(request).catch(() => undefined);
      if (!answer) return false;
      await this.#handOn(answer, false, to);
    }
    return true;
  }

  async #handOn(answer: PublishResponse | RepublishResponse, isComplete: boolean, to: Subscriber): Promise<void> {
    const { notificationMessage: message, responseHeader } = answer;
    const { ua } = this.#session;
    const data = message.notificationData ?? [];
    if (data.length > 0) {
      this.#received.push(message.sequenceNumber);
      this.#expected = (message.sequenceNumber % LAST_SEQUENCE_NUMBER) + 1;
    }
    const change = data.find((one) => one instanceof ua.StatusChangeNotification);
    if (change) throw new Explained(`it has ended the subscription (${change.status.name})`);
    const lists = data.map((one) => (one instanceof ua.DataChangeNotification && one.monitoredItems) || []);
    // `flat` takes several times as long over thousands of items.
    const notifications = ([] as MonitoredItemNotification[]).concat(...lists);
    await this.#session.decode(notifications.map(({ value }) => value));
    // A server with a good clock may still leave publishTime unset.
    const time = isSet(microsecondsOf(message.publishTime)) ? message.publishTime : responseHeader.timestamp;
    if (!this.#session.isEnded) to.take({ notifications, time, isComplete });
  }
}
