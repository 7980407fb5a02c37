import { randomBytes } from "node:crypto";
import { connect, type IClientOptions, type MqttClient } from "mqtt";

export interface Broker {
  url: string;
  username?: string;
  password?: string;
  /** Default 3.1.1. */
  protocolVersion?: "3.1.1" | "5";
  /** PEM text. */
  tls?: { ca?: string; cert?: string; key?: string };
}

const CONNECT_TIMEOUT_MS = 10_000;
export const RECONNECT_MS = 500;

/** The address without the credentials that a URL may hold. */
export function addressOf({ url }: Broker): string {
  const { protocol, host, pathname } = new URL(url);
  return `${protocol}//${host}${pathname === "/" ? "" : pathname}`;
}

/** Gives up if the first try fails, since that is most often a wrong address. Afterwards it reconnects for ever. */
export function openConnection(broker: Broker, signal?: AbortSignal, settings?: IClientOptions): Promise<MqttClient> {
  signal?.throwIfAborted();
  const client = connect(broker.url, {
    username: broker.username,
    password: broker.password,
    ...broker.tls,
    protocolVersion: broker.protocolVersion === "5" ? 5 : 4,
    // Never the monitor's id: two clients with one id evict each other.
    clientId: `raceway-sim-${randomBytes(5).toString("hex")}`,
    connectTimeout: CONNECT_TIMEOUT_MS,
    reconnectPeriod: RECONNECT_MS,
    reconnectOnConnackError: true,
    ...settings,
  });

  return new Promise((resolve, reject) => {
    let cause: Error | undefined;
    const giveUp = (): void => {
      stopWatching();
      client.end(true);
      const reason = cause ? explain(cause) : "it closed the connection or did not answer. Check that it speaks MQTT";
      reject(signal?.aborted ? signal.reason : new Error(`Cannot connect to ${addressOf(broker)}: ${reason}.`));
    };
    const stopWatching = (): void => {
      client.off("close", giveUp).off("error", giveUp);
      signal?.removeEventListener("abort", giveUp);
    };
    // This listener stays: an error with none would end the process.
    client.on("error", (error) => {
      cause = error;
    });
    client.on("error", giveUp).on("close", giveUp);
    signal?.addEventListener("abort", giveUp);
    client.once("connect", () => {
      stopWatching();
      resolve(client);
    });
  });
}

function explain(error: Error & { code?: unknown }): string {
  if (error.code === "ECONNREFUSED") return "nothing is listening there. Start the monitor or the broker first";
  if (/password|authorized/i.test(error.message)) return `${error.message}. Check the user name and password`;
  return `${error.message || error.code}. Check the address and the broker's settings`;
}
