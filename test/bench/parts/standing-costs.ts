import { writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import type { ClusterStatus, ConfigurationStatus, SourceReport } from "@raceway/api";
import { Cluster } from "@raceway/cluster";
import { type ClusterSpec, parseConfig } from "@raceway/config";
import { startNats } from "../../support/nats.ts";
import { type AxisRun, fleetFileOf } from "../load/fleet-file.ts";
import type { Figure } from "../results/figure.ts";
import type { Scope } from "../rig/scope.ts";
import { until } from "../rig/waiting.ts";
import { profileFile, type Settings } from "../settings.ts";
import { startCollector } from "../subscribers/collector.ts";
import { ServedMonitor } from "../subscribers/raceway.ts";

const AXES_A_SITE = 40;
const CONFIGURED = 20_000;
/** With the lead, two for each worker. */
const PARTITIONS = 3;
const HELD = 1000;
/** A round of commits, and of the signals in a status. */
const SECONDS = 10;
const SETTLING_MS = 3000;
/** A collector's pause between statuses. */
const STATUS_MS = 2000;

/**
 * What the lead's worker pays without any sample. Its file grows twice: by axes that a second worker holds, at sites
 * that repeat a real collector's status, and then by axes of its own.
 */
export async function standingCosts(scope: Scope, settings: Settings, configured = CONFIGURED): Promise<Figure[]> {
  const { seconds = SECONDS } = settings;
  const sites = Math.ceil(configured / AXES_A_SITE);
  const nats = await startNats({ count: 1 });
  scope.defer(nats.stop);
  const block = { servers: nats.servers.map(({ url }) => url), replicas: 1, partitions: PARTITIONS };
  const real: AxisRun = { prefix: "real", count: AXES_A_SITE, partition: 0, siteOf: () => "real" };
  const first = fleetFileOf(block, [real]);
  const { worker, own, other } = await startPair(scope, settings, first);
  await startCollector(scope, settings, first);
  const base = await rest(worker, seconds);

  await echoStatus(scope, parseConfig(first).cluster as ClusterSpec, sites);
  const siteOf = (nth: number): string => `site${nth % sites}`;
  const others: AxisRun = { prefix: "far", count: configured, partition: other, siteOf };
  const reload = await change(worker, fleetFileOf(block, [real, others]));
  const wide = await worker.process.profiled(profileFile(settings, "worker-sites"), () => rest(worker, seconds));
  const sources = (await (await worker.get("/api/v1/sources")).json()) as SourceReport[];
  const heard = sources.filter(({ state }) => state === "up").length;
  if (heard !== sites + 1) throw new Error(`The worker heard ${heard} sites of ${sites + 1}.`);

  await change(worker, fleetFileOf(block, [real, others, { prefix: "own", count: HELD, partition: own, siteOf }]));
  await worker.report(`own${HELD - 1}`);
  const full = await worker.process.profiled(profileFile(settings, "worker-idle"), () => rest(worker, seconds));

  const ofFile = `Cluster, a file of ${configured.toLocaleString("en")} axes`;
  return [
    { name: `${ofFile}: a change applies in`, value: reload.seconds, unit: "s" },
    { name: `${ofFile}: the worker stands still for`, value: reload.stallMs, unit: "ms" },
    { name: "Cluster, a site's status: worker", value: (1e6 * (wide.cores - base.cores)) / sites, unit: "µs a second" },
    { name: "Cluster, an idle axis: worker", value: (1e6 * (full.cores - wide.cores)) / HELD, unit: "µs a second" },
    {
      name: "Cluster, an axis held elsewhere: objects",
      value: (wide.bytes - base.bytes) / 1e3 / configured,
      unit: "kB",
    },
    { name: "Cluster, an idle axis: objects", value: (full.bytes - wide.bytes) / 1e3 / HELD, unit: "kB" },
    { name: `${ofFile}: worker's memory at the end`, value: full.residentBytes / 1e6, unit: "MB" },
    { name: `${ofFile}: worker's peak memory`, value: full.peakBytes / 1e6, unit: "MB" },
  ];
}

/** Gives the worker that has the lead, a partition of its own, and one of the other's, whose file stays as it is. */
async function startPair(scope: Scope, settings: Settings, configuration: string) {
  const first = await ServedMonitor.start(scope, settings, configuration);
  const second = await ServedMonitor.start(scope, settings, configuration);
  let workers: ClusterStatus["workers"] = [];
  await until(
    "the workers to share the partitions",
    async () => {
      ({ workers } = (await (await first.get("/api/v1/cluster")).json()) as ClusterStatus);
      return workers.length === 2 && workers.every(({ partitions }) => partitions.length === 2);
    },
    200,
  );
  const leading = workers.find(({ partitions }) => partitions.includes("lead"));
  const own = leading?.partitions.find((partition) => partition !== "lead") as number;
  return { worker: leading?.url === first.url ? first : second, own, other: (own + 1) % PARTITIONS };
}

/** Each message of the real site goes out again for each of the others, spread over a collector's pause. */
async function echoStatus(scope: Scope, spec: ClusterSpec, sites: number): Promise<void> {
  const cluster = await Cluster.open(spec);
  scope.defer(() => cluster.close());
  const { connection, subjects } = cluster;
  const echo = (site: number, data: Uint8Array): void => {
    if (!connection.isClosed() && !connection.isDraining()) connection.publish(subjects.status(`site${site}`), data);
  };
  connection.subscribe(subjects.status("real"), {
    callback(_, { data }) {
      for (let site = 0; site < sites; site++) setTimeout(echo, (STATUS_MS * site) / sites, site, data).unref();
    },
  });
}

/** From saving the file until it holds, and the longest that the worker took to answer meanwhile. */
async function change(worker: ServedMonitor, configuration: string): Promise<{ seconds: number; stallMs: number }> {
  const status = async () => (await (await worker.get("/api/v1/configuration")).json()) as ConfigurationStatus;
  const before = (await status()).appliedAt;
  const savedMs = performance.now();
  writeFileSync(worker.file, configuration);
  let appliedMs = Number.POSITIVE_INFINITY;
  let stallMs = 0;
  await until(
    "the changed file to apply",
    async () => {
      const askedMs = performance.now();
      const { appliedAt, fault } = await status();
      if (fault) throw new Error(`The worker refused the file: ${fault.detail}`);
      stallMs = Math.max(stallMs, performance.now() - askedMs);
      if (appliedAt !== before) appliedMs = Math.min(appliedMs, performance.now());
      return performance.now() > appliedMs + SETTLING_MS;
    },
    50,
  );
  return { seconds: (appliedMs - savedMs) / 1000, stallMs };
}

async function rest({ process }: ServedMonitor, seconds: number) {
  const before = await process.usage();
  await sleep(1000 * seconds);
  const cores = ((await process.usage()).cpuSeconds - before.cpuSeconds) / seconds;
  const { objectBytes: bytes, residentBytes, peakBytes } = await process.settledUsage();
  return { cores, bytes, residentBytes, peakBytes };
}
