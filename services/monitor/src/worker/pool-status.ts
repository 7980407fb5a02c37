import { type ClusterStatus, clusterStatus } from "@raceway/api";
import type { Leases } from "@raceway/cluster";
import { axesDigestOf } from "@raceway/config";
import { SECOND_US } from "@raceway/twin";
import { interval, Subscription } from "rxjs";
import { Refusal } from "../refusal.ts";
import type { Api } from "../web/api.ts";
import type { Instruments } from "../web/instruments.ts";
import type { Attach, HeldPartition, WorkerSurroundings } from "./held-partition.ts";

/** A change that is being rolled out has this long to reach every worker, before it is warned of. */
const COMPARE_MS = 30_000;

export const OUT_OF_TOUCH = "This worker is not in touch with the others. Its log says why.";

/** Who holds what in the pool of workers, and how this one's partitions keep up. */
export class PoolStatus {
  readonly #around: WorkerSurroundings;
  readonly #held = new Set<HeldPartition>();
  readonly #running = new Subscription();
  #leases: Leases | undefined;
  #digest = "";
  #differing: string[] = [];

  constructor(around: WorkerSurroundings) {
    this.#around = around;
    this.#running.add(
      around.plant$.subscribe((plant) => {
        this.#digest = axesDigestOf(plant);
      }),
    );
    this.#running.add(interval(COMPARE_MS).subscribe(() => this.#compare()));
  }

  readonly attach: Attach = (held) => {
    this.#held.add(held);
    return { stop: () => void this.#held.delete(held) };
  };

  /** What the other workers are told of this one. */
  note(url: string): object {
    return { url, axes: this.#digest };
  }

  follow(leases: Leases): void {
    this.#leases = leases;
  }

  isReady(): boolean {
    return this.#leases?.isPresent() === true;
  }

  /** The workers whose files have other axes than this one's. */
  differing(): string[] {
    const others = this.#report().workers.filter(({ name }) => name !== this.#around.name);
    return others.flatMap(({ name, hasSameAxes }) => (hasSameAxes ? [] : [name]));
  }

  addRoutes(app: Api): void {
    const schema = { summary: "The workers, and the partitions that each holds", response: { 200: clusterStatus } };
    app.get("/api/v1/cluster", { schema }, () => {
      if (!this.isReady()) throw new Refusal(503, OUT_OF_TOUCH);
      return this.#report();
    });
  }

  addMetrics({ counter, gauge, reading }: Instruments): void {
    const isReady = this.isReady();
    const { workers, unheld } = this.#report();
    reading("cluster_up", "1 while this worker's leases are renewed", isReady ? 1 : 0);
    reading("cluster_workers", "As this worker sees them", isReady ? workers.length : undefined);
    reading("cluster_unheld_partitions", "Those that no worker counts", isReady ? unheld.length : undefined);
    const labels = ["partition"];
    const backlog = gauge("partition_backlog_messages", "Waiting in the stream", labels);
    const committed = gauge(
      "partition_commit_timestamp_seconds",
      "When JetStream last held all that was taken",
      labels,
    );
    const totals = {
      records: counter("partition_records_total", "Collectors' records, since the takeover", labels),
      bytes: counter("partition_bytes_total", "Their size", labels),
      repeats: counter("partition_repeats_total", "Those that had been taken before", labels),
      refusals: counter("partition_refusals_total", "Malformed records, and samples of an axis from elsewhere", labels),
      losses: counter("partition_losses_total", "Times that the stream was found to have lost messages", labels),
    };
    for (const held of this.#held) {
      if (!held.lease.isHeld()) continue;
      const [label, progress] = [{ partition: held.lease.partition }, held.progress()];
      backlog.set(label, progress.backlog);
      if (progress.commits.lastUs !== undefined) committed.set(label, progress.commits.lastUs / SECOND_US);
      for (const [name, total] of Object.entries(totals)) total.inc(label, progress[name as keyof typeof totals]);
    }
  }

  stop(): void {
    this.#running.unsubscribe();
  }

  #report(): ClusterStatus {
    const { spec, id } = this.#around.cluster;
    const workers = (this.#leases?.members() ?? []).map(({ name, note, partitions }) => ({
      name,
      url: typeof note.url === "string" ? note.url : null,
      hasSameAxes: note.axes === this.#digest,
      partitions,
    }));
    const unheld = (this.#leases?.holders() ?? []).flatMap(({ partition, worker }) => (worker ? [] : [partition]));
    return { name: spec.name, id, workers, unheld };
  }

  #compare(): void {
    const before = this.#differing;
    this.#differing = this.differing();
    const lasting = this.#differing.filter((name) => before.includes(name));
    if (lasting.length === 0) return;
    this.#around.log.warn(
      `The axes are configured differently on ${lasting.join(", ")}, so an axis is counted by the file of whichever worker holds it. Give every worker the same file.`,
    );
  }
}
