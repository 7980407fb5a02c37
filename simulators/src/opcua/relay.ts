import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";

/** The PLC's network port. It passes bytes to the server behind it, and can go dead or freeze without that server's help. */
export class Relay {
  readonly host: string;
  port: number;
  readonly #listener = createServer((socket) => void this.#accept(socket));
  readonly #sockets = new Set<Socket>();
  readonly #serverPort: () => Promise<number>;
  #frozen = false;

  /** Connections wait until `serverPort` resolves. */
  constructor(host: string, port: number, serverPort: () => Promise<number>) {
    this.host = host;
    this.port = port;
    this.#serverPort = serverPort;
  }

  /** Also ends a freeze. */
  async open(): Promise<void> {
    if (this.#frozen) for (const socket of this.#sockets) socket.uncork();
    this.#frozen = false;
    if (this.#listener.listening) return;
    await once(this.#listener.listen(this.port, this.host), "listening");
    this.port = (this.#listener.address() as AddressInfo).port;
  }

  freeze(): void {
    this.#frozen = true;
    for (const socket of this.#sockets) socket.cork();
  }

  async close(): Promise<void> {
    for (const socket of this.#sockets) socket.destroy();
    if (this.#listener.listening) await once(this.#listener.close(), "close");
  }

  async #accept(client: Socket): Promise<void> {
    this.#keep(client);
    const port = await this.#serverPort().catch(() => void client.destroy());
    if (port === undefined || client.destroyed) return;
    const server = connect(port, "127.0.0.1");
    this.#keep(server);
    client.on("close", () => server.destroy()).pipe(server);
    server.on("close", () => this.#frozen || client.end()).pipe(client, { end: false });
  }

  #keep(socket: Socket): void {
    this.#sockets.add(socket);
    if (this.#frozen) socket.cork();
    socket.setNoDelay();
    socket.on("error", () => socket.destroy()).on("close", () => this.#sockets.delete(socket));
  }
}
