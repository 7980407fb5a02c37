import { setTimeout as sleep } from "node:timers/promises";
import mqtt, { type MqttClient } from "mqtt";
import { onTestFinished } from "vitest";

export type Message = [axis: string, payload: object];

const MOST_IN_FLIGHT = 200;

/** A gateway that stores and forwards: on each new connection it sends again, in order, all that was not acknowledged. */
export class Sender {
  acknowledged = 0;
  connections = 0;
  readonly #url: string;
  readonly #queue: Message[] = [];
  #sent = 0;
  #client: MqttClient | undefined;
  #isOver = false;

  constructor(url: string) {
    this.#url = url;
    onTestFinished(() => {
      this.#isOver = true;
      this.#client?.end(true);
    });
    this.#connect();
  }

  get waiting() {
    return this.#queue.length - this.acknowledged;
  }

  add(messages: Message[]) {
    for (const message of messages) this.#queue.push(message);
    this.#send();
  }

  #connect() {
    if (this.#isOver) return;
    const client = mqtt.connect(this.#url, { reconnectPeriod: 0 });
    this.#client = client;
    client.on("error", () => undefined);
    client.on("connect", () => {
      this.connections++;
      this.#sent = this.acknowledged;
      this.#send();
    });
    client.once("close", () => {
      client.end(true);
      void sleep(100).then(() => this.#connect());
    });
  }

  #send() {
    const client = this.#client;
    while (client?.connected && this.#sent < Math.min(this.#queue.length, this.acknowledged + MOST_IN_FLIGHT)) {
      const number = this.#sent++;
      const [axis, payload] = this.#queue[number]!;
      client.publish(`raceway/${axis}/telemetry`, JSON.stringify(payload), { qos: 1 }, (error) => {
        // MQTT acknowledges in order. After one that is left out, the rest must be sent again too.
        if (error || client !== this.#client || number !== this.acknowledged) return;
        this.acknowledged++;
        this.#send();
      });
    }
  }
}
