import type { Channel, Link, LinkOptions, Mishap, Outage, Scan } from "../plc/link.ts";
import { addressOf, type Broker } from "./connection.ts";
import { Publisher } from "./publisher.ts";

export interface JsonChannel extends Channel {
  topic: string;
  /** Default: Raceway's own payload, with the tags as its fields. */
  encode?(scan: Scan): object;
}

/** Publishes each scan as one JSON message. What the PLC scans during an outage of its own is gone. */
export class JsonLink implements Link {
  readonly channels: JsonChannel[];
  readonly address: string;
  readonly #connect: () => Promise<Publisher>;
  #publisher: Publisher | undefined;
  #frozen = false;

  static async open(broker: Broker, channels: JsonChannel[], options: LinkOptions): Promise<JsonLink> {
    const link = new JsonLink(broker, channels, options);
    await link.resume();
    return link;
  }

  private constructor(broker: Broker, channels: JsonChannel[], options: LinkOptions) {
    this.channels = channels;
    this.address = addressOf(broker);
    // The PLC sets the pace.
    this.#connect = () => Publisher.connect(broker, { ...options, fast: true });
  }

  async send(index: number, scan: Scan, mishap?: Mishap): Promise<void> {
    const channel = this.channels[index];
    if (!channel || this.#frozen || mishap === "lost") return;
    const block = { dueMs: 0, payload: () => (channel.encode ?? plainMessage)(scan) };
    await this.#publisher?.play(channel.topic, mishap === "repeated" ? [block, block] : [block]);
  }

  async interrupt(outage: Outage): Promise<void> {
    if (outage === "frozen") this.#frozen = true;
    else await this.close();
  }

  async resume(): Promise<void> {
    this.#frozen = false;
    this.#publisher ??= await this.#connect();
  }

  async close(): Promise<{ unacknowledged: number }> {
    const publisher = this.#publisher;
    this.#publisher = undefined;
    return publisher?.close() ?? { unacknowledged: 0 };
  }
}

function plainMessage({ timeUs, periodUs, values }: Scan): object {
  const time = typeof timeUs === "number" ? timeUs / 1000 : timeUs.map((us) => us / 1000);
  return { time, periodMs: periodUs && periodUs / 1000, ...values };
}
