import type { Server as HttpServer, IncomingMessage } from "node:http";
import type { ClientEvents, ServerEvents } from "@raceway/api";
import { Subscription } from "rxjs";
import { Server } from "socket.io";
import type { Access, Admission } from "../accounts/access.ts";
import type { FleetView } from "../fleet/fleet-view.ts";
import { Board } from "./board.ts";
import { type Client, type Feed, PULSE_MS } from "./feed.ts";
import { ReportFeed } from "./report-feed.ts";
import { WatchFeed, watchShape } from "./watch-feed.ts";

/** Only alarms ever queue. A client this far behind is dropped, and gets a snapshot when it returns. */
const MOST_QUEUED_ALARMS = 5000;
/** A session also ends by growing old, which nothing announces. */
const ADMISSION_INTERVAL_MS = 60_000;

type Gate = Pick<Access, "admit" | "changed$"> & Partial<Pick<Access, "lookUp">>;

function refuseUpgrade({ socket }: IncomingMessage, reason: string): void {
  const headers = `Connection: close\r\nContent-Type: text/plain\r\nContent-Length: ${Buffer.byteLength(reason)}`;
  if (socket.writable) socket.end(`HTTP/1.1 403 Forbidden\r\n${headers}\r\n\r\n${reason}`);
}

/** Sends the fleet's news over socket.io. A stalled client slows nobody. */
export class LiveEvents {
  droppedClients = 0;
  readonly #server: Server<ClientEvents, ServerEvents>;
  readonly #fleet: FleetView;
  readonly #access: Gate;
  readonly #board: Board;
  readonly #feeds = new Map<Client, Feed>();
  readonly #running = new Subscription();

  constructor(http: HttpServer, fleet: FleetView, access: Gate) {
    this.#fleet = fleet;
    this.#access = access;
    this.#board = new Board(fleet);
    this.#server = new Server(http, {
      serveClient: false,
      maxHttpBufferSize: 64 * 1024,
      // A token comes only after the handshake, so a missing login cannot be judged yet.
      allowRequest: (request, decide) => {
        const admission = access.admit(request);
        const isForeign = "reason" in admission && admission.status === 403;
        // engine.io would answer a WebSocket with 400.
        if (isForeign && request.headers.upgrade) refuseUpgrade(request, admission.reason);
        decide(isForeign ? admission.reason : undefined, !isForeign);
      },
    });
    this.#server.use(async ({ request, handshake: { auth } }, next) => {
      await access.lookUp?.(request, typeof auth.token === "string" ? auth.token : undefined);
      next();
    });
    this.#server.use((client, next) => {
      const refusal = this.#refusalOf(client);
      if (refusal) next(refusal);
      // Its session may have ended during the wait.
      else void this.#followFor(client).then(() => next(this.#refusalOf(client)));
    });
    this.#server.on("connection", (client) => this.#serve(client));

    this.#running.add(access.changed$.subscribe(() => this.#admitAgain()));
    this.#every(ADMISSION_INTERVAL_MS, () => this.#admitAgain());
    this.#every(PULSE_MS, () => {
      for (const [client, feed] of this.#feeds) if (!feed.pulse()) this.#drop(client);
    });
  }

  close(): void {
    this.#running.unsubscribe();
    this.#board.close();
    this.#server.engine.close();
  }

  #every(intervalMs: number, work: () => void): void {
    const timer = setInterval(work, intervalMs).unref();
    this.#running.add(() => clearInterval(timer));
  }

  #admit({ request, handshake: { auth } }: Client): Admission {
    return this.#access.admit(request, typeof auth.token === "string" ? auth.token : undefined);
  }

  #refusalOf(client: Client): Error | undefined {
    const refusal = (status: number, reason: string): Error => Object.assign(new Error(reason), { data: { status } });
    const admission = this.#admit(client);
    if ("reason" in admission) return refusal(admission.status, admission.reason);
    if (watchShape.optional().safeParse(client.handshake.auth.watch).success) return undefined;
    return refusal(400, 'auth.watch must be like {"fleet": true, "visible": ["ID"], "axis": "ID"}, or be left out.');
  }

  #followFor(client: Client): Promise<void> {
    const { heard, stop } = this.#fleet.follow();
    // One that leaves during the wait never connects, and so never disconnects.
    client.conn.once("close", stop);
    client.once("disconnect", () => {
      client.conn.off("close", stop);
      stop();
    });
    return heard;
  }

  #admitAgain(): void {
    for (const client of this.#feeds.keys()) if ("reason" in this.#admit(client)) client.disconnect(true);
  }

  #drop(client: Client): void {
    this.droppedClients++;
    client.conn.close(true);
  }

  #serve(client: Client): void {
    const fleet = this.#fleet;
    const watch = watchShape.optional().parse(client.handshake.auth.watch);
    const feed = watch ? new WatchFeed(client, this.#board, watch) : new ReportFeed(client, this.#board, fleet.axis$);
    this.#feeds.set(client, feed);

    let queuedAlarms = 0;
    client.conn.on("drain", () => {
      queuedAlarms = 0;
    });
    feed.begin();
    const subscription = fleet.reconfigured$.subscribe(() => feed.begin());
    subscription.add(
      fleet.alarm$.subscribe((alarm) => {
        feed.overtake(alarm);
        if (++queuedAlarms <= MOST_QUEUED_ALARMS) client.emit("alarm", alarm);
        else this.#drop(client);
      }),
    );
    client.on("disconnect", () => {
      subscription.unsubscribe();
      feed.close();
      this.#feeds.delete(client);
    });
    // Only now that alarms are followed: an update may make a report, and that may raise one.
    feed.pulse();
  }
}
