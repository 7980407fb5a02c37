import { monitorEventLoopDelay } from "node:perf_hooks";
import type { NotificationChannel } from "@raceway/api";
import { SECOND_US } from "@raceway/twin";
import type { Registry } from "prom-client";
import type { Fleet } from "../fleet.ts";
import { type Instruments, instrumentsIn } from "./instruments.ts";

const LOOP_PROBE_MS = 20;
/** Each is the name of a sum in the ledger. The rest of `rejected` are messages that could not be read. */
const REJECTIONS = ["motionless", "misdated", "conflicting"];

export interface Queues {
  channels(): NotificationChannel[];
  waitingImports(): number;
}

/** Whether the monitor keeps up: rates, lag, queues and rejections. */
export class WorkloadMetrics {
  readonly #fleet: Fleet;
  readonly #queues: Queues;
  readonly #loop = monitorEventLoopDelay({ resolution: LOOP_PROBE_MS });

  constructor(fleet: Fleet, queues: Queues) {
    this.#fleet = fleet;
    this.#queues = queues;
    this.#loop.enable();
  }

  addTo(registry: Registry): void {
    const instruments = instrumentsIn(registry);
    addRates(instruments, this.#fleet);
    addAxes(instruments, this.#fleet);
    addStore(instruments, this.#fleet);
    this.#addQueues(instruments);
    this.#addLoopDelay(instruments);
    addProcess(instrumentsIn(registry, "process_"));
  }

  close(): void {
    this.#loop.disable();
  }

  #addQueues({ counter, gauge, reading }: Instruments): void {
    reading("waiting_samples", "In the journal, and not yet counted", this.#fleet.reception.waitingSamples);
    reading("waiting_imports", "Imports that are being read, or wait for that", this.#queues.waitingImports());
    const waiting = gauge("waiting_notifications", "Events that a channel has yet to deliver", ["channel"]);
    const dropped = counter("dropped_notifications_total", "Events that a channel gave up", ["channel"]);
    for (const channel of this.#queues.channels()) {
      waiting.set({ channel: channel.id }, channel.waiting);
      dropped.inc({ channel: channel.id }, channel.dropped);
    }
  }

  #addLoopDelay({ reading }: Instruments): void {
    const loop = this.#loop;
    const lateBy = (nanoseconds: number): number | undefined =>
      loop.count > 0 ? Math.max(0, nanoseconds / 1e9 - LOOP_PROBE_MS / 1000) : undefined;
    reading("event_loop_delay_p99_seconds", "Since the last scrape", lateBy(loop.percentile(99)));
    reading("event_loop_delay_max_seconds", "Since the last scrape", lateBy(loop.max));
    loop.reset();
  }
}

function addRates({ counter }: Instruments, { links, reception }: Fleet): void {
  const messages = counter("received_messages_total", "MQTT messages, read by an axis or not", ["source"]);
  const bytes = counter("received_bytes_total", "Their payloads", ["source"]);
  for (const { name: source, traffic } of links.sources()) {
    if (!traffic) continue;
    messages.inc({ source }, traffic.messages);
    bytes.inc({ source }, traffic.bytes);
  }
  counter("received_samples_total", "Rows, and values sent on change, that were kept").inc(reception.totals.samples);
}

function addAxes({ counter, gauge }: Instruments, fleet: Fleet): void {
  const lag = gauge("lag_seconds", "From the newest counted sample's time until now", ["axis"]);
  const rejections = counter("rejections_total", "Messages that were unreadable, and samples that did not count", [
    "reason",
  ]);
  const nowUs = fleet.nowUs();
  const totals = [];
  for (const { twin } of fleet.axes) {
    if (twin.newestUs !== undefined) lag.set({ axis: twin.axis.id }, (nowUs - twin.newestUs) / SECOND_US);
    totals.push(...Object.values(twin.ledger.state.axis.totals));
  }
  let unreadable = totals.reduce((sum, { sums }) => sum + (sums.rejected ?? 0), 0);
  for (const reason of REJECTIONS) {
    const count = totals.reduce((sum, { sums }) => sum + (sums[reason] ?? 0), 0);
    rejections.inc({ reason }, count);
    unreadable -= count;
  }
  rejections.inc({ reason: "unreadable" }, Math.max(0, unreadable));
}

function addStore({ counter, reading }: Instruments, { store, storeWatch }: Fleet): void {
  counter("commits_total", "Transactions that took counts into the ledger").inc(store.commits.count);
  counter("commit_seconds_total", "The time that they took").inc(store.commits.seconds);
  counter("store_failures_total", "Writes that failed, or had no room").inc(storeWatch.failures);
  reading("store_writable", "0 while the data folder cannot be written", storeWatch.fault === undefined ? 1 : 0);
  reading("store_free_bytes", "On the data folder's disk", store.freeBytes());
}

/** Under the names that every Prometheus client gives them. */
function addProcess({ counter, reading }: Instruments): void {
  const { user, system } = process.cpuUsage();
  counter("cpu_seconds_total", "User and system time").inc((user + system) / SECOND_US);
  reading("resident_memory_bytes", "Resident memory", process.memoryUsage.rss());
  reading("start_time_seconds", "Since 1970", performance.timeOrigin / 1000);
}
