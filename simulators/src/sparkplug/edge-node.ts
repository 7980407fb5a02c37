import type { MqttClient } from "mqtt";
import { pause } from "../clock.ts";
import { addressOf, type Broker, openConnection, RECONNECT_MS } from "../mqtt/connection.ts";
import { type Link, type LinkOptions, type Mishap, type Outage, type Scan, timesOf } from "../plc/link.ts";
import { Device, type SparkplugChannel, type TagMetric } from "./device.ts";
import { asksForRebirth, encodePayload, type Metric, REBIRTH } from "./payload.ts";

export interface EdgeNodeOptions extends LinkOptions {
  group: string;
  node: string;
  /** How many metrics it stores while it has no broker, to forward them as history. Default 500,000. */
  storeLimit?: number;
}

interface Data {
  device: Device;
  metrics: TagMetric[];
}

const KEEP_ALIVE_SECONDS = 10;
const GOODBYE_MS = 2000;

/** A Sparkplug B edge node, with a device for each axis. */
export class EdgeNode implements Link {
  readonly channels: SparkplugChannel[];
  readonly address: string;
  readonly #broker: Broker;
  readonly #options: EdgeNodeOptions;
  readonly #devices: Device[];
  #client: MqttClient | undefined;
  /** Stops the tries at getting a connection back. */
  #redial = new AbortController();
  #outage: Outage | undefined;
  #isBorn = false;
  #bdSeq = 0;
  #seq = 0;
  #aliases = new Map<object, number>();
  #restarts = 0;
  /** By the PLC's clock, which is that of its scans. */
  #nowMs: number;
  /** The first scans wait until every device has values to be born with. */
  #early: [Device, Scan, Mishap | undefined][] | undefined = [];
  #stored: Data[] = [];
  #storedMetrics = 0;

  static async open(broker: Broker, channels: SparkplugChannel[], options: EdgeNodeOptions): Promise<EdgeNode> {
    const node = new EdgeNode(broker, channels, options);
    await node.#connect(options.signal);
    return node;
  }

  private constructor(broker: Broker, channels: SparkplugChannel[], options: EdgeNodeOptions) {
    this.channels = channels;
    this.address = addressOf(broker);
    this.#broker = broker;
    this.#options = options;
    this.#devices = channels.map((channel) => new Device(channel));
    this.#nowMs = options.clock.now();
  }

  async send(index: number, scan: Scan, mishap?: Mishap): Promise<void> {
    const device = this.#devices[index];
    if (!device) return;
    if (this.#early) {
      if (device.birth.length === 0) device.prime(scan);
      const early = [...this.#early, [device, scan, mishap] satisfies [Device, Scan, Mishap | undefined]];
      this.#early = this.#devices.every(({ birth }) => birth.length > 0) ? undefined : early;
      if (this.#early) return;
      this.#nowMs = Math.min(...this.#devices.flatMap(({ birth }) => birth.map(({ timeMs }) => timeMs)));
      for (const waiting of early) this.#report(...waiting);
    } else this.#report(device, scan, mishap);
    await this.#drained();
  }

  async interrupt(outage: Outage): Promise<void> {
    this.#outage = outage;
    this.#redial.abort();
    if (outage === "frozen") return void this.#client?.stream.cork();
    await this.#drop();
    if (outage !== "restart") return;
    this.#restarts++;
    this.#stored = [];
    this.#storedMetrics = 0;
  }

  async resume(): Promise<void> {
    this.#outage = undefined;
    if (this.#client) return void this.#client.stream.uncork();
    await this.#connect(this.#options.signal).catch(() => void this.#reconnect());
  }

  async close(): Promise<{ unacknowledged: number }> {
    this.#redial.abort();
    const client = this.#client;
    this.#client = undefined;
    let unacknowledged = this.#stored.length;
    if (client) {
      client.stream.uncork();
      // Data is never acknowledged. The death is, and it comes after all of it.
      const timeout = new AbortController();
      const goodbye = client
        .publishAsync(this.#topic("NDEATH"), this.#death(), { qos: 1 })
        .then(() => client.endAsync());
      const hasLeft = await Promise.race([
        goodbye.then(() => true).catch(() => false),
        pause(this.#options.clock, GOODBYE_MS, timeout.signal),
      ]);
      timeout.abort();
      client.stream.destroy();
      client.end(true);
      if (!hasLeft) unacknowledged++;
    }
    return { unacknowledged };
  }

  #report(device: Device, scan: Scan, mishap: Mishap | undefined): void {
    const isUp = this.#client !== undefined && !this.#outage;
    if (isUp && !this.#isBorn) this.#announce();
    const metrics = device.changes(scan);
    this.#nowMs = Math.round((timesOf(scan).at(-1) ?? 0) / 1000);
    if (metrics.length === 0) return;
    if (isUp) this.#publishData({ device, metrics }, false, mishap);
    // A PLC that hangs or starts up records nothing.
    else if (this.#outage === "frozen") device.reportAll();
    else if (this.#outage !== "restart") this.#store({ device, metrics });
  }

  /** When it is full, the newest is dropped, so that what it has stays in one piece. */
  #store(data: Data): void {
    this.#storedMetrics += data.metrics.length;
    if (this.#storedMetrics <= (this.#options.storeLimit ?? 500_000)) this.#stored.push(data);
  }

  #announce(): void {
    const tags = this.channels.flatMap((channel) => channel.tags);
    // After a restart the same aliases mean other metrics.
    this.#aliases = new Map(tags.map((tag, at) => [tag, 1 + ((at + this.#restarts) % tags.length)]));
    const metricsOf = (name: string | undefined): Metric[] =>
      this.#devices
        .flatMap(({ channel, birth }) => (channel.device === name ? birth : []))
        .map(({ tag, ...metric }) => ({ ...metric, name: tag.name, unit: tag.unit, alias: this.#aliases.get(tag) }));
    const timeMs = this.#nowMs;
    this.#seq = 0;
    this.#isBorn = true;
    this.#publish(this.#topic("NBIRTH"), [
      { name: "bdSeq", type: "Int64", timeMs, value: this.#bdSeq },
      { name: REBIRTH, type: "Boolean", timeMs, value: 0 },
      ...metricsOf(undefined),
    ]);
    for (const name of new Set(this.channels.flatMap(({ device }) => device ?? []))) {
      this.#publish(this.#topic("DBIRTH", name), metricsOf(name));
    }
    for (const data of this.#stored.splice(0)) this.#publishData(data, true);
    this.#storedMetrics = 0;
  }

  #publishData({ device: { channel }, metrics }: Data, historical: boolean, mishap?: Mishap): void {
    const topic = this.#topic(channel.device === undefined ? "NDATA" : "DDATA", channel.device);
    const byAlias = metrics.map(({ tag, ...metric }) => ({ ...metric, historical, alias: this.#aliases.get(tag) }));
    this.#publish(topic, byAlias, mishap);
  }

  #publish(topic: string, metrics: Metric[], mishap?: Mishap): void {
    const payload = encodePayload({ timeMs: this.#nowMs, seq: this.#seq, metrics });
    this.#seq = (this.#seq + 1) % 256;
    if (mishap !== "lost") this.#client?.publish(topic, payload);
    if (mishap === "repeated") this.#client?.publish(topic, payload);
  }

  /** QoS 0 has no acknowledgements, so a full socket is all that holds a fast run back. */
  async #drained(): Promise<void> {
    const { clock, signal } = this.#options;
    await new Promise(setImmediate);
    while (!this.#outage && this.#client?.stream.writableNeedDrain && !signal?.aborted) await pause(clock, 5, signal);
  }

  async #connect(signal: AbortSignal | undefined): Promise<void> {
    const will = { topic: this.#topic("NDEATH"), payload: this.#death(), qos: 1, retain: false } as const;
    // Each connection needs a will of its own, which MQTT.js's reconnection would not make.
    const settings = { will, keepalive: KEEP_ALIVE_SECONDS, reconnectPeriod: 0, queueQoSZero: false };
    const client = await openConnection(this.#broker, signal, settings);
    this.#client = client;
    client.subscribe(this.#topic("NCMD"), { qos: 1 }, () => undefined);
    client.on("message", (_topic, command) => {
      // The births go out before the next data.
      if (asksForRebirth(command)) this.#isBorn = false;
    });
    client.once("close", () => {
      if (this.#client !== client) return;
      void this.#drop();
      if (!this.#outage) void this.#reconnect();
    });
  }

  /** With no goodbye, so that the broker publishes the will. */
  async #drop(): Promise<void> {
    const client = this.#client;
    if (!client) return;
    this.#client = undefined;
    this.#isBorn = false;
    this.#bdSeq = (this.#bdSeq + 1) % 256;
    for (const device of this.#devices) device.reportAll();
    await client.endAsync(true);
  }

  async #reconnect(): Promise<void> {
    const { clock, onLink } = this.#options;
    this.#redial = new AbortController();
    const { signal } = this.#redial;
    onLink?.(false, this.address);
    while (!this.#client && !signal.aborted) {
      await pause(clock, RECONNECT_MS, signal);
      await this.#connect(signal).catch(() => undefined);
    }
    if (!signal.aborted) onLink?.(true, this.address);
  }

  #death(): Buffer {
    return encodePayload({ metrics: [{ name: "bdSeq", type: "Int64", value: this.#bdSeq }] });
  }

  #topic(verb: string, device?: string): string {
    const { group, node } = this.#options;
    return ["spBv1.0", group, verb, node, ...(device === undefined ? [] : [device])].join("/");
  }
}
