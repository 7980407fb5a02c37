import type { MqttClient } from "mqtt";
import type { Clock } from "../clock.ts";
import { addressOf, type Broker, openConnection } from "./connection.ts";

export interface Block<Payload = object> {
  /** When its last sample has happened, on the publisher's clock. */
  dueMs: number;
  /** Called only as the block is sent, so that a simulator never runs ahead of what it has published. */
  payload(): Payload;
}

export interface PublisherOptions {
  clock: Clock;
  /** Sends as fast as the broker acknowledges, without waiting for blocks to fall due. */
  fast?: boolean;
  /** Ends every `play` at once. */
  signal?: AbortSignal;
  /** Told when the connection is lost and when it is back. */
  onLink?(up: boolean, address: string): void;
}

/** Under the 20 that mosquitto allows a client. */
const MOST_IN_FLIGHT = 16;
const STOP_GRACE_MS = 2000;
/** Waking often keeps a long wait true when the clock is set, and within what a timer can hold. */
const LONGEST_SLEEP_MS = 1000;

/** Publishes JSON at QoS 1, in order. While the broker is away it waits, and then catches up: nothing is skipped. */
export class Publisher {
  readonly #client: MqttClient;
  readonly #address: string;
  readonly #options: PublisherOptions;
  /** Kept apart, so that an acknowledgement does not wake every axis that is only waiting for its time. */
  readonly #waitingForBroker = new Set<() => void>();
  readonly #sleeping = new Set<() => void>();
  #up = true;
  #inFlight = 0;
  #closed = false;
  #refusal: Error | undefined;

  static async connect(broker: Broker, options: PublisherOptions): Promise<Publisher> {
    return new Publisher(await openConnection(broker, options.signal), addressOf(broker), options);
  }

  private constructor(client: MqttClient, address: string, options: PublisherOptions) {
    this.#client = client;
    this.#address = address;
    this.#options = options;
    client.on("connect", () => this.#setLink(true)).on("close", () => this.#setLink(false));
    options.signal?.addEventListener("abort", this.#wakeAll);
  }

  /** Resolves when the last block is on its way, or on a stop. Several may play at once. */
  async play(topic: string, blocks: Iterable<Block> | AsyncIterable<Block>): Promise<void> {
    const { clock, fast } = this.#options;
    for await (const block of blocks) {
      while (!this.#stopped && !fast && clock.now() < block.dueMs) {
        await this.#wait(this.#sleeping, Math.min(block.dueMs - clock.now(), LONGEST_SLEEP_MS));
      }
      // MQTT.js drops what it is handed while it is still reconnecting, should the link then fail again.
      while (!this.#stopped && (!this.#up || this.#inFlight >= MOST_IN_FLIGHT))
        await this.#wait(this.#waitingForBroker);
      if (this.#stopped) break;
      this.#send(topic, JSON.stringify(block.payload()));
    }
    if (this.#refusal) throw this.#refusal;
  }

  /** Waits for the broker to acknowledge everything; after a stop, for two seconds at most. */
  async close(): Promise<{ unacknowledged: number }> {
    const { clock, signal } = this.#options;
    while (this.#inFlight > 0 && !this.#stopped) await this.#wait(this.#waitingForBroker);
    const deadline = clock.now() + STOP_GRACE_MS;
    while (this.#inFlight > 0 && this.#up && clock.now() < deadline)
      await this.#wait(this.#waitingForBroker, deadline - clock.now());

    this.#closed = true;
    this.#wakeAll();
    signal?.removeEventListener("abort", this.#wakeAll);
    const unacknowledged = this.#inFlight;
    // A polite goodbye waits for the broker to hang up, which a stalled one never does.
    const cancel = clock.after(STOP_GRACE_MS, () => this.#client.stream.destroy());
    await this.#client.endAsync(unacknowledged > 0 || !this.#up).finally(cancel);
    if (this.#refusal) throw this.#refusal;
    return { unacknowledged };
  }

  get #stopped(): boolean {
    return this.#closed || this.#refusal !== undefined || this.#options.signal?.aborted === true;
  }

  #send(topic: string, payload: string): void {
    this.#inFlight++;
    this.#client.publish(topic, payload, { qos: 1 }, (error) => {
      this.#inFlight--;
      if (error) this.#refusal ??= new Error(`${this.#address} refused a message to ${topic}: ${error.message}.`);
      wake(this.#waitingForBroker);
    });
  }

  #setLink(up: boolean): void {
    if (up === this.#up || this.#closed) return;
    this.#up = up;
    this.#options.onLink?.(up, this.#address);
    wake(this.#waitingForBroker);
  }

  readonly #wakeAll = (): void => {
    wake(this.#waitingForBroker);
    wake(this.#sleeping);
  };

  /** Resolves when `waiters` are woken, or after the delay if there is one. */
  #wait(waiters: Set<() => void>, delayMs?: number): Promise<void> {
    return new Promise((resolve) => {
      const resume = (): void => {
        cancel?.();
        waiters.delete(resume);
        resolve();
      };
      const cancel = delayMs === undefined ? undefined : this.#options.clock.after(delayMs, resume);
      waiters.add(resume);
    });
  }
}

function wake(waiters: Set<() => void>): void {
  for (const resume of waiters) resume();
}
