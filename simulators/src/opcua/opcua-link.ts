import { pause } from "../clock.ts";
import {
  type Channel,
  type Link,
  type LinkOptions,
  type Mishap,
  type Outage,
  type Scan,
  timesOf,
} from "../plc/link.ts";
import { Relay } from "./relay.ts";
import { type RunningServer, startServer } from "./server.ts";
import { type BlockStamp, type NodeTag, Variable } from "./variable.ts";

export interface OpcUaChannel extends Channel {
  tags: NodeTag[];
  /** In seconds. No client is granted faster sampling. */
  samplePeriod: number;
  /** Serves each scan as arrays, stamped with the time of this one of its samples. Left out: scalars. */
  arrays?: BlockStamp;
}

export interface OpcUaOptions extends LinkOptions {
  /** Default 127.0.0.1. */
  host?: "127.0.0.1" | "::1";
  /** 0 takes a free one. */
  port: number;
}

const POLL_MS = 10;
const LAST_FETCH_MS = 3000;

/** An OPC UA server on loopback. */
export class OpcUaLink implements Link {
  readonly channels: OpcUaChannel[];
  readonly #options: OpcUaOptions;
  readonly #variables: Variable[][];
  readonly #relay: Relay;
  /** The time of each channel's latest sample. */
  readonly #scannedMs = new Map<number, number>();
  #starting: Promise<RunningServer> | undefined;
  #server: RunningServer | undefined;
  #outage: Outage | undefined;
  #restarts = 0;

  /** Resolves as soon as it has its port. The server takes a second or two more, and starts when it is first needed. */
  static async open(channels: OpcUaChannel[], options: OpcUaOptions): Promise<OpcUaLink> {
    const link = new OpcUaLink(channels, options);
    await link.#relay.open();
    return link;
  }

  private constructor(channels: OpcUaChannel[], options: OpcUaOptions) {
    this.channels = channels;
    this.#options = options;
    this.#variables = channels.map(({ tags, arrays }) => tags.map((tag) => new Variable(tag, arrays)));
    this.#relay = new Relay(
      options.host === "::1" ? "::1" : "127.0.0.1",
      options.port,
      async () => (await this.#start()).port,
    );
  }

  get address(): string {
    const { host, port } = this.#relay;
    return `opc.tcp://${host === "::1" ? `[${host}]` : host}:${port}`;
  }

  async ready(): Promise<void> {
    await this.#start();
  }

  async subscribed(): Promise<void> {
    await this.ready();
    await this.#until(() => this.#variables.every((channel) => channel.some(({ items }) => items.length > 0)));
  }

  async send(index: number, scan: Scan, mishap?: Mishap): Promise<void> {
    if (this.#options.fast && !this.#outage) await this.#until(() => this.#unfetched(this.#variables[index]) === 0);
    // A client that takes up its old subscription after an outage is told of an overflow.
    for (const variable of this.#variables[index] ?? [])
      variable.take(scan, this.#server?.ua, this.#outage ? "lost" : mishap);
    this.#scannedMs.set(index, (timesOf(scan).at(-1) ?? 0) / 1000);
  }

  async interrupt(outage: Outage): Promise<void> {
    this.#outage = outage;
    if (outage === "frozen") return this.#relay.freeze();
    await this.#relay.close();
    if (outage !== "restart") return;
    await this.#stop();
    this.#restarts++;
    await this.#start();
  }

  async resume(): Promise<void> {
    this.#outage = undefined;
    await this.#relay.open();
  }

  async close(): Promise<{ unacknowledged: number }> {
    const { clock } = this.#options;
    const deadline = clock.now() + LAST_FETCH_MS;
    while (!this.#outage && this.#unfetched() > 0 && clock.now() < deadline) await pause(clock, POLL_MS);
    const unacknowledged = this.#unfetched();
    // The last answer is still on its way through the relay.
    if (this.#server) await pause(clock, 10 * POLL_MS);
    await this.#relay.close();
    await this.#stop();
    return { unacknowledged };
  }

  #unfetched(variables = this.#variables.flat()): number {
    return variables.flatMap(({ items }) => items).reduce((sum, { queue }) => sum + queue.length, 0);
  }

  async #until(isSo: () => boolean): Promise<void> {
    const { clock, signal } = this.#options;
    while (!isSo() && !signal?.aborted) await pause(clock, POLL_MS, signal);
  }

  #start(): Promise<RunningServer> {
    const { clock, idleTimeMs = clock.now } = this.#options;
    this.#starting ??= startServer({
      url: this.address,
      restarts: this.#restarts,
      variables: this.channels.flatMap(({ samplePeriod }, index) =>
        (this.#variables[index] ?? []).map((variable) => ({ variable, samplePeriod })),
      ),
      nowMs: () => (this.#scannedMs.size > 0 ? Math.min(...this.#scannedMs.values()) : idleTimeMs()),
    }).then((server) => {
      this.#server = server;
      return server;
    });
    return this.#starting;
  }

  async #stop(): Promise<void> {
    const server = await this.#starting;
    this.#starting = undefined;
    this.#server = undefined;
    await server?.stop();
  }
}
