import { once } from "node:events";
import { type AddressInfo, createServer, type Server, type Socket } from "node:net";
import { createServer as createTlsServer } from "node:tls";
import { type AxisSpec, InputError, reasonOf } from "@raceway/config";
import { Aedes, type Client, type PublishPacket } from "aedes";
import { BehaviorSubject, type Observable, Subscription } from "rxjs";
import { isEavesdropper } from "../browse/eavesdropper.ts";
import { excerpt, quoted } from "../excerpt.ts";
import type { LinkStatus, Receiver, Remark, Source, Traffic } from "../source.ts";
import { BoundedConnection, SlowReaderError } from "./bounded-connection.ts";
import { BrokerDoor, type BrokerLogin, OWN_LOGIN } from "./broker-door.ts";
import { MessageGroup } from "./message-group.ts";
import { isStandIn } from "./packet-gate.ts";
import { Remarks } from "./remarks.ts";
import { FLUSH_EVERY_MS, type Step, Topics } from "./topics.ts";

export interface BrokerAccess {
  /** Left out: anyone may connect. */
  login?: BrokerLogin;
  /** mqtts, on a port of its own. `pair$` gives the PEM texts at once, and again when they are renewed. */
  tls?: { port: number; pair$: Observable<{ cert: string; key: string }>; plainOnLoopback: boolean };
  /** What others write in a URL to reach the address that it listens on. */
  urlHost: string;
  warn(message: string): void;
}

export interface EmbeddedBrokerOptions {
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

type Answer = (refusal: Error | null) => void;

interface Unanswered {
  packet: PublishPacket;
  answer: Answer;
}

const MAX_CONNECTIONS = 1000;
const MAX_RETAINED_TOPICS = 1000;
const MAX_RETAINED_BYTES = 64 * 1024;
const SWEEP_MS = 5 * 60_000;
const HANDSHAKE_MS = 30_000;
const LOOPBACK = "127.0.0.1";

/** An MQTT 3.1.1 broker inside the monitor, for plants that have none. */
export class EmbeddedBroker implements Source {
  /** For the monitor's own clients. */
  static readonly ownLogin = OWN_LOGIN;
  readonly name = "embedded";
  readonly status$: Observable<LinkStatus>;
  readonly #status = new BehaviorSubject<LinkStatus>({ state: "connecting", detail: "Starting." });
  readonly #host: string;
  readonly #access: BrokerAccess | undefined;
  readonly #door: BrokerDoor | undefined;
  #outputTopics: string | undefined;
  readonly #folder: string | undefined;
  #topics: Topics;
  readonly #remarks = new Remarks(() => this.#report());
  readonly #sockets = new Set<Socket>();
  readonly #addresses = new WeakMap<object, string>();
  readonly #servers: Server[] = [];
  readonly #subscription = new Subscription();
  readonly #retained = new Set<string>();
  readonly #hosts = new Map<string, Promise<void>>();
  readonly #group = new MessageGroup<Unanswered>((steps, waiting) => this.#keep(steps, waiting));
  #receive: Receiver = () => {};
  #port: number;
  #starting: Promise<void> | undefined;
  #aedes: Aedes | undefined;
  #sweeper: NodeJS.Timeout | undefined;
  #flusher: NodeJS.Timeout | undefined;
  #keepingFault: string | undefined;
  #stopped = false;

  constructor({ access, host, port, axes, folder, outputPrefix }: EmbeddedBrokerOptions) {
    this.#host = host;
    this.#access = access;
    this.#door = access?.login && new BrokerDoor(access.login, (text) => this.#remarks.add(text));
    this.#outputTopics = outputPrefix && `${outputPrefix}/`;
    this.#port = port;
    this.#folder = folder;
    this.#topics = new Topics(axes, { folder });
    this.status$ = this.#status.asObservable();
  }

  get port(): number {
    return this.#port;
  }

  /** Where PLCs connect, the encrypted address first. */
  get publicUrls(): string[] {
    const { tls, urlHost = inUrl(this.#host) } = this.#access ?? {};
    const plain = `mqtt://${tls?.plainOnLoopback ? LOOPBACK : urlHost}:${this.#port}`;
    return tls ? [`mqtts://${urlHost}:${tls.port}`, plain] : [plain];
  }

  /** Where the monitor's own clients connect. Resolves once the broker, which has been started, listens. */
  async url(): Promise<string> {
    await this.#starting;
    const isEveryAddress = /^[0.:]*$/.test(this.#plainHost);
    return `mqtt://${isEveryAddress ? LOOPBACK : inUrl(this.#plainHost)}:${this.#port}`;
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
    this.#group.close();
    await Promise.allSettled([this.#starting]);
    clearInterval(this.#sweeper);
    clearInterval(this.#flusher);
    await this.#close();
    this.#status.complete();
  }

  async #close(): Promise<void> {
    this.#subscription.unsubscribe();
    const closed = this.#servers.splice(0).map((server) => new Promise((resolve) => server.close(resolve)));
    await new Promise<void>((resolve) => (this.#aedes ? this.#aedes.close(resolve) : resolve()));
    // aedes knows only those that have sent CONNECT.
    for (const socket of this.#sockets) socket.destroy();
    await Promise.all(closed);
  }

  async #listen(receive: Receiver): Promise<void> {
    // Whether a publisher has queued what it could not send is not known here.
    this.#topics.resume("unsure");
    this.#receive = receive;
    const aedes = await this.#createAedes();
    this.#aedes = aedes;
    const serve = (socket: Socket): void => {
      const connection = new BoundedConnection(socket, 4);
      this.#addresses.set(connection, socket.remoteAddress ?? "");
      aedes.handle(connection);
    };
    const { login, tls } = this.#access ?? {};
    this.#subscription.add(login?.changed$.subscribe(() => this.#door?.dropRevoked()));
    const advice = "--mqtt-port, or name your own broker under sources";
    this.#port = await this.#open(createServer(serve), this.#plainHost, this.#port, advice);
    if (tls) {
      const server = createTlsServer({ handshakeTimeout: HANDSHAKE_MS }, serve);
      server.on("tlsClientError", (_error, socket) => {
        socket.destroy();
        this.#remarks.add("A TLS handshake failed: the client may speak plain MQTT, or distrust the certificate.");
      });
      this.#subscription.add(tls.pair$.subscribe((pair) => server.setSecureContext(pair)));
      await this.#open(server, this.#host, tls.port, "web.tls.mqttPort");
    }
    if (login && !tls?.plainOnLoopback) {
      this.#access?.warn(
        `Port ${this.#port} takes plain MQTT, so passwords and tokens cross the network in clear. ${tls ? "Remove web.tls.keepPlainMqtt once every PLC uses mqtts" : "Set web.tls.mqttPort"}.`,
      );
    }
    this.#sweeper = setInterval(() => this.#remarks.sweep(), SWEEP_MS).unref();
    this.#flusher = setInterval(() => this.#topics.flush(receive), FLUSH_EVERY_MS);
    this.#report();
  }

  /** Gives the port that it listens on. `setting` is what chooses that. */
  async #open(server: Server, host: string, port: number, setting: string): Promise<number> {
    server.maxConnections = MAX_CONNECTIONS;
    server.on("drop", () => this.#remarks.add(`A client was turned away: ${MAX_CONNECTIONS} are connected.`));
    server.on("connection", (socket) => {
      this.#sockets.add(socket);
      socket.on("close", () => this.#sockets.delete(socket));
    });
    try {
      await once(server.listen(port, host), "listening");
    } catch (error) {
      await this.#close();
      const inUse = (error as NodeJS.ErrnoException).code === "EADDRINUSE";
      throw new InputError(
        `The embedded MQTT broker cannot listen on ${inUrl(host)}:${port}: ${inUse ? "the port is in use" : reasonOf(error)}. Choose another with ${setting}.`,
      );
    }
    server.on("error", (error) => this.#remarks.add(`A connection failed: ${error.message}.`));
    this.#servers.push(server);
    return (server.address() as AddressInfo).port;
  }

  async #createAedes(): Promise<Aedes> {
    const aedes = await Aedes.createBroker({
      // aedes would queue without limit for a subscriber that is away, so no session outlives its connection.
      preConnect: (_client, packet, done) => {
        packet.clean = true;
        // `raceway browse` falls back by itself, and whoever runs it would take the remark for their PLC's fault.
        if (packet.protocolVersion === 5 && !isEavesdropper(packet.clientId ?? "")) {
          this.#remarks.add("An MQTT 5 client was refused: set it to MQTT 3.1.1.");
        }
        if (this.#hosts.size === 0 || this.#hosts.has(packet.clientId)) done(null, true);
        else void Promise.all(this.#hosts.values()).then(() => done(null, true));
      },
      authenticate: (client, username, password, done) => {
        if (!this.#door) return done(null, true);
        const address = this.#addresses.get(client.conn) ?? "";
        void this.#door.admit(client, username, password, address).then((refusal) => done(refusal, !refusal));
      },
      // aedes acknowledges before it delivers. This is the one hook that runs earlier.
      authorizePublish: (client, packet, done) => this.#admit(client, packet, done),
      authorizeForward: (_client, packet) => (isStandIn(packet.payload as Buffer) ? null : packet),
    });
    holdOnlyIds(aedes);
    aedes.on("clientError", (_client, error) => {
      if (error instanceof SlowReaderError) this.#remarks.add("A subscriber that had stopped reading was dropped.");
    });
    aedes.addListener("error", (error) => this.#remarks.add(`The broker failed: ${excerpt(reasonOf(error))}.`));
    return aedes;
  }

  /** An error closes the publisher's connection with no acknowledgement, which is all that 3.1.1 offers. */
  #admit(client: Client | null, packet: PublishPacket, answer: Answer): void {
    const refusal = this.#refusalOf(client, packet);
    const steps = refusal ? [] : this.#decode(packet);
    if (steps.length > 0) {
      this.#group.add(steps, { packet, answer }, packet.payload.length);
      return;
    }
    // Acknowledgements keep the order of their messages.
    this.#group.close();
    this.#answer({ packet, answer }, refusal);
  }

  #refusalOf(client: Client | null, { topic }: PublishPacket): Error | undefined {
    if (this.#stopped) return new Error("the broker is stopping");
    if (topic.startsWith("$SYS/")) return new Error("$SYS topics are reserved");
    return this.#door?.refusalToPublish(client, this.#isOutput(topic));
  }

  #decode({ cmd, topic, payload, qos, retain }: PublishPacket): Step[] {
    // A will has no `cmd`. It was written when its client connected, and is no sample.
    if (cmd !== "publish") return [];
    // An empty retained message only clears the topic.
    if (retain && payload.length === 0) return [];
    if (this.#hosts.size > 0 && topic.startsWith("spBv1.0/")) return [];
    if (this.#isOutput(topic)) return [];
    const steps = this.#topics.decode({ topic, payload: payload as Buffer, qos });
    if (!steps) this.#remarks.add(`No axis reads the topic ${quoted(topic, 100)}, on which messages arrive.`);
    return steps ?? [];
  }

  #keep(steps: Step[], waiting: Unanswered[]): void {
    const faultBefore = this.#keepingFault;
    try {
      this.#topics.keep(steps, this.#receive);
      this.#keepingFault = undefined;
    } catch (error) {
      this.#keepingFault = excerpt(reasonOf(error), 200);
    }
    if (this.#keepingFault !== faultBefore) this.#report();
    const refusal = this.#keepingFault === undefined ? undefined : new Error(this.#keepingFault);
    for (const message of waiting) this.#answer(message, refusal);
  }

  #answer({ packet, answer }: Unanswered, refusal: Error | undefined): void {
    if (!refusal && packet.retain) packet.retain = this.#mayRetain(packet);
    answer(refusal ?? null);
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

  #isOutput(topic: string): boolean {
    return !!this.#outputTopics && topic.startsWith(this.#outputTopics);
  }

  get #plainHost(): string {
    return this.#access?.tls?.plainOnLoopback ? LOOPBACK : this.#host;
  }

  #report(): void {
    const fault = this.#keepingFault;
    const trouble = fault === undefined ? [] : [`Messages cannot be kept, and are not acknowledged: ${fault}.`];
    const detail = [`Listening on ${this.publicUrls.join(" and ")}.`, ...trouble, ...this.#remarks.all].join(" ");
    this.#status.next({ state: fault === undefined ? "up" : "down", detail });
  }
}

/** Until a QoS 2 message is released, aedes would hold it whole, up to 1,000 for a client. It needs only the id. */
function holdOnlyIds(aedes: Aedes): void {
  type Hold = (client: Client, packet: Partial<PublishPacket>) => Promise<void>;
  const { persistence } = aedes as unknown as { persistence: { incomingStorePacket: Hold } };
  const hold = persistence.incomingStorePacket.bind(persistence);
  persistence.incomingStorePacket = (client, { messageId }) => hold(client, { messageId });
}

function inUrl(host: string): string {
  return host.includes(":") ? `[${host}]` : host;
}
