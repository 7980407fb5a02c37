import { setTimeout as sleep } from "node:timers/promises";
import type { AxisReport } from "@raceway/api";
import { jsonBlocks } from "../load/messages.ts";
import { configurationOf, type PlantAxis, plantOf } from "../load/plant.ts";
import { Publisher } from "../load/publisher.ts";
import { RealTimePlant } from "../load/real-time.ts";
import type { Figure } from "../results/figure.ts";
import { startBroker } from "../rig/broker.ts";
import { startNatsCluster } from "../rig/nats-cluster.ts";
import { type Scope, scoped } from "../rig/scope.ts";
import { until } from "../rig/waiting.ts";
import { profileFile, type Settings } from "../settings.ts";
import { startCollector } from "../subscribers/collector.ts";
import { sentOf, verifyReport } from "../subscribers/count-check.ts";
import { ServedMonitor } from "../subscribers/raceway.ts";
import { standingCosts } from "./standing-costs.ts";

/** Whole rounds of commits. */
const SECONDS = 20;
const WARM_UP_SECONDS = 8;

/** A record costs the same however little it holds, and a site's axes share one only if they share a partition. */
const SHAPES = [
  { name: "50 axes a record", label: "dense", axes: 200, partitions: 4, sendSeconds: 0.25 },
  { name: "1 axis a record", label: "sparse", axes: 64, partitions: 64, sendSeconds: 0.25 },
  { name: "1 axis a record, every 5 s", label: "slow", axes: 64, partitions: 64, sendSeconds: 5 },
];

export async function cluster(settings: Settings): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const shape of SHAPES) figures.push(...(await scoped((scope) => measure(scope, settings, shape))));
  return [...figures, ...(await scoped((scope) => standingCosts(scope, settings)))];
}

/** One collector, three servers and one worker, with every axis at 1 kHz in real time. */
async function measure(scope: Scope, settings: Settings, shape: (typeof SHAPES)[number]): Promise<Figure[]> {
  const { seconds = SECONDS } = settings;
  const axes = plantOf(shape.axes);
  const pace = { partitions: shape.partitions, sendEvery: `${shape.sendSeconds} s` };
  const [broker, nats] = await Promise.all([startBroker(scope), startNatsCluster(scope, pace)]);
  const keysOf = (axis: PlantAxis): object => ({ partition: axes.indexOf(axis) % shape.partitions });
  const configured = (user: "worker" | "main"): string =>
    configurationOf(axes, { ...jsonBlocks.wiring(broker.url), keysOf }, { cluster: nats.blockFor(user) });
  const worker = await ServedMonitor.start(scope, settings, configured("worker"));
  const collector = await startCollector(scope, settings, configured("main"));
  const holdsForAll = async (holds: (report: AxisReport) => boolean): Promise<boolean> =>
    [...(await worker.reports()).values()].every(holds);
  // The list is refused until every partition has been taken up.
  const areUp = (): Promise<boolean> => holdsForAll(({ source }) => source?.state === "up").catch(() => false);
  await until("the partitions and the collector's subscriptions", areUp, 500);

  const idle = await worker.process.settledUsage();
  const load = new RealTimePlant(await Publisher.connect(scope, broker.port), axes);
  const read = async (): Promise<Record<"samples" | "collector" | "servers" | "worker" | "site" | "pool", number>> => ({
    samples: load.samplesDue,
    collector: (await collector.usage()).cpuSeconds,
    servers: nats.cpuSeconds(),
    worker: (await worker.process.usage()).cpuSeconds,
    site: nats.bytesOf("main"),
    pool: nats.bytesOf("worker"),
  });
  await sleep(1000 * Math.min(seconds, WARM_UP_SECONDS));
  const before = await read();
  const after = await worker.process.profiled(profileFile(settings, `worker-${shape.label}`), () =>
    collector.profiled(profileFile(settings, `collector-${shape.label}`), () => sleep(1000 * seconds).then(read)),
  );
  const { peakBytes, objectBytes } = await worker.process.settledUsage();
  const samplesEach = await load.stop();
  // What is still to be counted would have cost time that is not in the figures.
  const behind =
    samplesEach - Math.min(...[...(await worker.reports()).values()].map(({ samples }) => samples.accepted));
  if (behind > 2000 + 1000 * shape.sendSeconds)
    throw new Error(`With ${shape.name}, the worker was ${behind} samples an axis behind.`);
  await until("the backlog", () => holdsForAll(({ samples }) => samples.accepted >= samplesEach), 500);
  for (const axis of axes) verifyReport(await worker.report(axis.id), sentOf(axis, samplesEach));

  const perSample = (what: keyof typeof after): number =>
    (after[what] - before[what]) / (after.samples - before.samples);
  return [
    { name: "collector", value: 1e9 * perSample("collector"), unit: "ns a sample" },
    { name: "three servers", value: 1e9 * perSample("servers"), unit: "ns a sample" },
    { name: "worker", value: 1e9 * perSample("worker"), unit: "ns a sample" },
    { name: "site's link", value: perSample("site"), unit: "bytes a sample" },
    { name: "worker's link", value: perSample("pool"), unit: "bytes a sample" },
    { name: "worker's peak memory", value: peakBytes / 1e6, unit: "MB" },
    {
      name: "worker's objects, for counting",
      value: (objectBytes - idle.objectBytes) / 1e3 / axes.length,
      unit: "kB an axis",
    },
  ].map((figure) => ({ ...figure, name: `Cluster, ${shape.name}: ${figure.name}` }));
}
