import { type AxisSpec, reasonOf, type SparkplugSourceSpec } from "@raceway/config";
import { BehaviorSubject, type Observable } from "rxjs";
import { excerpt } from "../excerpt.ts";
import { OWN_LOGIN } from "../mqtt/broker-door.ts";
import type { Conversation, Publish } from "../mqtt/conversation.ts";
import type { EmbeddedBroker } from "../mqtt/embedded-broker.ts";
import { MqttSource } from "../mqtt/mqtt-source.ts";
import { remarksByAxis } from "../remarks-by-axis.ts";
import type { Delivery, LinkStatus, Receiver, Remark, Source, Traffic } from "../source.ts";
import type { EdgeNode } from "./edge-node.ts";
import { type Host, type HostEvent, type Moment, newHost, stateOf, stepHost, subscriptionsOf } from "./host.ts";
import { remarksOf } from "./host-remarks.ts";

export interface SparkplugSourceOptions {
  name: string;
  spec: SparkplugSourceSpec;
  axes: AxisSpec[];
  /** Unique to the data folder and the source. It is the host id too. Those in `spec` win. */
  clientId: string;
  /** The broker for a `spec` without a url. It must be started first. */
  embedded?: EmbeddedBroker;
  now?: () => Moment;
}

const TICK_MS = 250;
const STALL_MS = 5000;
/** No broker offers QoS 0 again, so what cannot be kept waits here, up to this many values. */
const MOST_UNKEPT = 1_000_000;
/** A group of compressed messages may unpack to any size, so it is kept in parts of this many values. */
const MOST_IN_A_GROUP = 100_000;

/** Joins the host application to a broker, a timer and the monitor. */
export class SparkplugSource implements Source {
  readonly name: string;
  readonly status$: Observable<LinkStatus>;
  readonly remarksFor = remarksByAxis(() => this.remarks());
  readonly #status = new BehaviorSubject<LinkStatus>({ state: "connecting", detail: "Starting." });
  readonly #options: SparkplugSourceOptions;
  readonly #now: () => Moment;
  #host: Host;
  #link: MqttSource | undefined;
  #ticks: NodeJS.Timeout | undefined;
  #publish: Publish | undefined;
  #receive: Receiver = () => {};
  #tried: () => void = () => {};
  #unkept: Delivery[] = [];
  #unkeptSize = 0;
  #keepingFault: string | undefined;
  #stateRefusal: string | undefined;
  #stopped = false;

  constructor(options: SparkplugSourceOptions) {
    const { name, spec, axes, clientId, embedded } = options;
    this.name = name;
    this.status$ = this.#status.asObservable();
    this.#options = options;
    this.#now = options.now ?? (() => ({ steadyMs: performance.now(), wallMs: Date.now() }));
    this.#host = newHost({ ...spec, hostId: spec.hostId ?? clientId }, axes);
    if (spec.url === undefined) {
      const tried = new Promise<void>((resolve) => {
        this.#tried = resolve;
      });
      embedded?.admitFirst(spec.clientId ?? clientId, tried);
    }
  }

  async start(receive: Receiver): Promise<void> {
    const { name, spec, clientId, embedded } = this.#options;
    const broker =
      spec.url === undefined
        ? ({ url: await embedded!.url(), protocolVersion: "3.1.1", ...OWN_LOGIN } as const)
        : { url: spec.url };
    if (this.#stopped) return;
    this.#receive = receive;
    const conversation = this.#conversation();
    this.#link = new MqttSource({ name, spec: { ...spec, ...broker, type: "mqtt" }, axes: [], clientId, conversation });
    this.#link.status$.subscribe((status) => this.#status.next(status));
    this.#ticks = this.#startTicking();
    await this.#link.start(receive);
    this.#tried();
  }

  async stop(): Promise<void> {
    this.#stopped = true;
    clearInterval(this.#ticks);
    this.#tried();
    await this.#link?.stop();
    this.#status.complete();
  }

  /** On the same connection, since a new one would have to wait for every node's next birth. */
  reconfigure(axes: AxisSpec[]): void {
    this.#step({ type: "reconfigured", axes });
    this.#link?.followConversation();
  }

  edgeNodes(): [string, EdgeNode][] {
    return Object.entries(this.#host.nodes).map(([path, { node }]) => [path, node]);
  }

  get traffic(): Traffic | undefined {
    return this.#link?.traffic;
  }

  remarks(): Remark[] {
    const remarks = remarksOf(this.#host, this.#now().steadyMs);
    if (this.#stateRefusal) {
      const message = `The broker refused this host's STATE (${this.#stateRefusal}). Let it publish there, or set publishState: false.`;
      remarks.push({ message });
    }
    if (this.#keepingFault)
      remarks.push({ message: `Messages cannot be kept, and wait in memory: ${this.#keepingFault}` });
    return remarks;
  }

  /** After the process was held up, timers fire before the socket is read, and a proof would pass over what waits there. */
  #startTicking(): NodeJS.Timeout {
    let tickedMs = performance.now();
    let resumeMs = tickedMs;
    return setInterval(() => {
      const nowMs = performance.now();
      if (nowMs - tickedMs > STALL_MS) resumeMs = nowMs + STALL_MS;
      tickedMs = nowMs;
      if (nowMs >= resumeMs) this.#step({ type: "tick" });
    }, TICK_MS);
  }

  #conversation(): Conversation {
    return {
      topics: () => subscriptionsOf(this.#host),
      will: () => {
        this.#step({ type: "dialling" });
        return stateOf(this.#host, false);
      },
      opened: (publish) => {
        this.#publish = publish;
        this.#stateRefusal = undefined;
        this.#step({ type: "subscribed" });
      },
      hear: (topic, payload) => this.#step({ type: "message", topic, payload }),
      heardGroup: () => {
        if (this.#keepingFault === undefined) this.#keep();
      },
      closed: () => this.#step({ type: "disconnected" }),
    };
  }

  #step(event: HostEvent): void {
    const { host, deliveries, publications } = stepHost(this.#host, event, this.#now());
    this.#host = host;
    for (const publication of publications) {
      this.#publish?.(publication, (reason) => {
        this.#stateRefusal = reason;
      });
    }
    for (const delivery of deliveries) {
      this.#unkept.push(delivery);
      this.#unkeptSize += sizeOf(delivery);
    }
    const isFull = this.#keepingFault === undefined && this.#unkeptSize > MOST_IN_A_GROUP;
    if (isFull || event.type !== "message") this.#keep();
  }

  #keep(): void {
    if (this.#unkept.length === 0) return;
    try {
      this.#receive(this.#unkept);
      this.#unkept = [];
      this.#unkeptSize = 0;
      this.#keepingFault = undefined;
    } catch (error) {
      this.#keepingFault = excerpt(reasonOf(error), 200);
      if (this.#unkeptSize > MOST_UNKEPT) this.#giveUp();
    }
  }

  /** The twin will not learn what changed meanwhile, so it is as if the connection had been lost. */
  #giveUp(): void {
    const { isOnline } = this.#host;
    this.#host = stepHost(this.#host, { type: "disconnected" }, this.#now()).host;
    if (isOnline) this.#host = stepHost(this.#host, { type: "subscribed" }, this.#now()).host;
    this.#unkept = Object.values(this.#host.nodes).flatMap(({ feeds }) =>
      feeds.map(({ axis }) => ({ axis: axis.id, changes: { series: [], ends: true } })),
    );
    this.#unkeptSize = 0;
  }
}

/** In values. A delivery's own objects take the room of about 30. */
function sizeOf(delivery: Delivery): number {
  return ("changes" in delivery ? delivery.changes.series : []).reduce((sum, { values }) => sum + values.length, 30);
}
