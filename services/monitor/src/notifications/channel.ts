import { randomBytes } from "node:crypto";
import type { Alarm, NotificationChannel, NotificationDelivery, NotificationEvent } from "@raceway/api";
import type { ChannelSpec } from "@raceway/config";
import type { ChannelRecord, Outbox, Records, WaitingEvent } from "@raceway/store";
import { SECOND_US } from "@raceway/twin";
import type { Logger } from "pino";
import { Refusal } from "../refusal.ts";
import { Attempt } from "./attempt.ts";
import type { Fault } from "./faults.ts";
import { type Message, type MessageSurroundings, messageOf, rankOf, testMessage } from "./message.ts";
import { needsNobody } from "./news.ts";
import { Pacing } from "./pacing.ts";

const MOST_WAITING = 2000;
const RECENT_DELIVERIES = 20;
const TIMEOUT_US = 30 * SECOND_US;
/** Someone is waiting for the answer. */
const TEST_TIMEOUT_US = 10 * SECOND_US;
/** With the links, still under the 1 MiB that web servers often take. */
const GENERIC_BYTES = 750_000;
/** After these, an event is given up, so that it does not hold back later ones for ever. */
const MOST_TRIES: Partial<Record<Fault["kind"], number>> = { refused: 5, "too-large": 5, deferred: 12 };

const UNTRIED: ChannelRecord = {
  state: "untried",
  dropped: 0,
  droppedUntold: 0,
  lastSuccessAt: null,
  lastError: null,
  recent: [],
};

/** One destination, and its part of the outbox. It keeps no timer: `tick` drives it. */
export class Channel {
  readonly #id: string;
  readonly #outbox: Outbox;
  readonly #waiting: Records<WaitingEvent>;
  readonly #nowUs: () => number;
  readonly #log: Logger;
  readonly #pacing = new Pacing();
  #spec: ChannelSpec;
  #sending: { attempt: Attempt; ids: Set<string>; done: Promise<void> } | undefined;
  #testing: Attempt | undefined;
  #mostEvents = MOST_WAITING;

  constructor(id: string, spec: ChannelSpec, outbox: Outbox, nowUs: () => number, log: Logger) {
    this.#id = id;
    this.#spec = spec;
    this.#outbox = outbox;
    this.#waiting = outbox.waiting(id);
    this.#nowUs = nowUs;
    this.#log = log.child({ channel: id });
    if (!outbox.channels.get(id)) outbox.channels.set(id, UNTRIED);
  }

  get spec(): ChannelSpec {
    return this.#spec;
  }

  /** What waits goes by the new settings, at once. */
  reconfigure(spec: ChannelSpec): void {
    if (JSON.stringify(spec) === JSON.stringify(this.#spec)) return;
    this.#spec = spec;
    this.#mostEvents = MOST_WAITING;
    this.#pacing.mended();
    this.#note({ state: "untried" });
  }

  add(event: NotificationEvent): void {
    if (this.#waiting.size === 0) this.#pacing.taken();
    this.#waiting.set(event.id, { event, refusals: 0, reached: [] });
    this.#pacing.arrived(this.#nowUs());
    if (this.#waiting.size <= MOST_WAITING) return;
    const idle = this.#waiting.values().filter((one) => !this.#sending?.ids.has(one.event.id));
    const least = idle.reduce((a, b) => (rankOf(b.event) > rankOf(a.event) ? b : a));
    this.#drop([least], "its outbox is full");
  }

  /** What waits tells the alarm's present state, or is withdrawn. */
  follow(alarm: Alarm): void {
    for (const one of this.#waiting.values()) {
      if (one.event.alarm.id !== alarm.id) continue;
      if (needsNobody(alarm)) this.#waiting.delete(one.event.id);
      else this.#waiting.set(one.event.id, { ...one, event: { ...one.event, stateNow: alarm.state } });
    }
  }

  /** What waits moves with a renamed axis, and goes with a removed one. `idsNow` is by each id that an axis has or had. */
  followAxes(idsNow: Map<string, string>): void {
    for (const one of this.#waiting.values()) {
      const { alarm, id } = one.event;
      if (alarm.axis === null) continue;
      const axis = idsNow.get(alarm.axis);
      if (axis === undefined) this.#waiting.delete(id);
      else if (axis !== alarm.axis) {
        const moved = { ...alarm, axis, id: axis + alarm.id.slice(alarm.axis.length) };
        this.#waiting.set(id, { ...one, event: { ...one.event, alarm: moved } });
      }
    }
  }

  /** Resolves once the message that is under way, if any, has its outcome. */
  async tick(around: MessageSurroundings): Promise<void> {
    const nowUs = this.#nowUs();
    this.#testing?.expire(nowUs);
    this.#sending?.attempt.expire(nowUs);
    if (!this.#sending && this.#waiting.size > 0 && this.#pacing.isDue(nowUs)) this.#send(around, nowUs);
    await this.#sending?.done;
  }

  async test(around: MessageSurroundings): Promise<NotificationDelivery> {
    if (this.#testing) throw new Refusal(409, `A test of ${this.#id} is under way. Wait for its result.`);
    const nowUs = this.#nowUs();
    const message = testMessage(randomBytes(16).toString("hex"), this.#id, around, nowUs / 1000);
    const attempt = new Attempt(this.#spec, message, [], nowUs, TEST_TIMEOUT_US);
    this.#testing = attempt;
    const fault = await attempt.outcome;
    this.#testing = undefined;
    if (attempt.isCancelled) throw new Refusal(409, `Channel ${this.#id} was stopped during the test.`);
    if (!fault) this.#pacing.mended();
    return this.#report(message, fault);
  }

  async finished(): Promise<void> {
    await this.#sending?.done;
  }

  /** What is under way stays in the outbox. */
  stop(): void {
    this.#sending?.attempt.cancel();
    this.#testing?.cancel();
  }

  status(): NotificationChannel {
    const { droppedUntold: _, ...record } = this.#record;
    const spec = this.#spec;
    const waiting = this.#waiting.size;
    const nextTryUs = this.#pacing.nextTryUs(this.#nowUs());
    return {
      id: this.#id,
      type: spec.type,
      format: spec.type === "webhook" ? spec.format : null,
      sends: spec.sends,
      waiting,
      nextTryAt: waiting > 0 && nextTryUs !== undefined ? new Date(nextTryUs / 1000).toISOString() : null,
      ...record,
    };
  }

  get #record(): ChannelRecord {
    return this.#outbox.channels.get(this.#id) ?? UNTRIED;
  }

  #note(change: Partial<ChannelRecord>): void {
    this.#outbox.channels.set(this.#id, { ...this.#record, ...change });
  }

  /** People get the worst of any number, and a count. A program gets every event, so it may need several messages. */
  #nextBatch(): WaitingEvent[] {
    const all = this.#waiting.values();
    if (this.#spec.type !== "webhook" || this.#spec.format !== "generic") return all;
    let bytes = 0;
    return all
      .sort((a, b) => rankOf(a.event) - rankOf(b.event))
      .slice(0, this.#mostEvents)
      .filter(({ event }, index) => {
        bytes += Buffer.byteLength(JSON.stringify(event));
        return index === 0 || bytes <= GENERIC_BYTES;
      });
  }

  #send(around: MessageSurroundings, nowUs: number): void {
    const spec = this.#spec;
    const batch = this.#nextBatch();
    const isWhole = batch.length === this.#waiting.size;
    const events = batch.map(({ event }) => event);
    const ids = new Set(events.map(({ id }) => id));
    const message = messageOf(events, this.#record.droppedUntold, around, nowUs / 1000);
    const reached = batch[0]?.reached.filter((address) => batch.every((one) => one.reached.includes(address)));
    const attempt = new Attempt(spec, message, reached ?? [], nowUs, TIMEOUT_US);
    this.#pacing.taken();
    const done = attempt.outcome.then((fault) => {
      this.#sending = undefined;
      // A fault of settings that have been replaced says nothing of the new ones.
      if (attempt.isCancelled || (fault && spec !== this.#spec)) return;
      this.#report(message, fault);
      if (fault && fault.kind !== "unknown-recipient") return this.#failed(ids, fault);
      for (const id of ids) this.#waiting.delete(id);
      this.#note({ droppedUntold: this.#record.droppedUntold - message.dropped });
      if (isWhole) this.#pacing.delivered(ids.size, this.#nowUs());
    });
    this.#sending = { attempt, ids, done };
  }

  #failed(ids: Set<string>, fault: Fault): void {
    const half = Math.floor(ids.size / 2);
    if (fault.kind === "too-large" && half > 0 && half < this.#mostEvents) {
      this.#mostEvents = half;
      return;
    }
    this.#pacing.failed(fault, this.#nowUs());
    const mostTries = MOST_TRIES[fault.kind];
    if (mostTries === undefined) return;
    const tried = this.#waiting
      .values()
      .filter(({ event }) => ids.has(event.id))
      .map((one) => ({
        ...one,
        refusals: one.refusals + 1,
        reached: [...new Set([...one.reached, ...(fault.reached ?? [])])],
      }));
    for (const one of tried) this.#waiting.set(one.event.id, one);
    const spent = tried.filter(({ refusals }) => refusals >= mostTries);
    if (spent.length > 0) this.#drop(spent, `they were refused ${mostTries} times`);
  }

  #drop(events: WaitingEvent[], why: string): void {
    const { dropped, droppedUntold } = this.#record;
    if (droppedUntold === 0) this.#log.error(`Channel ${this.#id} is dropping notifications: ${why}.`);
    for (const { event } of events) this.#waiting.delete(event.id);
    this.#note({ dropped: dropped + events.length, droppedUntold: droppedUntold + events.length });
  }

  #report({ title, events }: Message, fault: Fault | undefined): NotificationDelivery {
    const { state, lastError, recent } = this.#record;
    const at = new Date(this.#nowUs() / 1000).toISOString();
    const delivery = { at, title, events: events.length, error: fault?.reason ?? null };
    // A long outage is one line, and does not push out the deliveries before it.
    const isRepeat = fault && recent[0]?.error === fault.reason;
    this.#note({ recent: [delivery, ...recent.slice(isRepeat ? 1 : 0)].slice(0, RECENT_DELIVERIES) });
    if (fault) {
      const isNew = state !== "failing" || lastError?.message !== fault.reason;
      if (isNew) this.#log.warn(`Channel ${this.#id} is failing. ${fault.reason}`);
      this.#note({ state: "failing", lastError: { at, message: fault.reason } });
    } else {
      if (state === "failing") this.#log.info(`Channel ${this.#id} works again.`);
      this.#note({ state: "working", lastSuccessAt: at });
    }
    return delivery;
  }
}
