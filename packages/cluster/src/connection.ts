import { readFileSync } from "node:fs";
import { type ConnectionOptions, connect, credsAuthenticator, type NatsConnection } from "@nats-io/transport-node";
import type { ClusterSpec } from "@raceway/config";

const PING_MS = 2000;
const RECONNECT_MS = 500;

/** Rejects if no server takes it. Once made, it reconnects for ever. */
export function connectTo(spec: ClusterSpec, options: ConnectionOptions = {}): Promise<NatsConnection> {
  const { servers, username, password, credentials, tls } = spec;
  return connect({
    servers,
    user: username,
    pass: password,
    authenticator: credentials === undefined ? undefined : credsAuthenticator(() => readFileSync(credentials)),
    tls: tls && { caFile: tls.ca, certFile: tls.cert, keyFile: tls.key },
    // The addresses that servers announce of each other are seldom the ones that reach them from outside.
    ignoreClusterUpdates: true,
    maxReconnectAttempts: -1,
    reconnectTimeWait: RECONNECT_MS,
    pingInterval: PING_MS,
    ...options,
  });
}
