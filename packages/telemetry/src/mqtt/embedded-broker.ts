import { once } from "node:events";
import { type AddressInfo, createServer, type Server } from "node:net";
import { type AxisSpec, InputError } from "@raceway/config";
import { Aedes, type PublishPacket } from "aedes";
import { BehaviorSubject, type Observable } from "rxjs";
import { excerpt, messageOf, quoted } from "../excerpt.ts";
import type { LinkStatus, Receiver, Remark, Source } from "../source.ts";
import { BoundedConnection, SlowReaderError } from "./bounded-connection.ts";
import { isStandIn } from "./packet-gate.ts";
import { Remarks } from "./remarks.ts";
import { FLUSH_EVERY_MS, Topics } from "./topics.ts";

export interface BrokerAccess {
  mayConnect(username: string | undefined, password: string | undefined, address: string): Promise<boolean>;
}

export interface EmbeddedBrokerOptions {
  /** Left out: anyone may connect. */
  access?: BrokerAccess;
  host: string;
  /** 0 takes any free port. */
  port: number;
  axes: AxisSpec[];
  /** Where it keeps what it needs again after a restart. */
  folder?: string;
  /** The monitor's own output goes under this topic, and no axis is meant to read it. */
  outputPrefix?: string;
}

const MAX_CONNECTIONS = 1000;
const MAX_RETAINED_TOPICS = 1000;
const MAX_RETAINED_BYTES = 64 * 1024;
const SWEEP_MS = 5 * 60_000;

/** An MQTT 3.1.1 broker inside the monitor, for plants that have none. */
export class EmbeddedBroker implements Source {
  readonly name = "embedded";
  readonly status$: Observable<LinkStatus>;
  readonly #status = new BehaviorSubject<LinkStatus>({ state: "connecting", detail: "Starting." });
  readonly #host: string;
  #outputTopics: string | undefined;
  readonly #folder: string | undefined;
  #topics: Topics;
  readonly #remarks = new Remarks(() => this.#report());
  readonly #connections = new Set<BoundedConnection>();
  readonly #retained = new Set<string>();
  readonly #hosts = new Map<string, Promise<void>>();
  #port: number;
  #starting: Promise<void> | undefined;
  #aedes: Aedes | undefined;
  #server: Server | undefined;
  #sweeper: NodeJS.Timeout | undefined;
  #flusher: NodeJS.Timeout | undefined;
  #keepingFault: string | undefined;
  #stopped = false;

  constructor({ host, port, axes, folder, outputPrefix }: EmbeddedBrokerOptions) {
    this.#host = host;
    this.#outputTopics = outputPrefix && `${outputPrefix}/`;
    this.#port = port;
    this.#folder = folder;
    this.#topics = new Topics(axes, { folder });
    this.status$ = this.#status.asObservable();
  }

  get port(): number {
    return this.#port;
  }

  /** Resolves once the broker, which has been started, listens. */
  async url(): Promise<string> {
    await this.#starting;
    return `mqtt://${this.#address}`;
  }

  /** Other clients wait until this Sparkplug host has subscribed, since a birth that it missed would not come again. */
  admitFirst(clientId: string, subscribed: Promise<void>): void {
    this.#hosts.set(clientId, subscribed);
  }

  /** Reads for other axes from now on. Its clients stay connected. */
  reconfigure({ axes, outputPrefix }: Pick<EmbeddedBrokerOptions, "axes" | "outputPrefix">): void {
    this.#outputTopics = outputPrefix && `${outputPrefix}/`;
    this.#topics = new Topics(axes, { folder: this.#folder, before: this.#topics });
  }

  start(receive: Receiver): Promise<void> {
    this.#starting = this.#stopped ? Promise.resolve() : this.#listen(receive);
    return this.#starting;
  }

  remarks(): Remark[] {
    return this.#topics.remarks();
  }

  async stop(): Promise<void> {
    this.#stopped = true;
    await Promise.allSettled([this.#starting]);
    clearInterval(this.#sweeper);
    clearInterval(this.#flusher);
    const closed = new Promise((resolve) => (this.#server ? this.#server.close(resolve) : resolve(undefined)));
    await new Promise<void>((resolve) => (this.#aedes ? this.#aedes.close(resolve) : resolve()));
    // aedes knows only those that have sent CONNECT.
    for (const connection of this.#connections) connection.destroy();
    await closed;
    this.#status.complete();
  }

  async #listen(receive: Receiver): Promise<void> {
    // Whether a publisher has queued what it could not send is not known here.
    this.#topics.resume("unsure");
    const aedes = await this.#createAedes(receive);
    const server = createServer((socket) => {
      const connection = new BoundedConnection(socket, 4);
      this.#connections.add(connection);
      connection.on("close", () => this.#connections.delete(connection));
      aedes.handle(connection);
    });
    server.maxConnections = MAX_CONNECTIONS;
    server.on("drop", () => this.#remarks.add(`A client was turned away: ${MAX_CONNECTIONS} are connected.`));
    try {
      await once(server.listen(this.#port, this.#host), "listening");
    } catch (error) {
      aedes.close();
      const inUse = (error as NodeJS.ErrnoException).code === "EADDRINUSE";
      throw new InputError(
        `The embedded MQTT broker cannot listen on ${this.#address}: ${inUse ? "the port is in use" : messageOf(error)}. ` +
          "Choose another with --mqtt-port, or name your own broker under sources.",
      );
    }
    server.on("error", (error) => this.#remarks.add(`A connection failed: ${error.message}.`));
    this.#aedes = aedes;
    this.#server = server;
    this.#port = (server.address() as AddressInfo).port;
    this.#sweeper = setInterval(() => this.#remarks.sweep(), SWEEP_MS).unref();
    this.#flusher = setInterval(() => this.#topics.flush(receive), FLUSH_EVERY_MS);
    this.#report();
  }

  async #createAedes(receive: Receiver): Promise<Aedes> {
    const aedes = await Aedes.createBroker({
      // aedes would queue without limit for a subscriber that is away, so no session outlives its connection.
      preConnect: (_client, packet, done) => {
        packet.clean = true;
        if (packet.protocolVersion === 5) this.#remarks.add("An MQTT 5 client was refused: set it to MQTT 3.1.1.");
        if (this.#hosts.size === 0 || this.#hosts.has(packet.clientId)) done(null, true);
        else void Promise.all(this.#hosts.values()).then(() => done(null, true));
      },
      // aedes acknowledges before it delivers. This is the one hook that runs earlier.
      authorizePublish: (_client, packet, done) => done(this.#admit(packet, receive)),
      authorizeForward: (_client, packet) => (isStandIn(packet.payload as Buffer) ? null : packet),
    });
    aedes.on("clientError", (_client, error) => {
      if (error instanceof SlowReaderError) this.#remarks.add("A subscriber that had stopped reading was dropped.");
    });
    aedes.addListener("error", (error) => this.#remarks.add(`The broker failed: ${excerpt(messageOf(error))}.`));
    return aedes;
  }

  /** An error closes the publisher's connection with no acknowledgement, which is all that 3.1.1 offers. */
  #admit(packet: PublishPacket, receive: Receiver): Error | null {
    if (this.#stopped) return new Error("the broker is stopping");
    if (packet.topic.startsWith("$SYS/")) return new Error("$SYS topics are reserved");
    // A will has no `cmd`. It was written when its client connected, and is no sample.
    if (packet.cmd === "publish") {
      const fault = this.#keep(packet, receive);
      if (fault) return fault;
    }
    if (packet.retain) packet.retain = this.#mayRetain(packet);
    return null;
  }

  #keep({ topic, payload, qos, retain }: PublishPacket, receive: Receiver): Error | undefined {
    // An empty retained message only clears the topic.
    if (retain && payload.length === 0) return undefined;
    if (this.#hosts.size > 0 && topic.startsWith("spBv1.0/")) return undefined;
    if (this.#outputTopics && topic.startsWith(this.#outputTopics)) return undefined;
    const steps = this.#topics.decode({ topic, payload: payload as Buffer, qos });
    if (!steps) this.#remarks.add(`No axis reads the topic ${quoted(topic, 100)}, on which messages arrive.`);
    if (!steps?.length) return undefined;
    const faultBefore = this.#keepingFault;
    try {
      this.#topics.keep(steps, receive);
      this.#keepingFault = undefined;
    } catch (error) {
      this.#keepingFault = excerpt(messageOf(error), 200);
    }
    if (this.#keepingFault !== faultBefore) this.#report();
    return this.#keepingFault === undefined ? undefined : new Error(this.#keepingFault);
  }

  #mayRetain(packet: PublishPacket): boolean {
    const { topic } = packet;
    const payload = packet.payload as Buffer;
    if (payload.length === 0) {
      this.#retained.delete(topic);
      return true;
    }
    const hasRoom = this.#retained.has(topic) || this.#retained.size < MAX_RETAINED_TOPICS;
    if (!hasRoom || payload.length > MAX_RETAINED_BYTES || isStandIn(payload)) {
      this.#remarks.add(`A message was not retained: the limits are ${MAX_RETAINED_TOPICS} topics and 64 KiB each.`);
      return false;
    }
    this.#retained.add(topic);
    // A copy, or the store would keep alive the whole chunk that the payload was read in.
    packet.payload = Buffer.from(payload);
    return true;
  }

  get #address(): string {
    return `${this.#host.includes(":") ? `[${this.#host}]` : this.#host}:${this.#port}`;
  }

  #report(): void {
    const fault = this.#keepingFault;
    const trouble = fault === undefined ? [] : [`Messages cannot be kept, and are not acknowledged: ${fault}.`];
    const detail = [`Listening on mqtt://${this.#address}.`, ...trouble, ...this.#remarks.all].join(" ");
    this.#status.next({ state: fault === undefined ? "up" : "down", detail });
  }
}
