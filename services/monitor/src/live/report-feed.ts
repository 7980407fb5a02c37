import type { Alarm, AxisReport } from "@raceway/api";
import type { Observable, Subscription } from "rxjs";
import { type Board, concerns } from "./board.ts";
import type { Client, Feed } from "./feed.ts";

/** Every report, for a client that has not said what it shows. It acknowledges nothing, so its socket sets the pace. */
export class ReportFeed implements Feed {
  readonly #client: Client;
  readonly #board: Board;
  /** While the socket has not taken the last batch, a newer report replaces the one that waits. */
  readonly #waiting = new Map<string, AxisReport>();
  readonly #subscription: Subscription;

  constructor(client: Client, board: Board, reports$: Observable<AxisReport>) {
    this.#client = client;
    this.#board = board;
    client.conn.on("drain", () => this.#waiting.size > 0 && queueMicrotask(() => this.#sendWaiting()));
    this.#subscription = reports$.subscribe((report) => {
      this.#waiting.set(report.axis, report);
      if (isIdle(client)) this.#sendWaiting();
    });
  }

  begin(): void {
    this.#waiting.clear();
    this.#client.emit("snapshot", this.#board.snapshot());
  }

  overtake(alarm: Alarm): void {
    for (const report of this.#waiting.values()) if (concerns(alarm, report)) this.#waiting.delete(report.axis);
  }

  /** socket.io's own ping ends the connection of one that has stopped reading. */
  pulse(): boolean {
    return true;
  }

  close(): void {
    this.#subscription.unsubscribe();
    this.#waiting.clear();
  }

  #sendWaiting(): void {
    const reports = [...this.#waiting.values()];
    this.#waiting.clear();
    for (const report of reports) this.#client.emit("axis", report);
  }
}

/** Engine.IO drains as it hands its buffer to the transport, so an empty buffer means that the next drain is not due. */
function isIdle(client: Client): boolean {
  return (client.conn as unknown as { writeBuffer: unknown[] }).writeBuffer.length === 0;
}
