import { readFileSync } from "node:fs";
import { checkServerIdentity, type ConnectionOptions as TlsOptions } from "node:tls";
import { type ConnectionOptions, connect, credsAuthenticator, type NatsConnection } from "@nats-io/transport-node";
import { type ClusterSpec, decodeText } from "@raceway/config";
import type { Logger } from "pino";

/** A server that is frozen or cut off is left after three of these. */
const PING_MS = 2000;
const HANDSHAKE_MS = 5000;
const RECONNECT_MS = 500;

/** Workers stand near the servers, and must leave a frozen one sooner than a collector on a slow line could. */
export const NEARBY = { pingInterval: 1000, maxPingOut: 3, timeout: 2500 };

/** Rejects if no server takes it. Once made, it reconnects for ever. */
export function connectTo(spec: ClusterSpec, options: ConnectionOptions = {}): Promise<NatsConnection> {
  const { servers, username, password, credentials, tls } = spec;
  return connect({
    servers,
    user: username,
    pass: password,
    authenticator: credentials === undefined ? undefined : credsAuthenticator(() => readCredentials(credentials)),
    tls: tls && { caFile: tls.ca, certFile: tls.cert, keyFile: tls.key, ...identityCheck(servers) },
    // The addresses that servers announce of each other are seldom the ones that reach them from outside.
    ignoreClusterUpdates: true,
    maxReconnectAttempts: -1,
    // A server may come back with its users before they are set up, or after they were changed by mistake.
    ignoreAuthErrorAbort: true,
    timeout: HANDSHAKE_MS,
    reconnectTimeWait: RECONNECT_MS,
    pingInterval: PING_MS,
    // Or each request would first make an error, for its stack.
    noAsyncTraces: true,
    ...options,
  });
}

/** The client reads only the bytes that NATS's own tools write, and a site's file has often been through an editor. */
function readCredentials(path: string): Uint8Array {
  const lines = decodeText(readFileSync(path)).split(/\r\n?|\n/);
  return Buffer.from(lines.map((line) => `${line.trim()}\n`).join(""));
}

/**
 * The client would check a server that is given by its IP address against the name "localhost", and does not say which
 * address it dialled. The servers are peers, so a certificate for any of them will do.
 */
function identityCheck(servers: string[]): Pick<TlsOptions, "checkServerIdentity"> {
  const hosts = servers.map((server) => new URL(server).hostname.replace(/^\[|\]$/g, ""));
  return {
    checkServerIdentity(_host, certificate) {
      const faults = hosts.map((host) => checkServerIdentity(host, certificate));
      return faults.includes(undefined) ? undefined : faults[0];
    },
  };
}

/** One line for each loss, however many attempts it takes, and one when it is over. */
export async function logLosses(connection: NatsConnection, log: Logger): Promise<void> {
  let isLost = false;
  let lastRefusal = "";
  for await (const status of connection.status()) {
    if (status.type === "disconnect" && !isLost) {
      isLost = true;
      log.warn({ server: status.server }, "Lost the connection to NATS; reconnecting");
    } else if (status.type === "reconnect") {
      isLost = false;
      lastRefusal = "";
      log.info({ server: status.server }, "Connected to NATS again");
    } else if (status.type === "error" && status.error.message !== lastRefusal) {
      lastRefusal = status.error.message;
      log.error(`NATS refused this node: ${lastRefusal}`);
    }
  }
}
