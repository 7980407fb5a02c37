import { monitorEventLoopDelay } from "node:perf_hooks";
import { SECOND_US } from "@raceway/twin";
import type { Registry } from "prom-client";
import type { Holding } from "../errands/holding.ts";
import type { Fleet } from "../fleet/fleet.ts";
import type { LinkStates } from "../sources/link-states.ts";
import { type Instruments, instrumentsIn, sumOver } from "./instruments.ts";

const LOOP_PROBE_MS = 20;
/** Each is the name of a sum in the ledger. The rest of `rejected` are messages that could not be read. */
const REJECTIONS = ["motionless", "misdated", "conflicting"];

/** Whether the monitor keeps up: rates, lag, queues and rejections. */
export class WorkloadMetrics {
  readonly #loop = monitorEventLoopDelay({ resolution: LOOP_PROBE_MS });

  constructor() {
    this.#loop.enable();
  }

  /** Of what this node holds, so that nothing is counted twice where every node is scraped. */
  addTo(registry: Registry, holdings: Holding[]): void {
    const instruments = instrumentsIn(registry);
    const fleets = holdings.map(({ fleet }) => fleet);
    addSources(instruments, holdings.find(({ plant }) => plant)?.fleet.links);
    addAxes(instruments, fleets);
    addStores(instruments, fleets);
    addQueues(instruments, holdings);
    this.#addLoopDelay(instruments);
    addProcess(instrumentsIn(registry, "process_"));
  }

  close(): void {
    this.#loop.disable();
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

function addQueues({ counter, gauge, reading }: Instruments, holdings: Holding[]): void {
  reading(
    "waiting_samples",
    "In the journal, and not yet counted",
    sumOver(holdings, ({ fleet }) => fleet.reception.waitingSamples),
  );
  reading(
    "waiting_imports",
    "Imports that are being read, or wait for that",
    sumOver(holdings, ({ imports }) => imports.waiting),
  );
  const waiting = gauge("waiting_notifications", "Events that a channel has yet to deliver", ["channel"]);
  const dropped = counter("dropped_notifications_total", "Events that a channel gave up", ["channel"]);
  for (const channel of holdings.flatMap(({ plant }) => plant?.notifier.statuses() ?? [])) {
    waiting.set({ channel: channel.id }, channel.waiting);
    dropped.inc({ channel: channel.id }, channel.dropped);
  }
}

function addSources({ counter, gauge }: Instruments, links: LinkStates | undefined): void {
  const up = gauge("source_up", "1 while a source is subscribed", ["source"]);
  for (const { name, state } of links?.statuses() ?? []) up.set({ source: name }, state === "up" ? 1 : 0);
  const messages = counter("received_messages_total", "MQTT messages, read by an axis or not", ["source"]);
  const bytes = counter("received_bytes_total", "Their payloads", ["source"]);
  for (const [source, traffic] of links?.traffic() ?? []) {
    messages.inc({ source }, traffic.messages);
    bytes.inc({ source }, traffic.bytes);
  }
}

function addAxes({ counter, gauge }: Instruments, fleets: Fleet[]): void {
  counter("received_samples_total", "Rows, and values sent on change, that were kept").inc(
    sumOver(fleets, ({ reception }) => reception.totals.samples),
  );
  const lag = gauge("lag_seconds", "From the newest counted sample's time until now", ["axis"]);
  const rejections = counter("rejections_total", "Messages that were unreadable, and samples that did not count", [
    "reason",
  ]);
  const nowUs = fleets[0]?.nowUs() ?? 0;
  const totals = [];
  for (const { twin } of fleets.flatMap(({ axes }) => axes)) {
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

function addStores({ counter, reading }: Instruments, fleets: Fleet[]): void {
  const sum = (countOf: (fleet: Fleet) => number): number => sumOver(fleets, countOf);
  counter("commits_total", "Transactions that took counts into the ledger").inc(
    sum(({ store }) => store.commits.count),
  );
  counter("commit_seconds_total", "The time that they took").inc(sum(({ store }) => store.commits.seconds));
  counter("store_failures_total", "Writes that failed, or had no room").inc(
    sum(({ storeWatch }) => storeWatch.failures),
  );
  const isWritable = fleets.every(({ storeWatch }) => storeWatch.fault === undefined);
  reading("store_writable", "0 while the data folder cannot be written", isWritable ? 1 : 0);
  // A node's ledgers are all on one disk.
  reading("store_free_bytes", "On the data folder's disk", fleets[0]?.store.freeBytes());
}

/** Under the names that every Prometheus client gives them. */
function addProcess({ counter, reading }: Instruments): void {
  const { user, system } = process.cpuUsage();
  counter("cpu_seconds_total", "User and system time").inc((user + system) / SECOND_US);
  reading("resident_memory_bytes", "Resident memory", process.memoryUsage.rss());
  reading("start_time_seconds", "Since 1970", performance.timeOrigin / 1000);
}
