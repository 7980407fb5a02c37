import type { Alarm, AxisReport, AxisSummary, Watch } from "@raceway/api";
import type { Subscription } from "rxjs";
import { z } from "zod";
import type { Board, Row } from "./board.ts";
import { type Client, type Feed, PULSE_MS } from "./feed.ts";

const STALLED_AFTER_PULSES = 30_000 / PULSE_MS;
/** An empty update now and then carries the time, and finds a client that has stopped while nothing happens. */
const QUIET_PULSES = 5000 / PULSE_MS;
const MOST_VISIBLE = 200;

export const watchShape = z.object({
  fleet: z.boolean().optional(),
  visible: z.array(z.string()).optional(),
  axis: z.string().optional(),
}) satisfies z.ZodType<Watch>;

/** Only what the client shows. Nothing queues: each update is the difference between the board and what was sent. */
export class WatchFeed implements Feed {
  readonly #client: Client;
  readonly #board: Board;
  readonly #sentRows = new Map<string, Row>();
  readonly #revised = new Map<string, Alarm>();
  readonly #subscription: Subscription;
  #watch: Watch;
  #sentReport: AxisReport | undefined;
  #inFlight = false;
  #pulsesSinceSent = 0;

  constructor(client: Client, board: Board, watch: Watch) {
    this.#client = client;
    this.#board = board;
    this.#watch = watch;
    this.#subscription = board.revised$.subscribe((alarm) => this.#revised.set(alarm.id, alarm));
    client.on("watch", (wish) => {
      const { data: next } = watchShape.safeParse(wish);
      if (!next) return;
      if (next.axis !== this.#watch.axis) this.#sentReport = undefined;
      this.#watch = next;
    });
  }

  begin(): void {
    this.#sentRows.clear();
    this.#revised.clear();
    this.#sentReport = undefined;
    this.#client.emit("roster", this.#board.roster());
  }

  overtake({ id }: Alarm): void {
    this.#revised.delete(id);
  }

  pulse(): boolean {
    this.#pulsesSinceSent++;
    this.#send();
    return this.#pulsesSinceSent < STALLED_AFTER_PULSES;
  }

  close(): void {
    this.#subscription.unsubscribe();
  }

  #send(): void {
    if (this.#inFlight) return;
    const summaries = this.#newSummaries();
    const report = this.#newReport();
    const alarms = [...this.#revised.values()];
    if (summaries.length + alarms.length === 0 && !report && this.#pulsesSinceSent < QUIET_PULSES) return;
    this.#revised.clear();
    this.#inFlight = true;
    this.#pulsesSinceSent = 0;
    this.#client.emit("update", { time: this.#board.time(), summaries, report, alarms }, () => {
      this.#inFlight = false;
      // However late the answer came, the client is not stalled.
      this.#pulsesSinceSent = Math.min(this.#pulsesSinceSent, QUIET_PULSES);
    });
  }

  #newSummaries(): AxisSummary[] {
    const { fleet, visible = [], axis } = this.#watch;
    const shown = new Set([...visible.slice(0, MOST_VISIBLE), ...(axis === undefined ? [] : [axis])]);
    const summaries: AxisSummary[] = [];
    for (const id of fleet ? this.#board.axes.keys() : shown) {
      if (!this.#board.axes.has(id)) continue;
      if (shown.has(id)) this.#board.noteWatched(id);
      const [row, sent] = [this.#board.row(id), this.#sentRows.get(id)];
      if (shown.has(id) ? row === sent : row.standing === sent?.standing) continue;
      this.#sentRows.set(id, row);
      summaries.push(row.summary);
    }
    return summaries;
  }

  #newReport(): AxisReport | undefined {
    const { axis } = this.#watch;
    if (axis === undefined || !this.#board.axes.has(axis)) return undefined;
    const report = this.#board.report(axis);
    if (report === this.#sentReport) return undefined;
    this.#sentReport = report;
    return report;
  }
}
