import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";

export interface Relay {
  port: number;
  /** What has passed so far, toward the server and back. */
  bytes: { sent: number; received: number };
  /** As a pulled cable does: nothing passes, and neither end is told. */
  cut(): void;
  /** Connections from before are dead, as they would be behind a router that has restarted. */
  mend(): void;
  close(): void;
}

/** The network between a client and a server on loopback. */
export async function startRelay(serverPort: number): Promise<Relay> {
  const bytes = { sent: 0, received: 0 };
  const sockets = new Set<Socket>();
  let isCut = false;
  const dropAll = (): void => {
    for (const socket of sockets) socket.destroy();
  };
  const keep = (socket: Socket): Socket => {
    sockets.add(socket);
    return socket.on("error", () => undefined).on("close", () => sockets.delete(socket));
  };
  const pass = (from: Socket, to: Socket, direction: keyof typeof bytes): void => {
    from.on("data", (chunk) => {
      if (isCut) return;
      bytes[direction] += chunk.length;
      to.write(chunk);
    });
    from.on("close", () => isCut || to.end());
  };
  const server = createServer({ noDelay: true }, (client) => {
    keep(client);
    if (isCut) return;
    const upstream = keep(connect({ host: "127.0.0.1", port: serverPort, noDelay: true }));
    pass(client, upstream, "sent");
    pass(upstream, client, "received");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    port: (server.address() as AddressInfo).port,
    bytes,
    cut() {
      isCut = true;
    },
    mend() {
      dropAll();
      isCut = false;
    },
    close() {
      dropAll();
      server.close();
    },
  };
}
