import type { Server as HttpServer } from "node:http";
import type { AxisReport, ServerEvents } from "@raceway/api";
import { Server, type Socket } from "socket.io";
import type { Access } from "../accounts/access.ts";
import type { Fleet } from "../fleet.ts";

/** Only alarms ever queue. A client this far behind is dropped, and gets a snapshot when it returns. */
const MOST_QUEUED_ALARMS = 5000;

type Client = Socket<Record<string, never>, ServerEvents>;

/** Sends the fleet's news over socket.io. A stalled browser costs one report for each axis, and slows nobody. */
export class LiveEvents {
  droppedClients = 0;
  readonly #server: Server<Record<string, never>, ServerEvents>;

  constructor(http: HttpServer, fleet: Fleet, access: Access) {
    this.#server = new Server(http, {
      serveClient: false,
      maxHttpBufferSize: 4096,
      allowRequest: (request, decide) => {
        const admission = access.admit(request);
        const reason = "reason" in admission ? admission.reason : undefined;
        decide(reason, reason === undefined);
      },
    });
    this.#server.on("connection", (client) => this.#serve(client, fleet));
  }

  close(): void {
    this.#server.engine.close();
  }

  #serve(client: Client, fleet: Fleet): void {
    const axes = fleet.reports();
    const time = new Date(fleet.nowUs() / 1000).toISOString();
    client.emit("snapshot", { time, axes, alarms: axes.flatMap((axis) => axis.alarms) });

    // While the client has not taken the last batch, a newer report replaces the one that waits.
    const waiting = new Map<string, AxisReport>();
    let queuedAlarms = 0;
    const sendWaiting = (): void => {
      const reports = [...waiting.values()];
      waiting.clear();
      for (const report of reports) client.emit("axis", report);
    };
    client.conn.on("drain", () => {
      queuedAlarms = 0;
      if (waiting.size > 0) queueMicrotask(sendWaiting);
    });

    const subscription = fleet.axis$.subscribe((report) => {
      waiting.set(report.axis, report);
      if (isIdle(client)) sendWaiting();
    });
    subscription.add(
      fleet.alarm$.subscribe((alarm) => {
        if (++queuedAlarms <= MOST_QUEUED_ALARMS) {
          // A report that is still waiting is older than this alarm, and must not arrive after it.
          if (alarm.axis) waiting.delete(alarm.axis);
          client.emit("alarm", alarm);
          return;
        }
        this.droppedClients++;
        client.conn.close(true);
      }),
    );
    client.on("disconnect", () => subscription.unsubscribe());
  }
}

/** Engine.IO drains as it hands its buffer to the transport, so an empty buffer means that the next drain is not due. */
function isIdle(client: Client): boolean {
  return (client.conn as unknown as { writeBuffer: unknown[] }).writeBuffer.length === 0;
}
