import { readFileSync } from "node:fs";
import type { SourceSpec } from "@raceway/config";
import { explainFailure, reasonNamed } from "@raceway/telemetry";
import mqtt, { type IClientOptions, type MqttClient } from "mqtt";

const ANSWER_MS = 10_000;
/** The broker sends the will after one and a half times this. */
const KEEP_ALIVE_S = 10;
const SUCCEEDED = "another worker is taking over the outputs";

export type Broker = Extract<SourceSpec, { type: "mqtt" }>;

/** The broker may take an older protocol. */
export class VersionRefused extends Error {}

/** One connection to a broker. Whatever waits on it is rejected when it ends, with the reason in plain words. */
export class Publisher {
  readonly #client: MqttClient;
  readonly #waiting = new Set<(error: Error) => void>();
  readonly #isInCharge: () => boolean;
  #accepted = false;
  #fault: Error | undefined;

  constructor(
    broker: Broker,
    options: Pick<IClientOptions, "clientId" | "protocolVersion" | "will">,
    isInCharge: () => boolean,
  ) {
    // Connecting would throw the successor off the broker.
    if (!isInCharge()) throw new Error(SUCCEEDED);
    this.#isInCharge = isInCharge;
    const { ca, cert, key } = broker.tls ?? {};
    const [caPem, certPem, keyPem] = [ca, cert, key].map((path) => (path ? readFileSync(path) : undefined));
    this.#client = mqtt.connect(broker.url, {
      ...options,
      username: broker.username,
      password: broker.password,
      ca: caPem,
      cert: certPem,
      key: keyPem,
      keepalive: KEEP_ALIVE_S,
      reconnectPeriod: 0,
    });
    this.#client.on("error", (error) => this.#fail(error));
    this.#client.on("disconnect", ({ reasonCode }) =>
      this.#fail(`the broker hung up (${reasonNamed(reasonCode ?? 0)})`),
    );
    this.#client.on("close", () => this.#fail("the broker closed the connection"));
  }

  async connected(): Promise<void> {
    await this.#answer(new Promise((resolve) => this.#client.once("connect", resolve)));
    this.#accepted = true;
  }

  /** Resolves once the broker has acknowledged it. */
  publish(topic: string, payload: string, retain: boolean): Promise<unknown> {
    if (!this.#isInCharge()) return Promise.reject(new Error(SUCCEEDED));
    const sent = this.#client.publishAsync(topic, payload, { qos: 1, retain }).catch((error) => {
      if (typeof error.code !== "number") throw error;
      throw new Error(`the broker refused ${topic} (${reasonNamed(error.code)}). Check its access rules`);
    });
    return this.#answer(sent);
  }

  /** `promise`, unless the connection ends first. A race with one lasting promise would leak a little each time. */
  whileOpen<Value>(promise: Promise<Value>): Promise<Value> {
    return new Promise((resolve, reject) => {
      if (this.#fault) reject(this.#fault);
      this.#waiting.add(reject);
      promise.then(resolve, reject).finally(() => this.#waiting.delete(reject));
    });
  }

  /** Without a DISCONNECT, so that the broker always sends the will. */
  drop(): void {
    this.#fail("the connection was given up");
  }

  #answer(promise: Promise<unknown>): Promise<unknown> {
    const timer = setTimeout(() => this.#fail(new Error("timeout")), ANSWER_MS);
    return this.whileOpen(promise).finally(() => clearTimeout(timer));
  }

  #fail(cause: Error | string): void {
    if (this.#fault) return;
    const { kind, reason } = explainFailure(cause, this.#accepted);
    this.#fault = kind === "version" ? new VersionRefused(reason) : new Error(reason);
    for (const reject of this.#waiting) reject(this.#fault);
    this.#client.end(true);
  }
}
