import { type AxisSpec, dataFiltersOf, metadataFiltersOf, SIGNAL_NAMES } from "@raceway/config";
import type { Arrival } from "../gateway/axis-feed.ts";
import { AxisReader } from "../gateway/axis-reader.ts";
import { EdgeNames } from "../gateway/edge-names.ts";
import { remarksOn } from "../gateway/feed-remarks.ts";
import type { Break } from "../gateway/gateway-link.ts";
import { isTexts, Memory } from "../gateway/memory.ts";
import { Payload } from "../payloads/payload.ts";
import { readingOf } from "../reading.ts";
import type { Delivery, Receiver, Remark, Traffic } from "../source.ts";
import { Backlog } from "./backlog.ts";
import { withoutOverlap } from "./filters.ts";
import { bytesSent } from "./packet-gate.ts";
import { type Destination, Routing } from "./routing.ts";

/** How often a transport calls `flush`. */
export const FLUSH_EVERY_MS = 250;
const SEPARATE = "separate-signals";
const SUBSCRIBED = "subscriptions";

/** All that has to be done before a message is acknowledged, in order. */
export type Step = Delivery | (() => void);

export interface Packet {
  topic: string;
  payload: Buffer;
  qos?: number;
  /** The broker's memory of an old message. */
  isRetained?: boolean;
  /** It came in a resumed session, ahead of the answer to the subscriptions. */
  isEarly?: boolean;
}

export interface TopicsOptions {
  /** Where the source keeps what it needs again after a restart. */
  folder?: string;
  /** Those of the configuration before this one, on a connection that goes on. They must not be used again. */
  before?: Topics;
  now?: () => { steadyMs: number; wallMs: number };
}

/** Which axes read which topic. It knows nothing of connections. */
export class Topics {
  /** What to subscribe to. */
  readonly names: string[];
  readonly traffic: Traffic;
  readonly #metadataFilters: string[];
  readonly #readers: AxisReader[];
  readonly #readerOf: Map<string, AxisReader>;
  readonly #routing: Routing;
  readonly #memory: Memory;
  readonly #edgeNames: EdgeNames;
  readonly #backlog = new Backlog();
  readonly #now: NonNullable<TopicsOptions["now"]>;
  /** For each axis, how many of its separate signals are on record. */
  readonly #recorded = new Map<AxisReader, number>();
  #isBlocked = false;

  constructor(axes: AxisSpec[], { folder, before, now }: TopicsOptions = {}) {
    this.#now = now ?? (() => ({ steadyMs: performance.now(), wallMs: Date.now() }));
    this.traffic = before?.traffic ?? { messages: 0, bytes: 0 };
    this.#memory = new Memory(folder);
    this.#edgeNames = before ? before.#edgeNames : new EdgeNames(this.#memory);
    this.#isBlocked = before ? before.#isBlocked : false;
    this.#metadataFilters = [...new Set(axes.flatMap(metadataFiltersOf))];
    this.names = withoutOverlap([...this.#metadataFilters, ...axes.flatMap(dataFiltersOf)]);
    const records = this.#memory.read(SEPARATE, isTexts);
    const running = new Map(
      [...(before ? before.#recorded : [])].map((entry) => [readingOf(entry[0].feed.axis), entry]),
    );
    this.#readers = axes.map((axis) => {
      const same = before && running.get(readingOf(axis));
      if (same) {
        this.#recorded.set(...same);
        return same[0];
      }
      const isOwn = ([id, reads]: string[]): boolean =>
        [axis.id, axis.formerId].includes(id) && reads === readsOf(axis);
      const [, , ...signals] = records.find(isOwn) ?? [];
      const separate = SIGNAL_NAMES.filter((signal) => signals.includes(signal));
      const reader = new AxisReader(axis, separate, this.#edgeNames);
      this.#recorded.set(reader, separate.length);
      if (before) reader.feed.link.resume("unsure", this.#now().steadyMs);
      return reader;
    });
    this.#readerOf = new Map(this.#readers.map((reader) => [reader.feed.axis.id, reader]));
    this.#routing = new Routing(this.#readers, this.#metadataFilters);
  }

  wantsRetained(filter: string): boolean {
    return this.#routing.isMetadata(filter);
  }

  /** The filters that an earlier configuration has left in the broker's session. */
  get stale(): string[] {
    return this.#memory
      .read(SUBSCRIBED, isTexts)
      .flat()
      .filter((filter) => !this.names.includes(filter));
  }

  recordSubscriptions(stale: string[]): void {
    try {
      this.#memory.write(SUBSCRIBED, [[...this.names, ...stale]]);
    } catch {
      // The journal reports a folder that cannot be written. Without this record, old filters only stay.
    }
  }

  /** Messages can arrive again, or for the first time since the start. */
  resume(kind: Break): void {
    for (const { feed } of this.#readers) feed.link.resume(kind, this.#now().steadyMs);
  }

  /** Nothing, when no axis reads the topic. */
  decode({ topic: sentTo, payload: bytes, qos = 1, isRetained, isEarly = false }: Packet): Step[] | undefined {
    this.traffic.messages++;
    this.traffic.bytes += bytes.length;
    const destination = this.#routing.destinationOf(sentTo);
    if (!destination) return undefined;
    const { topic, routes, isMetadata, isCommand } = destination;
    if (isRetained && !isMetadata) return [];
    const { steadyMs: atMs, wallMs } = this.#now();
    const isBacklog = this.#backlog.includes(atMs, isEarly);
    const arrival = { topic, isQueued: qos > 0, isBacklog, nowUs: Math.round(wallMs * 1000), atMs };
    const flat = isMetadata || isCommand ? undefined : this.#readFlat(bytes, routes, arrival);
    if (flat) return flat;
    const payload = new Payload(bytes, bytesSent(bytes));
    if (isMetadata && this.#edgeNames.learn(topic, payload)) {
      const { messages, done } = this.#edgeNames.readable();
      const waited = { ...arrival, isQueued: true, isBacklog: true };
      const steps = messages.flatMap((one) =>
        this.#read(one.payload, this.#routing.destinationOf(one.topic)?.routes ?? [], { ...waited, topic: one.topic }),
      );
      return [() => this.#edgeNames.save(), ...steps, done];
    }
    if (isRetained || isCommand) return [];
    if (this.#edgeNames.hasRoom && routes.some(([reader]) => reader.lacksNames(payload, topic))) {
      return [() => this.#edgeNames.wait(topic, payload.text)];
    }
    return this.#read(payload, routes, arrival);
  }

  /** Removes each step that is done. When it throws, call it again with the rest, or leave the message unacknowledged. */
  keep(steps: Step[], receive: Receiver): void {
    let done = 0;
    try {
      while (done < steps.length) {
        const step = steps[done];
        const deliveries = deliveriesFrom(steps, done);
        if (typeof step === "function") step();
        else receive(deliveries);
        done += Math.max(1, deliveries.length);
      }
      this.#isBlocked = false;
    } catch (error) {
      this.#isBlocked = true;
      for (const { feed } of this.#readers) for (const signal of feed.signals) signal.forget();
      throw error;
    } finally {
      steps.splice(0, done);
    }
  }

  flush(receive: Receiver): void {
    // It would overtake the message that is held back.
    if (this.#isBlocked) return;
    try {
      for (const { feed } of this.#readers) {
        feed.link.flush(this.#now().steadyMs, (changes) => receive({ axis: feed.axis.id, changes }));
      }
    } catch {
      // It is offered again at the next call.
    }
  }

  remarks(): Remark[] {
    return this.#remarksOn(this.#readers);
  }

  remarksFor(axis: string): Remark[] {
    const reader = this.#readerOf.get(axis);
    return this.#remarksOn(reader ? [reader] : []);
  }

  #remarksOn(readers: AxisReader[]): Remark[] {
    const remarks = readers.flatMap(({ feed }) => remarksOn(feed, this.#now().steadyMs));
    const count = this.#edgeNames.waitingCount;
    if (count === 0) return remarks;
    const message = `Industrial Edge messages (${count}) wait for the metadata that names their ids, on ${this.#metadataFilters.join(", ")}. Check that this user may read it, or set metadataTopic.`;
    return [...remarks, { code: "waiting-for-metadata", message }];
  }

  #read(payload: Payload, routes: Destination["routes"], arrival: Arrival): Step[] {
    const deliveries = routes.flatMap(([reader, route]) => reader.read(payload, route, arrival, routes.length > 1));
    return this.#withRecord(deliveries, routes);
  }

  /** Nothing, unless the message is plain samples for one axis. */
  #readFlat(bytes: Buffer, routes: Destination["routes"], arrival: Arrival): Step[] | undefined {
    const only = routes.length === 1 ? routes[0] : undefined;
    const deliveries = only?.[0].readFlat(bytes, only[1], arrival);
    return deliveries && this.#withRecord(deliveries, routes);
  }

  #withRecord(deliveries: Delivery[], routes: Destination["routes"]): Step[] {
    const isNews = routes.some(([reader]) => reader.feed.separate.size !== this.#recorded.get(reader));
    return isNews ? [() => this.#recordSeparate(), ...deliveries] : deliveries;
  }

  /** After a restart the twin still holds an axis's last changes, and a frame must not overtake them. */
  #recordSeparate(): void {
    const feeds = this.#readers.map(({ feed }) => feed).filter(({ separate }) => separate.size > 0);
    this.#memory.write(
      SEPARATE,
      feeds.map(({ axis, separate }) => [axis.id, readsOf(axis), ...separate]),
    );
    for (const reader of this.#readers) this.#recorded.set(reader, reader.feed.separate.size);
  }
}

/** Those from this step up to the next that is no delivery. */
function deliveriesFrom(steps: Step[], start: number): Delivery[] {
  let end = start;
  while (typeof steps[end] === "object") end++;
  return steps.slice(start, end) as Delivery[];
}

/** What was learnt of an axis's sender holds only while the axis reads the same topics. */
function readsOf(axis: AxisSpec): string {
  return dataFiltersOf(axis).join(" ");
}
